// Pole placement that spends the free coefficients of the controller on a low sensitivity peak.
import { excessOf, modelInDoubles, withoutTolerance } from '@polymat/loops';
import {
  byArithmetic,
  C,
  dualModel,
  eigenvalues,
  fromDecimal,
  Matrix,
  Polynomial,
  polynomialFromEigenvalues,
  R,
  range,
  seededRandom,
  toFloats,
  type Complex,
  type Context,
  type Model,
  type Random,
  type Time,
} from '@polymat/poly-core';
import { aroundFeedthrough } from '../../feedback/loop.js';
import { descend, firstIterate, shortened, unlessLost, type Iterate } from './descent.js';
import { withExactPivots } from './exact-rows.js';
import type { Tuning } from './objective.js';
import { dualSamples, samplePlacement } from './samples.js';
import { modelOfRows, rowsOf, structureOf } from './structure.js';

/** A minimal real plant, with its largest controllability and observability indices μ and ν. */
export interface TunedProblem<T> {
  readonly plant: Model<T>;
  readonly mu: number;
  readonly nu: number;
  readonly wanted: Polynomial<T>;
  /** The roots of `wanted`, which are stable. */
  readonly poles: readonly Complex[];
  readonly time: Time;
}

interface Trial {
  readonly tuning: Tuning;
  readonly isDual: boolean;
  readonly iterate: Iterate;
}

/** The loop gains with which the rows that are not solved for start. The cost has many local minima. */
const START_GAINS = [0.03, 0.3, 1];
const STARTS = 2 * START_GAINS.length;
/** All starts take a few steps, and the best ones go on. */
const ROUNDS = [
  { steps: 3, kept: 3 },
  { steps: 6, kept: 2 },
  { steps: 20, kept: 2 },
];

/** A controller that is unstable itself must buy a peak that is lower by this factor. */
const INSTABILITY_PRICE = 1.25;

/**
 * Controllers with the wanted poles, the most robust first. Each is a local minimum of `costOf` in
 * doubles, rounded to short decimals; in an exact field one coefficient for each pole is then solved
 * exactly. There are none if doubles do not resolve the problem.
 */
export function* tunedControllers<T>(
  problem: TunedProblem<T>,
  context: Context,
): Generator<Model<T>> {
  const quiet = { ...withoutTolerance(context, 0), referee: false, onWarning: undefined };
  let trials = unlessLost(() =>
    firstTrials(problem, modelInDoubles(problem.plant, context), quiet),
  );
  for (const { steps, kept } of ROUNDS) {
    trials = trials
      ?.map((trial) => ({ ...trial, iterate: descend(trial.tuning, trial.iterate, steps) }))
      .map((trial) => ({ ...trial, rank: rankOf(trial, problem.time) }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, kept);
  }
  for (const trial of trials ?? []) {
    const controller = controllerOf(problem, trial, context);
    if (controller) yield controller;
  }
}

function rankOf({ tuning, iterate }: Trial, time: Time): number {
  const { structure, samples, context } = tuning;
  const model = modelOfRows(rowsOf(R, structure, iterate.values), structure, context);
  const controller = aroundFeedthrough(model, toFloats(samples.feedthrough, R), context);
  const modes = controller && unlessLost(() => eigenvalues(controller.A, context));
  const isStable = modes?.every(
    ({ re, im }) => excessOf({ re: re + samples.centre, im }, time) <= 0,
  );
  return iterate.cost + (isStable ? 0 : Math.log(INSTABILITY_PRICE));
}

/** Left and right fractions share the starts, if the order allows both. The rows take turns to be solved for. */
function firstTrials<T>(
  problem: TunedProblem<T>,
  rounded: Model<number>,
  context: Context,
): Trial[] {
  const { plant, mu, nu, poles, time } = problem;
  const order = poles.length - plant.A.rows;
  const primal = samplePlacement(rounded, poles, time, context);
  const sides = [
    { isDual: false, index: nu, samples: primal },
    { isDual: true, index: mu, samples: dualSamples(primal) },
  ].filter(({ index }) => index - 1 <= order);
  // A single row has all the freedom that there is, and its cost is nearly convex.
  const single = sides.find(({ samples }) => samples.inputs.length === 1);
  const random = seededRandom(context);
  return (single ? [single] : sides).flatMap(({ isDual, index, samples }) => {
    const size = { inputs: samples.inputs.length, outputs: samples.outputs.length, order, index };
    return range(single ? 1 : STARTS / sides.length).flatMap((start) => {
      const tuning = { samples, structure: structureOf(size, start % size.inputs), context };
      const gain = START_GAINS[Math.floor((start * sides.length) / 2)];
      const iterate = firstIterate(tuning, startingValues(tuning, problem, gain, random));
      return iterate ? [{ tuning, isDual, iterate }] : [];
    });
  });
}

/** Stable lags as fast as the wanted poles, with random numerators. */
function startingValues<T>(
  { samples, structure }: Tuning,
  { poles, time }: TunedProblem<T>,
  gain: number,
  random: Random,
): number[] {
  const { degrees, terms } = structure;
  const moduli = poles.map(C.abs).sort((a, b) => a - b);
  const lags = degrees.map((degree) => {
    const roots = range(degree).map((k) => {
      const modulus = moduli[Math.floor(((k + random.uniform()) * moduli.length) / degree)];
      const speed = 1 + random.uniform();
      const root = time === 'discrete' ? 1 - speed * (1 - modulus) : -speed * modulus;
      return { re: root - samples.centre, im: 0 };
    });
    return polynomialFromEigenvalues(R, roots);
  });
  return terms.map(({ row, column, power }) => {
    const coefficient = lags[row].coefficient(power);
    if (column < degrees.length) return column === row ? coefficient : 0;
    const unit = samples.inputs[row] / samples.outputs[column - degrees.length];
    return coefficient * gain * unit * random.normal();
  });
}

function controllerOf<T>(
  { plant: given, wanted }: TunedProblem<T>,
  { tuning, isDual, iterate }: Trial,
  context: Context,
): Model<T> | null {
  const short = shortened(tuning, iterate);
  if (!short) return null;
  const { field } = wanted;
  const { structure, samples } = tuning;
  const plant = isDual ? dualModel(given) : given;
  const centre = fromDecimal(field, samples.centre);
  const moved = (model: Model<T>, shift: T): Model<T> => ({
    ...model,
    A: model.A.add(Matrix.identity(field, model.A.rows).scale(shift)),
  });
  const values = short.values.map((value) => fromDecimal(field, value));
  const exact = (): T[] | null => {
    const centred = {
      plant: moved(plant, field.neg(centre)),
      wanted: wanted.compose(Polynomial.linear(field, field.neg(centre))),
    };
    return withExactPivots(centred, structure, { values, pivots: short.pivots }, context);
  };
  const placing = byArithmetic(field, { exact, floating: () => values })();
  if (!placing) return null;
  const model = moved(modelOfRows(rowsOf(field, structure, placing), structure, context), centre);
  const controller = aroundFeedthrough(model, plant.D, context);
  return controller && (isDual ? dualModel(controller) : controller);
}

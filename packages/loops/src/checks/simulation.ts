import {
  check,
  frobeniusNorm,
  hasTrueDelays,
  Matrix,
  matrixExponential,
  maximum,
  R,
  remembered,
  residualBound,
  takeSystem,
  type Check,
  type Context,
  type Model,
  type SystemLike,
} from '@polymat/poly-core';
import { HARMLESS_ERROR } from '../models/in-doubles.js';
import { isDiscrete } from '../models/scaling.js';
import { visiblePart } from '../simulation/visible-part.js';
import { experimentOf, type Experiment, type SimulateOptions } from '../simulation/experiment.js';
import { SETTLING_BAND } from '../simulation/horizon.js';
import type { Simulation } from '../simulation/simulate.js';
import { subjectOf } from '../simulation/subject.js';
import { GRID_TOLERANCE, VALUE_ACCURACY, type Samples } from '../simulation/survey.js';
import type { Excitation } from '../trajectories/trajectory.js';
import { checkByLaplaceTransform } from './laplace-transform.js';

/** Some of the samples by another method, and the metrics against all of them. */
export function checkSimulation<T>(
  system: SystemLike<T>,
  options: SimulateOptions,
  result: Simulation,
  context: Context = {},
): Check[] {
  const subject = subjectOf(system, options, context);
  const experiment = experimentOf(options, subject);
  const ticks = (t: number): number => (subject.discrete ? Math.round(t / subject.tick) : t);
  const times = experiment.times ?? result.t.map(ticks);
  const signals = [...result.y, ...(result.u ?? [])];
  const runs = experiment.excitations.map((_, j): Samples => {
    const lists = signals.map(
      (signal) => (Array.isArray(signal[0]) ? signal[j] : signal) as number[],
    );
    return { times, values: times.map((_, k) => lists.map((list) => list[k])) };
  });
  const values = hasTrueDelays(subject.system)
    ? checkByLaplaceTransform(subject.system, experiment, runs, context)
    : [checkByExponential(subject.system, experiment, runs, context)];
  const atTimes = check(
    'the samples are at the times that were asked for',
    result.t.length === times.length && result.t.every((t, k) => t === experiment.t?.[k]),
  );
  return [
    ...(experiment.t ? [atTimes] : []),
    ...values,
    ...(result.metrics ? [checkMetrics(result)] : []),
  ];
}

/** A record is followed through this many changes, each of which costs an exponential. */
const MOST_CHANGES = 8;

function checkByExponential(
  system: SystemLike<unknown>,
  { excitations }: Experiment,
  runs: readonly Samples[],
  context: Context,
): Check {
  const { model } = visiblePart(takeSystem(system).system, context);
  const transition = transitionOf(model, context);
  const outputs = model.C.beside(model.D);
  const { times } = runs[0];
  const followed = times.filter(
    (t) => t < (excitations[0].changes[MOST_CHANGES]?.time ?? Infinity),
  );
  const places = [
    ...new Set([1 / 8, 1 / 2, 1].map((share) => Math.ceil(share * followed.length) - 1)),
  ];
  const misfits = excitations.flatMap((excitation, j) => {
    const { values } = runs[j];
    const sizes = values[0].map((_, i) => maximum(values.map((all) => Math.abs(all[i]))));
    return places.flatMap((k) => {
      const state = stateAt(model, excitation, times[k], transition);
      // Squaring an exponential loses digits in proportion to the number of the fastest time constants.
      const condition = 1 + frobeniusNorm(model.A) * times[k];
      const rounding = residualBound({ size: model.A.rows, condition });
      return outputs
        .mul(state)
        .column(0)
        .map((wanted, i) => {
          const miss = Math.abs(values[k][i] - wanted);
          const scale = frobeniusNorm(outputs.selectRows([i])) * frobeniusNorm(state);
          const allowed = VALUE_ACCURACY * sizes[i] + rounding * (scale + maximum(sizes));
          return { residual: miss && miss / maximum(sizes), holds: miss <= allowed };
        });
    });
  });
  return {
    name: 'three samples agree with the matrix exponential',
    holds: misfits.every(({ holds }) => holds),
    residual: maximum(misfits.map(({ residual }) => residual).filter(Number.isFinite), 0),
  };
}

/** exp([A, B; 0, 0]·t), or [A, B; 0, I]ᵗ. */
function transitionOf(model: Model<number>, context: Context): (t: number) => Matrix<number> {
  const { A, B } = model;
  const unit = Matrix.identity(R, A.rows + B.columns);
  const M = A.beside(B).above(unit.sliceRows(A.rows).scale(isDiscrete(model) ? 1 : 0));
  const raised = (exponent: number): Matrix<number> => {
    if (exponent === 0) return unit;
    const half = raised(Math.floor(exponent / 2));
    const square = half.mul(half, context);
    return exponent % 2 === 0 ? square : square.mul(M, context);
  };
  return remembered((t) =>
    isDiscrete(model) ? raised(t) : matrixExponential(M.scale(t), context),
  );
}

function stateAt(
  { B }: Model<number>,
  { kick, changes }: Excitation,
  t: number,
  transition: (t: number) => Matrix<number>,
): Matrix<number> {
  const column = (values?: readonly number[]): Matrix<number> =>
    Matrix.build(R, B.columns, 1, (j) => values?.[j] ?? 0);
  let [state, now] = [B.mul(column(kick)).above(column()), 0];
  for (const { time, values } of changes.filter((change) => change.time <= t)) {
    state = transition(time - now)
      .mul(state)
      .sliceRows(0, B.rows)
      .above(column(values));
    now = time;
  }
  return transition(t - now).mul(state);
}

function checkMetrics({ metrics = [], t, y }: Simulation): Check {
  // An entry that is zero in exact terms may hold the rounding noise of the others.
  const noise =
    HARMLESS_ERROR *
    maximum(
      metrics.flat().map(({ peak }) => Math.abs(peak ?? 0)),
      0,
    );
  const fits = metrics.flatMap((row, i) =>
    row.map(({ final, overshoot, settlingTime, peak }, j) => {
      if (final === null || peak === null) return true;
      const band = SETTLING_BAND * Math.abs(overshoot === null ? peak : final);
      const slack = (GRID_TOLERANCE / 10) * Math.abs(peak) + noise;
      return (y[i][j] as number[]).every(
        (value, k) =>
          Math.abs(value) <= Math.abs(peak) + slack &&
          (overshoot === null || value / final <= 1 + overshoot / 100 + slack / Math.abs(final)) &&
          (t[k] <= (settlingTime ?? Infinity) || Math.abs(value - final) <= band + slack),
      );
    }),
  );
  return check('no sample contradicts the metrics', fits.every(Boolean));
}

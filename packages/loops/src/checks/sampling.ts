import {
  frobeniusNorm,
  rankTolerance,
  takeSystem,
  hasTrueDelays,
  maximum,
  range,
  rationalToNumber,
  sum,
  system,
  type Check,
  type Context,
  type Fraction,
  type Model,
  type SystemLike,
} from '@polymat/poly-core';
import { unlessRefused } from '../models/refusal.js';
import {
  isDifferenceRule,
  samplingMethod,
  type DiscretizeOptions,
} from '../sampling/discretize.js';
import { inGivenStates } from '../sampling/hold.js';
import type { Hold } from '../sampling/pulse.js';
import { dynamicsOf } from '../simulation/dynamics.js';
import { experimentOf } from '../simulation/experiment.js';
import { SparseRows } from '../trajectories/sparse-rows.js';
import { checkMatched, checkSubstitution } from './sampled-frequencies.js';
import { checkMisfits, sampled } from './sampled-response.js';

/** Checks that a discrete system is the one that a method makes of a continuous one. */
export function checkSampling(
  continuous: SystemLike<unknown>,
  discrete: SystemLike<unknown>,
  period: Fraction,
  options: Partial<DiscretizeOptions>,
  context: Context = {},
): Check[] {
  const method = samplingMethod(options);
  if (isDifferenceRule(method)) {
    const differencing = { rule: method, period, prewarp: options.prewarp };
    return [checkSubstitution(continuous, discrete, differencing, context)];
  }
  const seconds = rationalToNumber(period);
  const model = inGivenStates(takeSystem(discrete).system, context);
  if (method === 'matched') return checkMatched(continuous, model, seconds, context);
  return [checkHold(continuous, model, seconds, method, context)];
}

/** The samples that are compared once the delays have passed. The last ones depend on A. */
const SAMPLES = 4;

/** A held step is a step, and a ramp whose samples are joined is a ramp. */
function checkHold(
  continuous: SystemLike<unknown>,
  model: Model<number>,
  period: number,
  hold: Hold,
  context: Context,
): Check {
  const lag = hasTrueDelays(continuous) ? sum(continuous.innerDelays) : 0;
  const steps = range(Math.ceil(lag / period) + SAMPLES);
  const driven =
    hold === 'zoh' ? continuous : system(continuous, {}, context).mul(system('1/s'), context);
  const { respond } = dynamicsOf(driven, context);
  const inputs = model.B.columns;
  const experiment = inputs > 0 && experimentOf({}, { inputs, discrete: false, tick: 1 });
  const runs = experiment ? experiment.excitations.map((step) => respond(step, period)) : [];
  // An unstable mode may leave the range within a few samples.
  const wanted = steps
    .map((k) => unlessRefused('limit', () => runs.flatMap((run) => run.at(k * period))))
    .filter((values) => values !== undefined);

  const recursion = ([{ A, B, C, D }]: readonly Model<number>[]): Reading[] => {
    const [update, readout] = [A.beside(B), C.beside(D)].map((M) => new SparseRows(M));
    let states = range(inputs).map(() => range(A.rows).map(() => 0));
    return wanted.map((_, k) => {
      const height = hold === 'zoh' ? 1 : k * period;
      const driven = states.map((x, j) => [
        ...x,
        ...range(inputs).map((i) => (i === j ? height : 0)),
      ]);
      states = driven.map((z) => update.times(z));
      const size = frobeniusNorm(C) * maximum(driven.flat().map(Math.abs), 0);
      return { values: driven.flatMap((z) => readout.times(z)), rounding: rankTolerance(1) * size };
    });
  };
  const sizes = wanted[0].map((_, signal) => maximum(wanted.map((all) => Math.abs(all[signal]))));
  const floor = Math.sqrt(Number.EPSILON) * maximum(sizes, 0);
  const name = `the ${hold === 'zoh' ? 'step' : 'ramp'} responses agree at the first samples`;
  return checkMisfits(name, sampled([model], recursion, context), (found) =>
    found.flatMap(({ values, rounding }, k) =>
      values.map(
        (value, signal) =>
          (Math.abs(value - wanted[k][signal]) - rounding) / (sizes[signal] + floor),
      ),
    ),
  );
}

/** The outputs at one sample, and the rounding error that a large state leaves in them. */
interface Reading {
  readonly values: readonly number[];
  readonly rounding: number;
}

import {
  accurateResponseFunction,
  C as complexes,
  maximum,
  range,
  sum,
  takeSystem,
  toFloats,
  type Check,
  type Context,
  type LinearSystem,
} from '@polymat/poly-core';
import { properModel } from '../models/proper-model.js';
import { unlessRefused } from '../models/refusal.js';
import { dynamicsOf } from '../simulation/dynamics.js';
import type { Experiment } from '../simulation/experiment.js';
import { GRID_TOLERANCE, Survey, VALUE_ACCURACY, type Samples } from '../simulation/survey.js';
import { closedBy } from './sampled-frequencies.js';

/** At the end of the integral, exp(−s·t) is exp(−this), which leaves 2e-9 of the largest value. */
const DECAY = 20;
/** The samples that are compared with the integrated signal. */
const COMPARED = 20;

/**
 * With delays no formula gives a sample. So the response is computed anew, its samples must be those
 * of the result, and ∫ y(t)·exp(−s·t) dt must be G(s) times the transform of the input, at a real s.
 */
export function checkByLaplaceTransform(
  system: LinearSystem<unknown>,
  { excitations }: Experiment,
  runs: readonly Samples[],
  context: Context,
): Check[] {
  const { respond } = dynamicsOf(system, context);
  const residuals = excitations.flatMap((excitation, j) => {
    const { times, values } = runs[j];
    const trajectory = respond(excitation, 1);
    const last = times[times.length - 1];
    const surveyTo = (end: number): Survey => {
      const survey = new Survey(trajectory, false, undefined, context);
      survey.extendTo(end);
      return survey;
    };
    // The integral should see what the delays hold back, unless that overflows.
    const lag = sum(system.innerDelays.map(Math.abs));
    const survey = unlessRefused('limit', () => surveyTo(last + 2 * lag)) ?? surveyTo(last);
    const s = DECAY / survey.end;
    const [G, direct] = gainsAt(system, s, context);
    const { kick = [], changes } = excitation;
    const places = range(COMPARED + 1).map((k) => Math.round((k * (times.length - 1)) / COMPARED));
    const compared = places.map((k) => trajectory.at(times[k]));
    return survey.ranges.map((own, i) => {
      const size = own + GRID_TOLERANCE * maximum(survey.ranges);
      const applied = (row: readonly number[], list: readonly number[]): number =>
        sum(list.map((value, input) => row[input] * value));
      const steps = changes.map(({ time, values: held }, k) => {
        const jump = applied(G[i], held) - applied(G[i], changes[k - 1]?.values ?? []);
        return (jump * Math.exp(-s * time)) / s;
      });
      const wanted = sum(steps) + applied(G[i], kick) - applied(direct[i], kick);
      const misses = places.map((k, place) => values[k][i] - compared[place][i]);
      const transformed = s * (transformOf(survey, i, s) - wanted);
      const share = (miss: number): number => miss && Math.abs(miss) / size;
      return { transform: size > 0 ? share(transformed) : 0, samples: maximum(misses.map(share)) };
    });
  });
  const within = (name: string, part: 'transform' | 'samples', bound: number): Check => {
    const residual = maximum(
      residuals.map((one) => one[part]),
      0,
    );
    return { name, holds: residual <= bound, residual };
  };
  return [
    within('samples of a second run agree', 'samples', VALUE_ACCURACY),
    // The integral joins the samples by lines, and a survey allows four times their usual error.
    within('its Laplace transform is that of system and input', 'transform', 4 * GRID_TOLERANCE),
  ];
}

/** G(s), and its part that passes no state, whose impulses no sample holds. */
function gainsAt(system: LinearSystem<unknown>, s: number, context: Context): number[][][] {
  const D = toFloats(properModel(takeSystem(system.inner).system, context).D, complexes);
  const lines = system.innerDelays.map((delay) => complexes.fromNumber(Math.exp(-s * delay)));
  const gains = [
    accurateResponseFunction(system, context)(complexes.fromNumber(s)),
    closedBy(D, lines),
  ];
  return gains.map((G) =>
    range(system.outputs).map((i) => range(system.inputs).map((j) => G?.get(i, j).re ?? NaN)),
  );
}

/** The exact transform of the lines between the samples. */
function transformOf({ times, values }: Samples, signal: number, s: number): number {
  const parts = range(times.length - 1).map((k) => {
    const x = s * (times[k + 1] - times[k]);
    const [first, last] = [values[k][signal], values[k + 1][signal]];
    const mean = -Math.expm1(-x) / x;
    return Math.exp(-s * times[k]) * (first * (1 - mean) + last * (mean - Math.exp(-x)));
  });
  return sum(parts) / s;
}

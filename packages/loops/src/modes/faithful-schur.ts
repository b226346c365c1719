import {
  accurateResponseFunction,
  ascending,
  frobeniusNorm,
  inTimebase,
  maximum,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { betterCoordinates, firstGoodEnough } from '../models/coordinates.js';
import { HARMLESS_ERROR, MOST_EXACT_STATES } from '../models/in-doubles.js';
import { boundaryProbes } from '../models/probes.js';
import { roundModel } from '../models/scaling.js';
import type { ProvableModel } from '../stability/provable-model.js';
import { spectrumOf, type Spectrum } from './lasting.js';
import { schurModel, type SchurModel } from './split.js';

export interface FaithfulSchur {
  readonly form: SchurModel;
  readonly spectrum: Spectrum;
  /** The largest error of its response that is not harmless; 0 if none was seen. */
  readonly doubt: number;
}

/**
 * A Schur form of a model, and its spectrum. A companion form survives rounding, and yet the QR
 * iteration may lose its slow poles. A small model is then put into better coordinates first.
 */
export function faithfulSchur(
  provable: ProvableModel,
  isExact: boolean,
  context: Context,
): FaithfulSchur {
  const { model, exact } = provable;
  const first = schurModel(model, context);
  const spectrum = spectrumOf(provable, isExact, context, first.poles);
  if (!exact || model.A.rows > MOST_EXACT_STATES) return { form: first, spectrum, doubt: 0 };

  const misfitOf = misfitFrom(model, context);
  function* candidates(source: () => Model<unknown>): Generator<SchurModel & Misfit> {
    yield { ...first, ...misfitOf(first) };
    // The first of the better coordinates are the given ones.
    const better = betterCoordinates(inTimebase(source(), model.A.timebase), context);
    better.next();
    for (const one of better) {
      const form = schurModel(roundModel(one), context);
      yield { ...form, ...misfitOf(form) };
    }
  }
  const { candidate } = firstGoodEnough(candidates(exact), ({ share }) => share, HARMLESS_ERROR);
  return { form: candidate, spectrum, doubt: candidate.doubt };
}

/** The errors of a response among the modes. */
interface Misfit extends Pick<FaithfulSchur, 'doubt'> {
  /** The largest relative one, where a small gain counts as the median one. */
  readonly share: number;
}

function misfitFrom(model: Model<number>, context: Context): (form: SchurModel) => Misfit {
  const response = accurateResponseFunction(model, context);
  const samples = boundaryProbes(model, context).flatMap(({ point }) => {
    const value = response(point);
    return value ? [{ point, value, gain: frobeniusNorm(value) }] : [];
  });
  const median = ascending(samples.map(({ gain }) => gain))[samples.length >> 1];
  return (form) => {
    const other = accurateResponseFunction(form.model, context);
    const misses = samples.map(({ point, value }) =>
      frobeniusNorm(other(point)?.sub(value) ?? value),
    );
    const shares = misses.map((miss, k) => miss && miss / Math.max(samples[k].gain, median));
    return {
      share: Math.min(maximum(shares, 0), 1),
      doubt: maximum(
        misses.filter((_, k) => shares[k] > HARMLESS_ERROR),
        0,
      ),
    };
  };
}

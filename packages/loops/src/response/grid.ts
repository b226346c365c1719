import { ascending, C, maximum, PolymatError, tabulate, type Complex } from '@polymat/poly-core';
import { distinct } from '../peaks/sweep.js';

/** Ascending frequencies, from which a response is followed. */
export interface FrequencyGrid {
  readonly frequencies: number[];
  /** Those of the poles and zeros on the boundary, around which the grid leaves a gap. */
  readonly singular: number[];
}

/** The first and the last frequency of a sweep. */
export type Band = readonly [low: number, high: number];

const POINTS_PER_DECADE = 20;

/** Rounding moves a double root off the boundary by about √ε, so less damping than this is none. */
const NO_DAMPING = 2 ** -24;

/** Half of the gap around an undamped root, as a share of its frequency: a rise of about 70 dB. */
const GAP = 2 ** -13;

/** A sweep of this many steps takes some seconds. */
const MOST_STEPS = 2e5;

/** Whole decades, from one below the slowest root to one above the fastest; up to `end` if that is finite. */
export function bandOf(roots: readonly Complex[], end: number): Band {
  const sizes = ascending(roots.map((root) => Math.min(C.abs(root), end)).filter(Boolean));
  const [slowest = Math.min(1, end)] = sizes;
  // The slack keeps a root at a power of 10 from adding a decade by its rounding.
  const low = powerOfTen(Math.floor(Math.log10(slowest) + NO_DAMPING) - 1);
  const high = powerOfTen(Math.ceil(Math.log10(maximum(sizes, slowest)) - NO_DAMPING) + 1);
  return [low, end < Infinity ? end : high];
}

/**
 * A logarithmic grid with no step above `longestStep`, and with the top and the half-power points
 * of each resonance and notch that is narrower than its steps.
 */
export function gridOf(
  [low, high]: Band,
  roots: readonly Complex[],
  longestStep: number,
): FrequencyGrid {
  if (high / longestStep > MOST_STEPS) {
    throw new PolymatError(
      'limit',
      `The phase turns too often below the highest frequency to be followed. Ask for lower ones.`,
    );
  }
  const ratio = 10 ** (1 / POINTS_PER_DECADE);
  const count = Math.ceil(POINTS_PER_DECADE * Math.log10(high / low) - NO_DAMPING);
  const spaced = tabulate(count, (k) => powerOfTen(Math.log10(low) + k / POINTS_PER_DECADE));
  const even = tabulate(Math.floor(high / longestStep), (k) => (k + 1) * longestStep).filter(
    (frequency) => frequency * (ratio - 1) > longestStep,
  );

  const narrow = roots.filter(({ re, im }) => Math.abs(re) < (ratio - 1) * im);
  const isUndamped = ({ re, im }: Complex): boolean => Math.abs(re) <= NO_DAMPING * im;
  const singular = distinct(narrow.filter(isUndamped).map(({ im }) => im));
  const marks = narrow.flatMap((root) => {
    const { re, im } = root;
    return isUndamped(root) ? [im * (1 - GAP), im * (1 + GAP)] : [im - re, im, im + re];
  });
  const isClear = (frequency: number): boolean =>
    singular.every((centre) => Math.abs(frequency - centre) > (centre * GAP) / 2);
  const frequencies = distinct([low, ...spaced, ...even, ...marks, high]).filter(
    (frequency) => frequency >= low && frequency <= high && isClear(frequency),
  );
  // The entries share most of their poles, but not the rounding errors in them.
  const isNew = (frequency: number, k: number): boolean =>
    frequency === high || !(frequencies[k + 1] - frequency < (frequency * NO_DAMPING) / 16);
  return { frequencies: frequencies.filter(isNew), singular };
}

/** `10 ** -5` is not the nearest double. */
function powerOfTen(exponent: number): number {
  return Number.isInteger(exponent) ? Number(`1e${exponent}`) : 10 ** exponent;
}

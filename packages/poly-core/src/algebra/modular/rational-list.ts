import type { Fraction } from 'fraction.js';
import { WORD } from '../../base/integers/bits.js';

/** What bounds and reductions need to know of many rationals, found in one pass over them. */
export interface RationalList {
  /** The doubles nearest to the signed numerators, which may be infinite. */
  readonly numerators: Float64Array;
  /** The largest of their sizes. */
  readonly largest: number;
  /** The denominators, which are mostly few, with few repeats. The first one is 1. */
  readonly denominators: readonly bigint[];
  /** The place of each value's denominator among those. */
  readonly places: Uint32Array;
}

/** From this length on a list is remembered, since a large input mostly comes again. */
export const KEPT_LENGTH = 200;
/** Long decimals share their lowest word, and so their hash. This bounds a search among them. */
const MOST_KNOWN = 500;
const kept = new WeakMap<readonly Fraction[], RationalList>();

/** The values must never change afterwards. */
export function rationalList(values: readonly Fraction[]): RationalList {
  if (values.length < KEPT_LENGTH) return digest(values);
  const list = kept.get(values) ?? digest(values);
  kept.set(values, list);
  return list;
}

function digest(values: readonly Fraction[]): RationalList {
  const numerators = new Float64Array(values.length);
  const places = new Uint32Array(values.length);
  const denominators = [1n];
  const known = new Map<bigint | number, number>();
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    const { s, n, d } = values[k];
    const size = Number(n);
    numerators[k] = s === -1n ? -size : size;
    if (size > largest) largest = size;
    if (d === 1n) continue;
    // A number is a much faster key.
    const key = d < WORD ? Number(d) : d;
    let place = known.get(key);
    if (place === undefined) {
      place = denominators.push(d) - 1;
      if (place <= MOST_KNOWN) known.set(key, place);
    }
    places[k] = place;
  }
  return { numerators, largest, denominators, places };
}

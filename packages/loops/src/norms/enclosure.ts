import {
  characteristicPolynomial,
  countUnstableRoots,
  fromDecimal,
  isStable,
  lostToRounding,
  Matrix,
  poll,
  R,
  range,
  roots,
  solveLinear,
  svd,
  toComplex,
  toFloats,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { isDiscrete } from '../models/scaling.js';
import { onImaginaryAxis } from '../peaks/axis.js';
import type { Sample } from '../peaks/climb.js';
import { hamiltonian, PEAK_ACCURACY } from '../peaks/peak.js';
import { between, distinct } from '../peaks/sweep.js';

/** Two decimals between which the H∞ norm is proved to lie, and a gain between them. */
export interface Enclosure<T> {
  readonly bounds: readonly [T, T];
  readonly peak: Sample;
}

/** The bounds have this many digits, so rounding moves each by at most a tenth of `PEAK_ACCURACY`. */
const DIGITS = 8;

/** The levels converge quadratically, and the first is right unless doubles have failed. */
const MOST_LEVELS = 30;

/**
 * Encloses the H∞ norm of a stable exact model, from a guess at the frequency of its peak. The lower
 * bound is at most ‖G(iω)·v‖/‖v‖ for a rational ω and v. At the upper one the Hamiltonian matrix has no
 * imaginary eigenvalue, which its characteristic polynomial shows. If it has, they give the next ω.
 */
export function encloseNorm<T>(given: Model<T>, guess: number, context: Context): Enclosure<T> {
  const { model, frequencyOf } = onImaginaryAxis(given, [], context);
  const { field, rows: order } = model.A;
  const first = !isDiscrete(given) ? guess : guess < Math.PI ? Math.tan(guess / 2) : Infinity;
  const highest = (heights: readonly number[]): ExactGain<T> =>
    heights.map((height) => exactGain(model, height, context)).sort((a, b) => b.value - a.value)[0];

  let best = highest([first, Infinity]);
  // A function of this order that is 0 at more points than that is 0 everywhere.
  if (best.value === 0) best = highest(range(order + 1));
  for (let round = 0; round < MOST_LEVELS; round++) {
    poll(context, 'exact levels', round);
    const high = fromDecimal(field, (best.value * (1 + PEAK_ACCURACY / 2)).toPrecision(DIGITS));
    const heights = best.value === 0 ? [] : heightsAtLevel(model, high, context);
    if (heights.length === 0) {
      const peak = { frequency: frequencyOf(best.height), value: best.value };
      return { bounds: [best.lowerBound(), high], peak };
    }
    const edges = distinct([0, ...heights]);
    const next = highest([...edges, ...edges.slice(1).map((edge, k) => between(edges[k], edge))]);
    if (!(next.value > best.value)) break;
    best = next;
  }
  throw lostToRounding('The frequency of the peak');
}

/** The largest singular value at i·height, from the exact response there. */
interface ExactGain<T> {
  readonly height: number;
  readonly value: number;
  /** A decimal just below the value, which is proved to be so. */
  lowerBound(): T;
}

function exactGain<T>(model: Model<T>, height: number, context: Context): ExactGain<T> {
  const { field } = model.A;
  const M = realResponse(model, height, context);
  const { singularValues, V } = svd(toFloats(M, R), {}, context);
  const [value = 0] = singularValues;
  const lowerBound = (): T => {
    if (value === 0) return field.zero;
    const low = fromDecimal(field, (value * (1 - PEAK_ACCURACY / 10)).toPrecision(DIGITS));
    const v = V.sliceColumns(0, 1).convert(field, (x) => fromDecimal(field, x));
    const square = (x: Matrix<T>): T => x.transpose().mul(x).get(0, 0);
    const excess = field.sub(square(M.mul(v, context)), square(v.scale(low)));
    if (toComplex(field, field.div(excess, field.mul(low, low))).re > 0) return low;
    throw lostToRounding('A lower bound on the norm');
  };
  return { height, value, lowerBound };
}

/** [Re G, −Im G; Im G, Re G] at i·height, which has the singular values of G. */
function realResponse<T>({ A, B, C, D }: Model<T>, height: number, context: Context): Matrix<T> {
  if (height === Infinity) return D;
  const w = Matrix.identity(A.field, A.rows).scale(fromDecimal(A.field, height));
  const pencil = A.neg().beside(w.neg()).above(w.beside(A.neg()));
  const X = solveLinear(pencil, B.directSum(B), context) as Matrix<T>;
  return C.directSum(C).mul(X, context).add(D.directSum(D));
}

/** The heights at which a singular value is the level. There are none just if the gain stays below it. */
function heightsAtLevel<T>({ A, B, C, D }: Model<T>, level: T, context: Context): number[] {
  const { field } = A;
  const scaled = { A, B, C: C.scale(field.inv(level)), D: D.scale(field.inv(level)) };
  const excess = scaled.D.transpose().mul(scaled.D).sub(Matrix.identity(field, D.columns));
  if (!isStable(characteristicPolynomial(excess, context), 'continuous', context))
    return [Infinity];
  const p = characteristicPolynomial(hamiltonian(scaled, context) as Matrix<T>, context);
  // The roots are symmetric, so half of them are stable unless some are on the axis.
  if (countUnstableRoots(p, 'continuous', context) === A.rows) return [];
  const near = roots(p, {}, context).roots.map(({ re, im }) => ({ re, im: Math.abs(im) }));
  const least = Math.min(...near.map(({ re }) => Math.abs(re)));
  return near.filter(({ re }) => Math.abs(re) === least).map(({ im }) => im);
}

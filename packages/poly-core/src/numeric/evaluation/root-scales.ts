import type { FloatField } from '../../algebra/fields/field.js';
import { coefficientLists } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { ascending, maximum, range, tabulate } from '../../base/arrays/sequences.js';

/** Moduli within this many octaves of each other count as one scale. */
const OCTAVES = 2;

/** The highest degree of a numerator or a denominator; 0 for a constant matrix. */
export function highestDegree<T>(A: AnyMatrix<T>): number {
  if (A instanceof Matrix) return 0;
  return maximum(
    coefficientLists(A).map(({ length }) => length - 1),
    0,
  );
}

/**
 * The moduli at which one term of the matrices takes over from another, ascending: their tropical
 * roots (Gaubert and Sharify 2009). They estimate the moduli of the poles and zeros. Matrices
 * without any get the scale 1.
 */
export function rootScales<T>(field: FloatField<T>, matrices: readonly AnyMatrix<T>[]): number[] {
  const exponents = matrices
    .flatMap((A) => coefficientSizes(field, A))
    .flatMap((sizes) => newtonSlopes(sizes.map(Math.log2)))
    .map((slope) => OCTAVES * Math.round(-slope / OCTAVES));
  return exponents.length > 0 ? ascending([...new Set(exponents)]).map((k) => 2 ** k) : [1];
}

/** By power: for a polynomial matrix as a whole, or for each numerator and denominator. */
function coefficientSizes<T>(field: FloatField<T>, A: AnyMatrix<T>): number[][] {
  if (A instanceof Matrix) return [];
  const lists = coefficientLists(A).map((list) => list.map((a) => field.abs(a)));
  if (A instanceof RationalMatrix && !A.isPolynomial()) return lists;
  const numerators = A instanceof RationalMatrix ? lists.filter((_, k) => k % 2 === 0) : lists;
  const largest = (power: number): number => maximum(numerators.map((list) => list[power] ?? 0));
  return [tabulate(highestDegree(A) + 1, largest)];
}

/** The slopes of the Newton polygon: the upper convex hull of the finite points (k, heights[k]). */
function newtonSlopes(heights: readonly number[]): number[] {
  const slope = (from: number, to: number): number => (heights[to] - heights[from]) / (to - from);
  const hull: number[] = [];
  for (const k of range(heights.length).filter((power) => Number.isFinite(heights[power]))) {
    while (hull.length > 1) {
      const [before, last] = hull.slice(-2);
      if (slope(before, last) > slope(last, k)) break;
      hull.pop();
    }
    hull.push(k);
  }
  return hull.slice(1).map((k, edge) => slope(hull[edge], k));
}

import type { Matrix } from '@polymat/poly-core';
import type { TermMatrix } from '../letters/alphabet.js';

/** Polynomials that are known by their value at each point. */
export interface PointwiseProblem {
  readonly matrices: readonly TermMatrix[];
  /** The number of the polynomials. */
  readonly count: number;
  /** For each letter, a bound on their degrees. */
  readonly degrees: readonly number[];
  /**
   * Each is a polynomial in the entries, with integer coefficients and at most this degree f. It is
   * at most (2·S)^f in size, where S ≥ 1 bounds the sum of the sizes of the entries.
   */
  readonly factors: number;
  /** Their values, from those of the matrices, in a prime field or in `C`. */
  at<U>(values: readonly Matrix<U>[]): U[];
}

/** The least power of two from 2 on that is at least the length. */
export function transformOrder(length: number): number {
  return 2 ** Math.max(Math.ceil(Math.log2(length)), 1);
}

import {
  eigenvectors,
  Matrix,
  R,
  solveLinear,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from './in-doubles.js';
import { withoutTolerance } from './scaling.js';

/** A·V ≈ V·Λ in real arithmetic: a pair a ± i·b has the block [a, b; −b, a] in Λ, and two columns of V. */
export interface Eigenbasis {
  /** One for each column. In a pair, the one with b > 0 comes first. */
  readonly values: Complex[];
  readonly V: Matrix<number>;
  /** The computed inverse of V, which may be far from exact; `null` if there is none. */
  readonly W: Matrix<number> | null;
}

/** A large model is worked on through its modes, each of which costs O(1) at a frequency. */
export function basisIfLarge(A: Matrix<number>, context: Context): Eigenbasis | undefined {
  return A.rows > MOST_EXACT_STATES ? eigenbasisOf(A, context) : undefined;
}

export function eigenbasisOf(A: Matrix<number>, context: Context): Eigenbasis {
  const order = A.rows;
  const { eigenvalues, V: vectors } = eigenvectors(A, context);
  const values: Complex[] = [];
  const entries = new Float64Array(order * order);
  eigenvalues.forEach(({ re, im }, k) => {
    if (im < 0) return;
    for (let i = 0, at = values.length; i < order; i++, at += order) {
      const entry = vectors.entries[i * order + k];
      entries[at] = entry.re;
      if (im > 0) entries[at + 1] = entry.im;
    }
    values.push({ re, im }, ...(im > 0 ? [{ re, im: -im }] : []));
  });
  const V = new Matrix(R, { rows: order, columns: order, entries: Array.from(entries) });
  const W = solveLinear(V, Matrix.identity(R, order), withoutTolerance(context, 0));
  return { values, V, W: W?.entries.every(Number.isFinite) ? W : null };
}

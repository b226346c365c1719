import {
  constantInverse,
  Matrix,
  requireChoice,
  requireFieldAmong,
  requireSquare,
  transferOf,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { jacobsonMatrix, type ElementaryDivisor, type JacobsonModel } from './blocks.js';
import { jacobsonBasis } from './chains.js';
import { realizeBySmithMcMillan } from './smith-mcmillan.js';

/** The options of `jacobson`. */
export interface JacobsonOptions {
  readonly method?: 'auto' | 'resolvent';
}

/** The result of `jacobson`. */
export interface JacobsonResult<T> {
  /** Block diagonal, with one block for each elementary divisor, in their order. */
  readonly J: Matrix<T>;
  /** Invertible, with A·T = T·J. */
  readonly T: Matrix<T>;
  readonly elementaryDivisors: ElementaryDivisor<T>[];
}

/**
 * The Jacobson form of a square matrix over `Q` or `GF(p)`: the counterpart of the Jordan form that
 * stays within the field. Ito, Schmale and Wimmer (2001), §2.
 */
export function jacobson<T>(
  A: Matrix<T>,
  { method = 'auto' }: JacobsonOptions = {},
  context: Context = {},
): JacobsonResult<T> {
  requireChoice('method', method, ['auto', 'resolvent']);
  requireSquare('A', A);
  requireFieldAmong(A.field, ['Q', 'GF'], 'The Jacobson form');
  if (method === 'resolvent') {
    // (sI − A)⁻¹ = T·(sI − J)⁻¹·T⁻¹; §5.
    const identity = Matrix.identity(A.field, A.rows);
    const resolvent = transferOf({ A, B: identity, C: identity }, context);
    const { A: J, C: T, elementaryDivisors } = realizeBySmithMcMillan(resolvent, context);
    return { J, T, elementaryDivisors };
  }
  const { T, elementaryDivisors } = jacobsonBasis(A, context);
  return { J: jacobsonMatrix(A.field, elementaryDivisors), T, elementaryDivisors };
}

/** The model in a basis where `A` has its Jacobson form. */
export function inJacobsonForm<T>({ A, B, C, D }: Model<T>, context: Context): JacobsonModel<T> {
  const { J, T, elementaryDivisors } = jacobson(A, {}, context);
  const inverse = constantInverse(T, context);
  return { A: J, B: inverse.mul(B, context), C: C.mul(T, context), D, elementaryDivisors };
}

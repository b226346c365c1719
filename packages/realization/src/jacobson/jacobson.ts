import {
  constantInverse,
  requireChoice,
  requireFieldAmong,
  requireSquare,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { jacobsonMatrix, type ElementaryDivisor, type JacobsonModel } from './blocks.js';
import { jacobsonBasis } from './chains.js';
import { basisByResolvent } from './resolvent.js';

/** The options of `jacobson`. */
export interface JacobsonOptions {
  readonly method?: 'auto' | 'resolvent';
}

/** The result of `jacobson`. */
export interface JacobsonResult<Value> {
  /** Block diagonal, with one block for each elementary divisor, in their order. */
  readonly J: Matrix<Value>;
  /** Invertible, with A·T = T·J. */
  readonly T: Matrix<Value>;
  readonly elementaryDivisors: ElementaryDivisor<Value>[];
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
  const findBasis = method === 'resolvent' ? basisByResolvent : jacobsonBasis;
  const { T, elementaryDivisors } = findBasis(A, context);
  return { J: jacobsonMatrix(A.field, elementaryDivisors), T, elementaryDivisors };
}

/** The model in a basis where `A` has its Jacobson form. */
export function inJacobsonForm<T>({ A, B, C, D }: Model<T>, context: Context): JacobsonModel<T> {
  const { J, T, elementaryDivisors } = jacobson(A, {}, context);
  const inverse = constantInverse(T, context);
  return { A: J, B: inverse.mul(B, context), C: C.mul(T, context), D, elementaryDivisors };
}

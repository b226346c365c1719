import {
  constantInverse,
  describeField,
  hasCapability,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  type Context,
  type Field,
  type Fraction,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { takeMatrix, type ConstantData, type FieldOption } from '../arguments/data.js';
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
 * The Jacobson form of a square matrix over a field such as `Q` or `GF(p)`: the counterpart of the
 * Jordan form that stays within the field. Ito, Schmale and Wimmer (2001), §2.
 */
export function jacobson<T = Fraction>(
  given: ConstantData<T>,
  options: JacobsonOptions & FieldOption<T> = {},
  context: Context = {},
): JacobsonResult<T> {
  requireNoMisspeltOptions('jacobson', options, ['field', 'method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'resolvent']);
  const A = takeMatrix(given, options, context);
  requireSquare('A', A);
  requireJacobsonField(A.field, 'The Jacobson form');
  const findBasis = method === 'resolvent' ? basisByResolvent : jacobsonBasis;
  const { T, elementaryDivisors } = findBasis(A, context);
  return { J: jacobsonMatrix(A.field, elementaryDivisors), T, elementaryDivisors };
}

/** Refuses with `unsupported-field` a field that is complex, or has no irreducible factors. */
export function requireJacobsonField(field: Field<unknown>, what: string): void {
  if (hasCapability(field, 'factoring') && !hasCapability(field, 'conjugation')) return;
  const message =
    `${what} needs a field without i or parameters whose polynomials can be factored, ` +
    `such as Q or GF(p), but the field is ${describeField(field)}.`;
  throw new PolymatError('unsupported-field', message);
}

/** The model in a basis where `A` has its Jacobson form. */
export function inJacobsonForm<T>({ A, B, C, D }: Model<T>, context: Context): JacobsonModel<T> {
  const { J, T, elementaryDivisors } = jacobson(A, {}, context);
  const inverse = constantInverse(T, context);
  return { A: J, B: inverse.mul(B, context), C: C.mul(T, context), D, elementaryDivisors };
}

import type { Context } from '../../base/runtime/context.js';
import { choosePrimitive } from '../fields/engine.js';
import type { RightFraction } from '../matrices/fraction.js';
import type { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { kernelBasis } from '../null-spaces/basis.js';

/**
 * (sI − A)⁻¹·B = Nr·Dr⁻¹, coprime, with a column reduced Dr. Its column degrees are the
 * controllability indices, and those of Nr are lower.
 */
export function stateFraction<T>(A: Matrix<T>, B: Matrix<T>, context: Context): RightFraction<T> {
  return choosePrimitive(A.field, 'stateFraction', { generic: ofPencil<T> })(A, B, context);
}

function ofPencil<T>(A: Matrix<T>, B: Matrix<T>, context: Context): RightFraction<T> {
  return fromLeftFraction(PolynomialMatrix.pencil(A), PolynomialMatrix.of(B), context);
}

/**
 * The right coprime fraction of a strictly proper Dl⁻¹·Nl in an exact field, from the null space
 * [Dl, −Nl]·[Nr; Dr] = 0. Nr has lower degrees than Dr, so the Popov pivots all lie in Dr.
 */
export function fromLeftFraction<T>(
  Dl: PolynomialMatrix<T>,
  Nl: PolynomialMatrix<T>,
  context: Context,
): RightFraction<T> {
  const basis = kernelBasis(Dl.beside(Nl.neg()), context, 'monic');
  return { Nr: basis.sliceRows(0, Dl.rows), Dr: basis.sliceRows(Dl.rows) };
}

import type { Context } from '../../base/runtime/context.js';
import { canonicalForm } from '../elimination/canonical-form.js';
import { chooseEngine } from '../fields/engine.js';
import { liftBasis, type BasisImage } from '../lifting/lift-basis.js';
import type { RowScaling } from '../lifting/lifted-matrix.js';
import { unpack } from '../lifting/packed.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { toResidues, type Residues } from '../residues/modulo.js';
import { equationsOf, nullRowsModulo } from './approximants.js';
import { nullVectorByMinors } from './minors.js';

/**
 * The minimal basis of the right null space that is in column Popov form, in an exact field.
 * Over `Q` and `Q(i)` its columns may be scaled to integers, which is shorter and needs no gcds.
 */
export function kernelBasis<T>(
  A: PolynomialMatrix<T>,
  context: Context,
  scaling: RowScaling = 'primitive',
): PolynomialMatrix<T> {
  const lifted = (M: PolynomialMatrix<T>): PolynomialMatrix<T> => liftedKernel(M, scaling, context);
  return chooseEngine(A.field, {
    generic: kernelOfTransform<T>,
    prime: kernelModuloPrime,
    rational: lifted,
    gaussian: lifted,
    parametric: (M: PolynomialMatrix<T>) =>
      nullVectorByMinors(M, context) ?? kernelOfTransform(M, context),
  })(A, context);
}

function kernelOfTransform<T>(A: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> {
  const { U, pivots } = canonicalForm(A.transpose(), {}, context);
  return U.sliceRows(pivots.length).transpose();
}

function kernelModuloPrime(
  A: PolynomialMatrix<number>,
  context: Context,
): PolynomialMatrix<number> {
  const { size, coefficients } = equationsOf(A);
  const p = Number(A.field.characteristic);
  const rows = nullRowsModulo(p, size, toResidues(coefficients, p), context);
  return unpack(A.field, rows).transpose();
}

function liftedKernel<T>(
  A: PolynomialMatrix<T>,
  scaling: RowScaling,
  context: Context,
): PolynomialMatrix<T> {
  const { size, coefficients } = equationsOf(A);
  const basisModulo = (p: number, residues: Residues): BasisImage =>
    nullRowsModulo(p, size, residues, context);
  return liftBasis(A.field, { coefficients, basisModulo, scaling }, context).basis.transpose();
}

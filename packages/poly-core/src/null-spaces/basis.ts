import { canonicalForm } from '../elimination/canonical-form.js';
import { unpack } from '../elimination/packed.js';
import { chooseEngine } from '../fields/engine.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Context } from '../runtime/context.js';
import { equationsOf, nullRowsModulo } from './approximants.js';
import { kernelByConvolution } from './convolution.js';

/**
 * A minimal basis of the right null space. In an exact field it is the one in column Popov form,
 * up to a constant factor on each column.
 */
export function kernelBasis<T>(A: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> {
  return chooseEngine(A.field, {
    generic: kernelOfTransform<T>,
    prime: kernelModuloPrime,
    float: kernelByConvolution,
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
  const rows = nullRowsModulo(Number(A.field.characteristic), size, coefficients, context);
  return unpack(A.field, rows).transpose();
}

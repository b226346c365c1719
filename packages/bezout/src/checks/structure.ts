import {
  check,
  checkAtRandomPoint,
  hasParameters,
  kernel,
  popov,
  sameNumbers,
  type Check,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/**
 * Checks in an exact field that the columns of [D N] generate every polynomial vector. A common
 * factor survives modulo a prime, so a pair that is coprime there is coprime.
 */
export function checkCoprime<T>(
  D: PolynomialMatrix<T>,
  N: PolynomialMatrix<T>,
  context: Context,
): Check {
  const generatesAll = (M: PolynomialMatrix<unknown>): boolean =>
    popov(M, { side: 'column' }, context).P.sliceColumns(0, M.rows).isIdentity();
  return checkInFiniteField('the fraction is coprime', D.beside(N), generatesAll, context);
}

/** Checks the left minimal indices of F in an exact field. */
export function checkKernelIndices<T>(
  F: PolynomialMatrix<T>,
  indices: readonly number[],
  context: Context,
): Check {
  const hasThem = (M: PolynomialMatrix<unknown>): boolean =>
    sameNumbers(kernel(M, { side: 'left' }, context).indices, indices);
  return checkInFiniteField('indices are those of the kernel', F, hasThem, context);
}

/** Tests the image of M in a finite field, where numbers cannot grow. An unlucky one is redrawn. */
function checkInFiniteField<T>(
  name: string,
  M: PolynomialMatrix<T>,
  test: (image: PolynomialMatrix<unknown>) => boolean,
  context: Context,
): Check {
  const { field } = M;
  if (field.characteristic !== 0n && !hasParameters(field)) return check(name, test(M));
  return checkAtRandomPoint(
    name,
    field,
    (at) => test(M.convert(at.field, (a) => at.constant(a))) || undefined,
    context,
  );
}

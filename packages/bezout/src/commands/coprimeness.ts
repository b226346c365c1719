import {
  check,
  checkAtRandomPoint,
  hasParameters,
  popov,
  type Check,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';

const NAME = 'the fraction is coprime';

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
  const pair = D.beside(N);
  if (D.field.characteristic !== 0n && !hasParameters(D.field))
    return check(NAME, generatesAll(pair));
  return checkAtRandomPoint(
    NAME,
    D.field,
    (at) => generatesAll(pair.convert(at.field, (a) => at.constant(a))) || undefined,
    context,
  );
}

import {
  check,
  checkAtRandomPoint,
  checkDecisions,
  hasParameters,
  kernel,
  popov,
  sameNumbers,
  type Check,
  type Context,
  type Decisions,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { decisionsOfDivisor } from '../divisors/gcd.js';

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

/** Checks the left minimal indices of F. In `R` and `C` they show a common factor that was missed. */
export function checkKernelIndices<T>(
  F: PolynomialMatrix<T>,
  indices: readonly number[],
  context: Context,
): Check {
  const name = 'indices are those of the kernel';
  if (!F.field.exact) {
    const claimed = decisionsOfDivisor({ rank: F.rows - indices.length, indices: [...indices] });
    const decide = (M: PolynomialMatrix<T>, inner: Context): Decisions =>
      decisionsOfDivisor(kernel(M, { side: 'left' }, inner));
    return checkDecisions(name, claimed, F, decide, context);
  }
  const hasThem = (M: PolynomialMatrix<unknown>): boolean =>
    sameNumbers(kernel(M, { side: 'left' }, context).indices, indices);
  return checkInFiniteField(name, F, hasThem, context);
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

import { lostToRounding, type Context, type PolynomialMatrix } from '@polymat/poly-core';
import { errorCap, forwardError } from '../precision/accuracy.js';
import { rightQuotientByReduced } from './cofactor.js';
import { divisorByMinimalBases } from './minimal-bases.js';

/**
 * For a search that found no solution of Z·F = C. In `R` and `C` that is a verdict only if the
 * greatest common right divisor of the rows of F does not divide C. Otherwise rounding is to blame.
 */
export function requireIndivisible<T>(
  what: string,
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  context: Context,
): void {
  if (F.field.exact) return;
  const { R } = divisorByMinimalBases(F, context);
  const quotient = rightQuotientByReduced(C, R, context);
  if (forwardError([quotient, R], C, context) <= errorCap(context)) throw lostToRounding(what);
}

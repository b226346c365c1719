import { typicalRadius } from '../checks/float-points.js';
import { isFloatField, type FloatField } from '../fields/field.js';
import { rankTolerance } from '../floating/rank-rule.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../matrices/rational-matrix.js';
import { frobeniusNorm } from '../orthogonal/svd.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction } from '../polynomials/rational-function.js';
import type { Context } from '../runtime/context.js';
import { maximum, tabulate } from '../runtime/sequences.js';

/** Coefficients that spread over fewer binary orders than this are left as they are. */
const HARMLESS_SPREAD = 8;

/**
 * The power of two u for which the coefficients of A(u·s) have like sizes, so that no decision in
 * `R` or `C` depends on the unit of time. It is 1 in an exact field, and where a tolerance is
 * given, since that describes the noise on the coefficients as they stand.
 */
export function variableUnit<T>(A: AnyMatrix<T>, context: Context): number {
  const { field } = A;
  if (!isFloatField(field) || context.tolerance !== undefined) return 1;
  const G = RationalMatrix.of(A);
  if (!G.isPolynomial()) return 2 ** Math.round(Math.log2(typicalRadius(field, [G])));

  const P = G.polynomialPart();
  const norms = tabulate(P.degree + 1, (k) => frobeniusNorm(P.coefficient(k)));
  const noise = rankTolerance(Math.max(P.rows, P.columns)) * maximum(norms, 0);
  const low = norms.findIndex((norm) => norm > noise);
  const high = norms.findLastIndex((norm) => norm > noise);
  if (low === high) return 1;
  const spread = Math.log2(norms[low] / norms[high]);
  return Math.abs(spread) < HARMLESS_SPREAD ? 1 : 2 ** Math.round(spread / (high - low));
}

/** A(unit·s) */
export function rescale<T>(A: PolynomialMatrix<T>, unit: number): PolynomialMatrix<T> {
  const { field } = A;
  return unit === 1 || !isFloatField(field) ? A : A.map((p) => stretch(field, p, unit));
}

/** A(unit·s) */
export function rescaleRational<T>(A: AnyMatrix<T>, unit: number): AnyMatrix<T> {
  const { field } = A;
  if (unit === 1 || !isFloatField(field)) return A;
  return RationalMatrix.of(A).map(({ numerator, denominator }) =>
    RationalFunction.ofCoprime(stretch(field, numerator, unit), stretch(field, denominator, unit)),
  );
}

function stretch<T>(field: FloatField<T>, p: Polynomial<T>, unit: number): Polynomial<T> {
  return p.map(field, (a, k) => field.mul(a, field.fromNumber(unit ** k)));
}

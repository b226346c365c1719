import { isFloatField, type FloatField } from '../../algebra/fields/field.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { typicalRadius } from '../evaluation/samples.js';
import { rankTolerance } from '../ranks/rank-rule.js';

/** Coefficients that spread over fewer binary orders than this are left as they are. */
const HARMLESS_SPREAD = 8;
/** The powers of a unit must stay well within the range of doubles. */
const LARGEST_EXPONENT = 900;

/**
 * The power of two u for which the coefficients of A(u·s) have like sizes, so that no decision in
 * `R` or `C` depends on the unit of time. It is 1 in an exact field, and where a tolerance is
 * given, since that describes the noise on the coefficients as they stand.
 */
export function variableUnit<T>(A: AnyMatrix<T>, context: Context): number {
  const { field } = A;
  if (!isFloatField(field) || context.tolerance !== undefined) return 1;
  const G = RationalMatrix.of(A);
  const exponent = G.isPolynomial()
    ? levellingExponent(field, G)
    : Math.round(Math.log2(typicalRadius(field, [G])));
  const degree = maximum(
    G.entries.flatMap((f) => [f.numerator.degree, f.denominator.degree]),
    0,
  );
  return Math.abs(exponent) * degree <= LARGEST_EXPONENT ? 2 ** exponent : 1;
}

/** log₂ of the unit that levels the lowest and the highest terms that are more than rounding. */
function levellingExponent<T>(field: FloatField<T>, P: RationalMatrix<T>): number {
  const sizes: number[] = [];
  for (const { numerator } of P.entries) {
    numerator.coefficients.forEach((a, k) => (sizes[k] = Math.max(sizes[k] ?? 0, field.abs(a))));
  }
  const noise = rankTolerance(Math.max(P.rows, P.columns)) * maximum(sizes, 0);
  const low = sizes.findIndex((size) => size > noise);
  const high = sizes.findLastIndex((size) => size > noise);
  if (low === high) return 0;
  const spread = Math.log2(sizes[low] / sizes[high]);
  return Math.abs(spread) < HARMLESS_SPREAD ? 0 : Math.round(spread / (high - low));
}

/** A(unit·s) in `R` and `C`. An exact matrix needs no unit, and is returned as it is. */
export function scaleVariable<T>(A: PolynomialMatrix<T>, unit: number): PolynomialMatrix<T> {
  const { field } = A;
  return unit === 1 || !isFloatField(field) ? A : A.map((p) => stretch(field, p, unit));
}

/** The same for any matrix. */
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

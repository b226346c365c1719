import {
  coefficientNorm,
  maximum,
  nearestPowerOfTwo,
  range,
  scaleVariable,
  sum,
  type Context,
  type FloatField,
  type Polynomial,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** Below this share of its neighbours a coefficient says nothing about the scale. */
export const ROUNDING = 1e-14;

/** The geometric mean of the nonzero roots of the polynomials, as a power of 2. */
export function frequencyScale<T>(
  field: FloatField<T>,
  polynomials: readonly Polynomial<T>[],
  { tolerance = ROUNDING }: Context,
): number {
  const spans = polynomials
    .filter((p) => !p.isZero())
    .map((p) => {
      const sizes = p.coefficients.map((a) => field.abs(a));
      const noise = tolerance * maximum(sizes);
      const low = sizes.findIndex((size) => size > noise);
      const high = sizes.findLastIndex((size) => size > noise);
      return { roots: high - low, logarithm: Math.log(sizes[low] / sizes[high]) };
    });
  const roots = sum(spans.map((span) => span.roots));
  return nearestPowerOfTwo(Math.exp(sum(spans.map((span) => span.logarithm)) / roots));
}

export function scaleRows<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
  factors: readonly number[],
): PolynomialMatrix<T> {
  return M.map((p, i) => p.scale(field.fromNumber(factors[i])));
}

export function scaleColumns<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
  factors: readonly number[],
): PolynomialMatrix<T> {
  return M.map((p, _, j) => p.scale(field.fromNumber(factors[j])));
}

export function rowNorms<T>(field: FloatField<T>, M: PolynomialMatrix<T>): number[] {
  return range(M.rows).map((i) => coefficientNorm(field, M.selectRows([i])));
}

/** scaled = diag(rows)·M(radius·s)·diag(columns) */
export interface Balanced<T> {
  readonly scaled: PolynomialMatrix<T>;
  readonly radius: number;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** Units that the caller knows better than the matrix shows them. */
export interface KnownUnits extends Partial<Pick<Balanced<unknown>, 'radius' | 'columns'>> {
  /** The share of the largest below which a row or a column is only rounding; 0 for given data. */
  readonly noise?: number;
}

/** Takes the units of time, of the rows and of the columns out of M. */
export function balance<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
  context: Context,
  known: KnownUnits = {},
): Balanced<T> {
  const radius = known.radius ?? frequencyScale(field, M.entries, context);
  const noise = context.tolerance ?? known.noise ?? 0;
  const timed = scaleVariable(M, radius);
  const columns = known.columns ?? equalizers(rowNorms(field, timed.transpose()), noise);
  const level = scaleColumns(field, timed, columns);
  const rows = equalizers(rowNorms(field, level), noise);
  return { scaled: scaleRows(field, level, rows), radius, rows, columns };
}

/** Factors that bring the norms near 1. What is only noise stays small. */
function equalizers(norms: readonly number[], noise: number): number[] {
  const largest = maximum(norms, 0);
  return norms.map((norm) => 1 / nearestPowerOfTwo(norm > noise * largest ? norm : largest));
}

/** Divides each column by its largest leading coefficient. */
export function withUnitLeadingTerms<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
): PolynomialMatrix<T> {
  const leading = M.leadingColumnCoefficients();
  const units = range(M.columns).map((j) =>
    leading.column(j).reduce((a, b) => (field.abs(b) > field.abs(a) ? b : a)),
  );
  return M.map((p, _, j) =>
    p.map(field, (a) => (field.equals(a, units[j]) ? field.one : field.div(a, units[j]))),
  );
}

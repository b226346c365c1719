import type { CramerSolution } from '../../algebra/cramer/cramer.js';
import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { maximum, range, sum, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { rescale } from '../balancing/fit.js';
import { balanceCoefficients } from '../balancing/polynomial-matrix.js';
import { Dense, floatField, joinBlocks, rangeError } from '../dense/dense.js';
import { dropBelow } from '../ranks/noise.js';
import { decideRank, rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { interpolateOnCircle, type Estimate } from './circle.js';
import { nextPowerOfTwo } from './fft.js';

/** A coefficient ratio·2^level, where 2^level is its sensitivity on the best circle so far. */
interface Coefficient {
  readonly ratio: Complex;
  readonly level: number;
}

/** The logarithm to base 2 of the ratio of neighbouring radii. */
const STEP = 2;
/** A coefficient of at most this share of its sensitivity is a rounding error. */
const ROUNDING = 4 * Number.EPSILON;

/** `determinant` in `R` and `C`. */
export function floatPolynomialDeterminant<T>(
  A: PolynomialMatrix<T>,
  context: Context,
): Polynomial<T> {
  return floatCramer(A, A.selectColumns([]), context)?.determinant ?? Polynomial.zero(A.field);
}

/**
 * `cramer` in `R` and `C`, by interpolation on circles. Each coefficient is read on the circle where
 * it is least sensitive, so small ones are accurate too. A leading coefficient is dropped if a change
 * of the data within the tolerance could cancel it.
 */
export function floatCramer<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): CramerSolution<T> | null {
  const field = floatField(A.field);
  const size = A.rows;
  if (size === 0) return { N: B, determinant: Polynomial.one(field) };
  if ([...A.rowDegrees(), ...A.columnDegrees()].includes(-1)) return null;
  if (size === 1) return { N: B, determinant: A.get(0, 0) };
  const length = Math.min(sum(A.rowDegrees()), sum(A.columnDegrees())) + Math.max(B.degree, 0) + 1;
  const count = nextPowerOfTwo(Math.max(length, 4));
  const bytes = 16 * count * size * (size + 2 * B.columns);
  requireWithinLimit('size', bytes, `Interpolation at ${count} points`, context);

  const layers = (M: PolynomialMatrix<T>): Dense[] =>
    tabulate(Math.max(A.degree, B.degree) + 1, (k) => Dense.of(M.coefficient(k)));
  const rightSide = layers(B);
  const { coefficients, rows, columns, time } = balanceCoefficients(layers(A), context, rightSide);
  if (context.tolerance !== undefined)
    for (const M of coefficients) dropBelow(M, context.tolerance);
  const inputs = new Array<number>(B.columns).fill(0);
  const both = rightSide.map((M, k) =>
    joinBlocks([[coefficients[k], rescale(M, rows, inputs, k * time)]]),
  );

  const found = searchCircles(both, length, count, context);
  if (!found) return null;
  const exponent = sum(rows) - sum(columns);
  const read = (k: number, own: number, subject: string): Polynomial<T> => {
    const degree = trueDegree(found[k], size, subject, context);
    return toPolynomial(found[k].slice(0, degree + 1), field, exponent + own, time);
  };
  const determinant = read(0, 0, 'a determinant');
  if (determinant.isZero()) return null;
  const N = PolynomialMatrix.build(field, size, B.columns, (i, j) =>
    read(1 + i * B.columns + j, columns[i], 'an adjugate'),
  );
  return { N, determinant };
}

/**
 * Interpolates on larger and on smaller circles: past the roots of all entries, and then while the
 * sensitivity of a significant coefficient still falls.
 */
function searchCircles(
  coefficients: readonly Dense[],
  length: number,
  count: number,
  context: Context,
): Coefficient[][] | null {
  const tolerance = rankTolerance(coefficients[0].rows, context);
  const best: Coefficient[][] = [];
  const keepBest = (
    { values, sensitivity, exponent }: Estimate,
    entry: number,
    radius: number,
  ): boolean => {
    const kept = (best[entry] ??= []);
    const unit = 2 ** Math.round(Math.log2(sensitivity));
    let gained = false;
    for (let k = 0; k < length; k++) {
      const level = Math.log2(unit) + exponent - k * radius;
      const previous = kept[k]?.level ?? Infinity;
      if (k < kept.length && !(level < previous)) continue;
      const ratio =
        unit > 0 ? complexes.div(values.get(0, k), complexes.fromNumber(unit)) : complexes.zero;
      gained ||= level < previous - 1 && complexes.abs(ratio) > tolerance;
      kept[k] = { ratio, level };
    }
    return gained;
  };
  for (const direction of [1, -1]) {
    const reach = logOfLargestRoot(direction > 0 ? coefficients : coefficients.toReversed());
    for (
      let distance = direction > 0 ? 0 : STEP, gained = true;
      gained || distance < reach + STEP;
      distance += STEP
    ) {
      const radius = direction * distance;
      const estimates = interpolateOnCircle(coefficients, radius, count, context) ?? [];
      gained = estimates.map((estimate, entry) => keepBest(estimate, entry, radius)).includes(true);
    }
  }
  return best.length > 0 ? best : null;
}

/** About the logarithm of the largest modulus of a root of an entry, by the Newton polygon. */
function logOfLargestRoot(coefficients: readonly Dense[]): number {
  const { rows, columns } = coefficients[0];
  const slopes = range(rows * columns).map((entry) => {
    const logs = coefficients.map((M) => Math.log2(M.abs(0, entry)));
    const degree = logs.findLastIndex(Number.isFinite);
    return maximum(tabulate(degree, (k) => (logs[k] - logs[degree]) / (degree - k)));
  });
  return maximum(slopes);
}

function trueDegree(
  coefficients: readonly Coefficient[],
  size: number,
  name: string,
  context: Context,
): number {
  return coefficients.findLastIndex(({ ratio, level }, k) => {
    const subject = `the coefficient of power ${k} of ${name}, over its sensitivity`;
    return (
      level > -Infinity &&
      decideRank([complexes.abs(ratio)], { subject, size, norm: 1 }, context) === 1
    );
  });
}

function toPolynomial<T>(
  coefficients: readonly Coefficient[],
  field: FloatField<T>,
  exponent: number,
  time: number,
): Polynomial<T> {
  const values = coefficients.map(({ ratio, level }, k) => {
    if (complexes.abs(ratio) <= ROUNDING) return field.zero;
    const unit = 2 ** (level + exponent - k * time);
    if (unit === 0 || !Number.isFinite(unit)) throw rangeError();
    const part = (x: number): number => (Math.abs(x) > ROUNDING ? x * unit : 0);
    return field.fromComplex({ re: part(ratio.re), im: part(ratio.im) });
  });
  return new Polynomial(field, values);
}

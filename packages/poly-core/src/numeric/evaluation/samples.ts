import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { maximum, sum, tabulate } from '../../base/arrays/sequences.js';
import { complexes } from '../scalars/arithmetic.js';

/** Directions in the right half-plane, away from both axes, where few plants have a pole. */
const ANGLES = [0.7391, -1.1023];

/** A value, and how far it moves, to first order, when the data move by their own size. */
export interface Sample {
  readonly value: Matrix<Complex>;
  /** For each entry, row after row. */
  readonly scales: readonly number[];
}

/** The sample of a function with poles. */
export interface RationalSample extends Sample {
  /** About the reciprocal of the least relative change of the data that puts a pole at the point. */
  readonly condition: number;
}

/** Two test points of the given modulus. */
export function pointsAt(radius: number): Complex[] {
  return ANGLES.map((angle) => ({ re: radius * Math.cos(angle), im: radius * Math.sin(angle) }));
}

/** The geometric mean of the nonzero roots of all the entries, which follows the unit of time. */
export function typicalRadius<T>(field: FloatField<T>, matrices: readonly AnyMatrix<T>[]): number {
  const spans = matrices
    .flatMap((A) => RationalMatrix.of(A).entries)
    .flatMap((f) => [f.numerator, f.denominator])
    .filter((p) => !p.isZero())
    .map((p) => {
      const lowest = p.coefficients.findIndex((a) => !field.isZero(a));
      const [first, last] = [p.coefficient(lowest), p.leadingCoefficient].map((a) => field.abs(a));
      return { roots: p.degree - lowest, logarithm: Math.log(first) - Math.log(last) };
    });
  const roots = sum(spans.map((span) => span.roots));
  return roots === 0 ? 1 : Math.exp(sum(spans.map((span) => span.logarithm)) / roots);
}

/** A(point) over `target`, which must be `C` if primitives are to run on it. */
export function sampleMatrix<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  point: Complex,
  target: FloatField<Complex>,
): RationalSample {
  const samples = RationalMatrix.of(A).entries.map((f) => sampleFunction(field, f, point));
  const entries = samples.map((sample) => sample.value);
  return {
    value: new Matrix(target, { rows: A.rows, columns: A.columns, entries }),
    scales: samples.map((sample) => sample.scale),
    condition: maximum(
      samples.map((sample) => sample.condition),
      1,
    ),
  };
}

export function sampleFunction<T>(
  field: FloatField<T>,
  f: RationalFunction<T>,
  point: Complex,
): { value: Complex; scale: number; condition: number } {
  // Outside the unit circle the powers of 1/s are summed, since those of s may overflow.
  const isOutside = complexes.abs(point) > 1;
  const degree = Math.max(f.numerator.degree, f.denominator.degree);
  const at = isOutside ? complexes.inv(point) : point;
  const [above, below] = [f.numerator, f.denominator].map((p) =>
    samplePolynomial(field, isOutside ? p.reverse(degree) : p, at),
  );
  // At a pole, or where the powers of 1/s underflow, there is no finite sample.
  const value = complexes.isZero(below.value)
    ? { re: Infinity, im: 0 }
    : complexes.div(above.value, below.value);
  return {
    value,
    scale: (above.scale + complexes.abs(value) * below.scale) / complexes.abs(below.value),
    condition: below.scale / complexes.abs(below.value),
  };
}

/** Horner's rule, for p(z) and for Σ|aₖ|·|z|ᵏ, which bounds its error (Higham 2002, §5.1). */
function samplePolynomial<T>(
  field: FloatField<T>,
  { coefficients }: Polynomial<T>,
  point: Complex,
): { value: Complex; scale: number } {
  const radius = complexes.abs(point);
  let [re, im, scale] = [0, 0, 0];
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const a = field.toComplex(coefficients[k]);
    const real = re * point.re - im * point.im + a.re;
    im = re * point.im + im * point.re + a.im;
    re = real;
    scale = scale * radius + field.abs(coefficients[k]);
  }
  return { value: { re, im }, scale };
}

/**
 * The largest scale in each row, and then in each column once the rows are divided by theirs. The
 * product of the two is a bound of rank one on the scales, which follows the units of the lines.
 * A line of zeros gets 0.
 */
export function equilibrate({ value, scales }: Sample): Record<'rows' | 'columns', number[]> {
  const scaleAt = (i: number, j: number): number => scales[i * value.columns + j];
  const rows = tabulate(value.rows, (i) =>
    maximum(
      tabulate(value.columns, (j) => scaleAt(i, j)),
      0,
    ),
  );
  const columns = tabulate(value.columns, (j) =>
    maximum(
      rows.map((size, i) => scaleAt(i, j) / (size || 1)),
      0,
    ),
  );
  return { rows, columns };
}

/** The sample with its rows and columns divided by their factors from `equilibrate`. */
export function equilibrated(sample: Sample): Sample {
  const { rows, columns } = equilibrate(sample);
  const unit = (i: number, j: number): number => rows[i] * columns[j] || 1;
  return {
    value: sample.value.map(({ re, im }, i, j) => ({ re: re / unit(i, j), im: im / unit(i, j) })),
    scales: sample.scales.map(
      (scale, k) => scale / unit(Math.floor(k / columns.length), k % columns.length),
    ),
  };
}

/** Whether no value or scale has left the range of doubles. */
export function isFiniteSample({ value, scales }: Sample): boolean {
  return (
    scales.every(Number.isFinite) && value.entries.every(({ re, im }) => Number.isFinite(re + im))
  );
}

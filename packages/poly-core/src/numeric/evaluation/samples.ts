import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { sum } from '../../base/arrays/sequences.js';
import { complexes } from '../scalars/arithmetic.js';

/** Directions in the right half-plane, away from both axes, where few plants have a pole. */
const ANGLES = [0.7391, -1.1023];

/** A value, and the size to which its rounding error is in proportion. */
export interface Sample {
  readonly value: Matrix<Complex>;
  /** For each entry, row after row. */
  readonly scales: readonly number[];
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

/** The value is a matrix over `target`, which must be `C` if primitives are to run on it. */
export function sampleMatrix<T>(
  field: FloatField<T>,
  A: AnyMatrix<T>,
  point: Complex,
  target: FloatField<Complex>,
): Sample {
  const samples = RationalMatrix.of(A).entries.map((f) => sampleFunction(field, f, point));
  const entries = samples.map((sample) => sample.value);
  return {
    value: new Matrix(target, { rows: A.rows, columns: A.columns, entries }),
    scales: samples.map((sample) => sample.scale),
  };
}

export function sampleFunction<T>(
  field: FloatField<T>,
  f: RationalFunction<T>,
  point: Complex,
): { value: Complex; scale: number } {
  // Outside the unit circle the powers of 1/s are summed, since those of s may overflow.
  const isOutside = complexes.abs(point) > 1;
  const degree = Math.max(f.numerator.degree, f.denominator.degree);
  const at = isOutside ? complexes.inv(point) : point;
  const [above, below] = [f.numerator, f.denominator].map((p) =>
    samplePolynomial(field, isOutside ? p.reverse(degree) : p, at),
  );
  const value = complexes.div(above.value, below.value);
  return {
    value,
    scale: (above.scale + complexes.abs(value) * below.scale) / complexes.abs(below.value),
  };
}

function samplePolynomial<T>(
  field: FloatField<T>,
  p: Polynomial<T>,
  point: Complex,
): { value: Complex; scale: number } {
  const radius = complexes.abs(point);
  return {
    value: p.map(complexes, (a) => field.toComplex(a)).evaluate(point),
    scale: p.coefficients.reduceRight((total, a) => total * radius + field.abs(a), 0),
  };
}

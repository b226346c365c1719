import {
  isFloatField,
  Matrix,
  maximum,
  normalizeFraction,
  poll,
  Polynomial,
  PolynomialMatrix,
  polynomialRing,
  productOf,
  requireWithinLimit,
  type Context,
  type Field,
  type RightFraction,
} from '@polymat/poly-core';
import {
  independentColumns,
  type GradedKernel,
  type KernelColumn,
  type KernelStructure,
} from '../kernels/graded-kernel.js';
import { spreadEvenly, type Sample } from './sample-set.js';

/**
 * The blocks (Hᵢ − Hⱼ)/(sᵢ − tⱼ), and the factors of the block columns. Richardson, Anderson and
 * Bose (1993), (2.1).
 *
 * In `R` and `C` each block row and column is multiplied by the root of the distance from its point
 * to the other set. The matrix is then a quadrature of the Hankel operator: its singular values do
 * not depend on the unit of frequency, and noise weighs the same in every decade. `weights` replaces
 * the factors of the columns.
 */
export function loewnerMatrix<T>(
  rows: readonly Sample<T>[],
  columns: readonly Sample<T>[],
  context: Context,
  weights: T[] = weightsOf(columns[0].value.field, columns, rows),
): { L: Matrix<T>; weights: T[] } {
  const { field, rows: p, columns: q } = columns[0].value;
  const side = Math.min(rows.length * p, columns.length * q);
  requireWithinLimit('dimension', side, 'The Loewner matrix', context);
  const factors = weightsOf(field, rows, columns).map((weight, i) => {
    poll(context, 'Loewner rows', i, rows.length);
    return columns.map(({ point }, j) =>
      field.div(field.mul(weight, weights[j]), field.sub(rows[i].point, point)),
    );
  });
  const L = Matrix.build(field, rows.length * p, columns.length * q, (r, c) => {
    const [i, j] = [Math.floor(r / p), Math.floor(c / q)];
    const change = field.sub(rows[i].value.get(r % p, c % q), columns[j].value.get(r % p, c % q));
    return field.mul(change, factors[i][j]);
  });
  return { L, weights };
}

export function weightsOf<T>(
  field: Field<T>,
  own: readonly Sample<T>[],
  other: readonly Sample<T>[],
): T[] {
  if (!isFloatField(field) || other.length === 0) return own.map(() => field.one);
  return own.map(({ point }) => {
    const distances = other.map((sample) => field.abs(field.sub(point, sample.point)));
    return field.fromNumber(Math.sqrt(distances.reduce((a, b) => Math.min(a, b))));
  });
}

/** The nested Loewner matrices of some samples. */
export interface LoewnerKernel<T> extends GradedKernel<T> {
  /** The normalized proper fraction with the given column degrees that their kernels hold. */
  fraction(structure: KernelStructure): RightFraction<T>;
}

/**
 * With k + 1 points tⱼ in the column set, and all others in the row set, L·E = 0 says that
 * d = Σ Eⱼ·lⱼ and n = Σ Hⱼ·Eⱼ·lⱼ, of degree k, have H·d = n at every point; (4.8) to (4.10).
 * `offset` moves the column set along the samples.
 */
export function loewnerKernel<T>(
  samples: readonly Sample<T>[],
  { norm, offset }: { norm?: number; offset?: number },
  context: Context,
): LoewnerKernel<T> {
  const { field, rows: p, columns: q } = samples[0].value;
  const split = (degree: number): Record<'rows' | 'columns', Sample<T>[]> => {
    const columns = spreadEvenly(samples, degree + 1, offset);
    return { rows: samples.filter((sample) => !columns.includes(sample)), columns };
  };
  const polynomialsOf = ({ degree, coordinates }: KernelColumn<T>): PolynomialMatrix<T> => {
    const { rows, columns } = split(degree);
    const weights = weightsOf(field, columns, rows);
    const linear = columns.map(({ point }) => Polynomial.linear(field, point));
    const terms = columns.map(({ value }, j) => {
      poll(context, 'Lagrange polynomials', j, columns.length);
      const E = coordinates.sliceRows(j * q, (j + 1) * q).scale(weights[j]);
      const lagrange = productOf(polynomialRing(field), linear.toSpliced(j, 1));
      return PolynomialMatrix.of(E.above(value.mul(E))).scale(lagrange);
    });
    return terms.reduce((total, term) => total.add(term));
  };

  return {
    width: q,
    lastDegree: samples.length - 1,
    data: { subject: 'a nested Loewner matrix', size: samples.length * Math.max(p, q), norm },
    conditions(degree) {
      const { rows, columns } = split(degree);
      const { L, weights } = loewnerMatrix(rows, columns, context);
      const unit = isFloatField(field)
        ? field.fromNumber(maximum(weights.map((weight) => field.abs(weight))))
        : field.one;
      // Each lⱼ is monic, so d leads with Σ Eⱼ.
      const leading = Matrix.build(field, q, L.columns, (i, c) =>
        c % q === i ? field.div(weights[Math.floor(c / q)], unit) : field.zero,
      );
      return { M: L, leading };
    },
    fraction(structure) {
      const columns = independentColumns(this, structure, context).map(polynomialsOf);
      const stacked = PolynomialMatrix.zeros(field, q + p, 0).beside(...columns);
      return normalizeFraction({ Nr: stacked.sliceRows(q), Dr: stacked.sliceRows(0, q) }, context);
    },
  };
}

import {
  coefficientNorm,
  constantRank,
  frobeniusNorm,
  Matrix,
  PolymatError,
  requireWithinLimit,
  type Context,
  type FloatField,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** One of the two matrices that are to get a common right factor. */
export interface Member<T> {
  readonly matrix: PolynomialMatrix<T>;
  /** The degree as given, which no change may raise. */
  readonly degree: number;
  /** The highest power whose coefficients may move. */
  readonly movable: number;
}

export function memberOf<T>(matrix: PolynomialMatrix<T>, keepLeading = false): Member<T> {
  const degree = Math.max(matrix.degree, 0);
  return { matrix, degree, movable: keepLeading ? degree - 1 : degree };
}

/** The Frobenius norm of all the coefficients of the matrices. */
export function normOfAll<T>(
  field: FloatField<T>,
  matrices: readonly PolynomialMatrix<T>[],
): number {
  return Math.hypot(...matrices.map((M) => coefficientNorm(field, M)));
}

/** The members divided by a number. Distances scale with the data, and factors do not change. */
export function dividedBy<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  unit: number,
): Member<T>[] {
  const factor = field.fromNumber(1 / unit);
  return pair.map((member) => ({ ...member, matrix: member.matrix.map((p) => p.scale(factor)) }));
}

/** Refuses a pair whose leading coefficient matrices share a null vector. */
export function requireNoRootAtInfinity<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  names: string,
  context: Context,
): void {
  const [first, second] = pair.map(({ matrix, degree }) => {
    const leading = matrix.coefficient(degree);
    return leading.scale(field.fromNumber(1 / (frobeniusNorm(leading) || 1)));
  });
  if (constantRank(first.above(second), context) === first.columns) return;
  throw new PolymatError(
    'singular',
    `The leading coefficient matrices of ${names} together lack full rank: they have a common root at infinity.`,
  );
}

/** The number ℓ of block columns with which the resultant's null space shows only common roots. */
export function resultantLength<T>(pair: readonly Member<T>[]): number {
  return Math.max(...pair.map(({ degree }) => degree), 1) * (pair[0].matrix.columns + 1);
}

/**
 * The rows sᵏ·A and sᵏ·B of degree below ℓ, lowest power first, and zero rows to make it tall.
 * Fazzi, Guglielmi and Markovsky, equation 7.
 */
export function resultant<T>(pair: readonly Member<T>[], context: Context): Matrix<T> {
  const { field, columns: width } = pair[0].matrix;
  const length = resultantLength(pair);
  requireWithinLimit('dimension', length * width, 'The resultant', context);
  const [first, second] = pair.map(({ matrix, degree }) =>
    Matrix.build(field, (length - degree) * matrix.rows, length * width, (i, j) =>
      matrix
        .get(i % matrix.rows, j % width)
        .coefficient(Math.floor(j / width) - Math.floor(i / matrix.rows)),
    ),
  );
  const lacking = Math.max(first.columns - first.rows - second.rows, 0);
  return first.above(second, Matrix.zeros(field, lacking, first.columns));
}

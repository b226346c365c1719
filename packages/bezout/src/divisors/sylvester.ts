import {
  poll,
  Polynomial,
  PolynomialMatrix,
  range,
  requireWithinLimit,
  tabulate,
  type Context,
  type Field,
} from '@polymat/poly-core';

/** A greatest common right divisor of the rows of a matrix, and its left minimal indices. */
export interface RowDivisor<T> {
  readonly R: PolynomialMatrix<T>;
  readonly indices: number[];
}

/** The coefficients of a polynomial row, highest power first, as in a Sylvester matrix. */
export function flattenRow<T>(row: readonly Polynomial<T>[], degree: number): T[] {
  return range(degree + 1).flatMap((k) => row.map((entry) => entry.coefficient(degree - k)));
}

/** The inverse of `flattenRow`. */
export function unflattenRow<T>(
  field: Field<T>,
  flat: readonly T[],
  width: number,
): Polynomial<T>[] {
  return tabulate(
    width,
    (j) => new Polynomial(field, flat.filter((_, at) => at % width === j).reverse()),
  );
}

/**
 * The shifted row echelon form of the generalized Sylvester matrix, one block row after the other.
 * A row that vanishes in block k is a dual dynamical index k, and the last block is a row reduced
 * divisor once its pivots lie in different columns. Bitmead et al. (1978), theorems 1 to 3.
 */
export function divisorBySylvester<T>(F: PolynomialMatrix<T>, context: Context): RowDivisor<T> {
  const { field, columns: width, degree } = F;
  requireWithinLimit('dimension', (degree + 1) * width, 'The Sylvester matrix', context);
  const pivotRows = new Map<number, T[]>();
  const indices: number[] = [];
  let block = F.toArray().map((row) => flattenRow(row, degree));

  for (let k = 0; ; k++) {
    const kept: { row: T[]; pivot: number }[] = [];
    for (const shifted of block) {
      poll(context, 'Sylvester rows', pivotRows.size);
      const row = [...shifted];
      const pivot = eliminate(field, row, k * width, pivotRows);
      if (pivot < 0) {
        indices.push(k);
        continue;
      }
      const monic = row.map((a) => field.div(a, row[pivot]));
      pivotRows.set(k * width + pivot, monic.slice(pivot));
      kept.push({ row: monic, pivot });
    }
    block = kept.map(({ row }) => row);
    if (new Set(kept.map(({ pivot }) => pivot % width)).size === kept.length) {
      const rows = block.map((row) => unflattenRow(field, row, width));
      return { R: PolynomialMatrix.from(field, rows, width), indices };
    }
  }
}

/** Clears the row, which starts in column `offset`, up to its first new pivot; −1 if none is left. */
function eliminate<T>(
  field: Field<T>,
  row: T[],
  offset: number,
  pivotRows: ReadonlyMap<number, readonly T[]>,
): number {
  for (let at = 0; at < row.length; at++) {
    const factor = row[at];
    if (field.isZero(factor)) continue;
    const earlier = pivotRows.get(offset + at);
    if (!earlier) return at;
    earlier.forEach((a, j) => (row[at + j] = field.sub(row[at + j], field.mul(factor, a))));
  }
  return -1;
}

import {
  echelon,
  Polynomial,
  PolynomialMatrix,
  range,
  type Context,
  type Matrix,
} from '@polymat/poly-core';

/** The row cᵢ·A^power of an observability matrix. */
export interface Place {
  readonly row: number;
  readonly power: number;
}

/** All powers of the first row, then of the next. The relations are then in lower Hermite form. */
export function byRows(rows: readonly number[], powers: number): Place[] {
  return rows.flatMap((row) => range(powers).map((power) => ({ row, power })));
}

/** Each power of all rows in turn. The relations are then both row and column reduced. */
export function byPowers(rows: readonly number[], powers: number): Place[] {
  return range(powers).flatMap((power) => rows.map((row) => ({ row, power })));
}

/**
 * The left denominator of a system, from the blocks C, C·A, C·A², … of its observability matrix or
 * those of a Hankel matrix. Its row i tells how the first dependent cᵢ·Aᵏ depends on the rows before
 * it in the search. Kase (2005), corollary of theorem 2; Kase and Mutoh, lemmas 2 and 3.
 */
export function rowRelations<T>(
  blocks: readonly Matrix<T>[],
  search: readonly Place[],
  context: Context,
): PolynomialMatrix<T> {
  const { field, rows } = blocks[0];
  const stacked = blocks[0]
    .selectRows([])
    .above(...search.map(({ row, power }) => blocks[power].selectRows([row])));
  const { R, pivots } = echelon(stacked.transpose(), context);
  const relations = range(rows).map((i) => {
    const dependent = search.findIndex(({ row }, k) => row === i && !pivots.includes(k));
    const coefficients = range(rows).map(() => blocks.map(() => field.zero));
    coefficients[i][search[dependent].power] = field.one;
    pivots.forEach((pivot, k) => {
      const { row, power } = search[pivot];
      coefficients[row][power] = field.neg(R.get(k, dependent));
    });
    return coefficients.map((list) => new Polynomial(field, list));
  });
  return PolynomialMatrix.from(field, relations, rows);
}

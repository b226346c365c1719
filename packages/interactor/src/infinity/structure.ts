import {
  ascending,
  constantInverse,
  constantRank,
  echelon,
  Matrix,
  PolymatError,
  PolynomialMatrix,
  range,
  solveLinear,
  sum,
  type Context,
} from '@polymat/poly-core';
import { areDependent, leadingRows, powersOfS } from './leading-rows.js';
import { coefficientOfProduct, type Series } from './series.js';

/** K = lim L·G has full row rank. */
export interface Interactor<T> {
  readonly L: PolynomialMatrix<T>;
  readonly K: Matrix<T>;
}

/**
 * The triangular interactor of Wolovich and Falb (1976), or `null` if the rows of G are dependent.
 * Each row in turn is multiplied by s, less what the earlier rows give, until its limit is new.
 */
export function findInteractor<T>(G: Series<T>, context: Context): Interactor<T> | null {
  if (G.rows > G.columns || G.isDeficient) return null;
  const { relativeDegrees, Bstar } = leadingRows(G, context);
  if (!relativeDegrees.every((degree) => degree !== null)) return null;
  const diagonal = powersOfS(G.field, relativeDegrees);
  if (constantRank(Bstar, context) === G.rows) return { L: diagonal, K: Bstar };

  let found = noRows(G);
  for (const i of range(G.rows)) {
    let row = diagonal.selectRows([i]);
    for (let steps = 0; found.L.rows === i; steps++) {
      if (areDependent(G, range(i + 1), steps, context)) return null;
      ({ found, row } = advance(G, found, row, context));
    }
  }
  return found;
}

/** The same, for a G that must have full row rank. */
export function triangularInteractor<T>(G: Series<T>, context: Context): Interactor<T> {
  const found = findInteractor(G, context);
  if (found) return found;
  throw rankRefusal(G, 'output');
}

/** `line` says what the rows of G are to the plant. */
export function rankRefusal<T>(G: Series<T>, line: string): PolymatError {
  const cause =
    G.rows > G.columns
      ? `it has ${G.rows} of them and only ${G.columns} on the other side`
      : 'they are dependent';
  return new PolymatError(
    'singular',
    `The plant must have rank ${G.rows}, one for each ${line}, but ${cause}. Leave out the ${line}s that are too many.`,
  );
}

/** The fᵢ of a triangular interactor. */
export function indicesOf<T>(L: PolynomialMatrix<T>): number[] {
  return L.diagonal().map((entry) => entry.degree);
}

/** δ = Σ eᵢ − deg det L, for a triangular interactor. */
export function leastOrderOf<T>(L: PolynomialMatrix<T>): number {
  return sum(L.columnDegrees()) - sum(indicesOf(L));
}

/**
 * The orders of the zeros at infinity of a G of full row rank. If all rows advance together, as in
 * Silverman's algorithm, each is done after as many steps as its order.
 */
export function infiniteZeroOrders<T>(
  G: Series<T>,
  { L }: Interactor<T>,
  context: Context,
): number[] {
  if (leastOrderOf(L) === 0) return ascending(indicesOf(L));
  let found = noRows(G);
  let pending = range(G.rows).map((i) =>
    PolynomialMatrix.identity(G.field, G.rows).selectRows([i]),
  );
  for (let steps = 0; pending.length > 0 && steps <= L.degree; steps++) {
    pending = pending.flatMap((row) => {
      const next = advance(G, found, row, context);
      const isDone = next.found !== found;
      found = next.found;
      return isDone ? [] : [next.row];
    });
  }
  return found.L.rowDegrees();
}

/** The multiple of an interactor whose K is in reduced row echelon form. */
export function identityInteractor<T>({ L, K }: Interactor<T>, context: Context): Interactor<T> {
  const { R, pivots } = echelon(K, context);
  const inverse = constantInverse(K.selectColumns(pivots), context);
  return { L: PolynomialMatrix.of(inverse).mul(L, context), K: R };
}

function noRows<T>({ field, rows, columns }: Series<T>): Interactor<T> {
  return { L: PolynomialMatrix.zeros(field, 0, rows), K: Matrix.zeros(field, 0, columns) };
}

/** Adds a row with a new limit to those found. Else it cancels the limit, and multiplies by s. */
function advance<T>(
  G: Series<T>,
  found: Interactor<T>,
  row: PolynomialMatrix<T>,
  context: Context,
): { found: Interactor<T>; row: PolynomialMatrix<T> } {
  const limit = coefficientOfProduct(row, G, 0, context);
  const weights = solveLinear(found.K.transpose(), limit.transpose(), context);
  if (!weights) return { found: { L: found.L.above(row), K: found.K.above(limit) }, row };
  const rest = row.sub(PolynomialMatrix.of(weights.transpose()).mul(found.L, context));
  return { found, row: rest.map((entry) => entry.shift(1)) };
}

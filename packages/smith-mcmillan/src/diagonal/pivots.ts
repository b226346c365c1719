import {
  complement,
  lazy,
  range,
  type Context,
  type PolynomialMatrix,
  type Random,
} from '@polymat/poly-core';
import { randomColumnMixer } from './projection.js';

/** [block, right; below, corner] is equivalent to the matrix, and `block` is square. */
export interface Partition<T> {
  readonly block: PolynomialMatrix<T>;
  readonly right: PolynomialMatrix<T>;
  readonly below: PolynomialMatrix<T>;
  readonly corner: PolynomialMatrix<T>;
}

const MAGNITUDE = 99;

/**
 * Pivots to try at a point where M loses at most `nullity` of its rank. Large blocks come first,
 * since the heavy primitives invert them at once. Single entries come last: one is sure to serve.
 */
export function* pivotCandidates<T>(
  M: PolynomialMatrix<T>,
  rank: number,
  nullity: number,
  random: Random,
  context: Context,
): Generator<Partition<T>> {
  const mixColumns = (X: PolynomialMatrix<T>): PolynomialMatrix<T> =>
    X.mul(randomColumnMixer(M.field, X.columns, MAGNITUDE, random), context);
  const mixed = lazy(() => mixColumns(mixColumns(M).transpose()).transpose());
  for (const size of blockSizes(rank, nullity)) {
    yield partition(M, range(size), range(size));
    yield partition(mixed(), range(size), range(size));
  }
  const positions = range(M.entries.length).filter((k) => !M.entries[k].isZero());
  for (const k of positions.sort((a, b) => M.entries[a].degree - M.entries[b].degree)) {
    yield partition(M, [Math.floor(k / M.columns)], [k % M.columns]);
  }
}

/** Descending. Without a useful bound on the nullity, it is guessed to be 1, 2, 4, …. */
function blockSizes(rank: number, nullity: number): number[] {
  if (nullity < rank) return [rank - nullity];
  const sizes: number[] = [];
  for (let guess = 1; guess < rank - 1; guess *= 2) sizes.push(rank - guess);
  return [...sizes, 1];
}

function partition<T>(M: PolynomialMatrix<T>, rows: number[], columns: number[]): Partition<T> {
  const [otherRows, otherColumns] = [complement(rows, M.rows), complement(columns, M.columns)];
  return {
    block: M.select(rows, columns),
    right: M.select(rows, otherColumns),
    below: M.select(otherRows, columns),
    corner: M.select(otherRows, otherColumns),
  };
}

import {
  complement,
  lazy,
  range,
  type Context,
  type PolynomialMatrix,
  type CramerSolution,
  seededRandom,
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
  context: Context,
): Generator<Partition<T>> {
  yield* leadingBlocks(M, blockSizes(rank, nullity), context);
  const positions = range(M.entries.length).filter((k) => !M.entries[k].isZero());
  for (const k of positions.sort((a, b) => M.entries[a].degree - M.entries[b].degree)) {
    yield partition(M, [Math.floor(k / M.columns)], [k % M.columns]);
  }
}

/** For each size, the leading block of M, and then that of a random equivalent of M. */
export function* leadingBlocks<T>(
  M: PolynomialMatrix<T>,
  sizes: readonly number[],
  context: Context,
): Generator<Partition<T>> {
  const random = seededRandom(context);
  const mixColumns = (X: PolynomialMatrix<T>): PolynomialMatrix<T> =>
    X.mul(randomColumnMixer(M.field, X.columns, MAGNITUDE, random), context);
  const mixed = lazy(() => mixColumns(mixColumns(M).transpose()).transpose());
  for (const size of sizes) {
    yield partition(M, range(size), range(size));
    yield partition(mixed(), range(size), range(size));
  }
}

/** det(block)·(corner − below·block⁻¹·right), from the solution for `block` and `right`. */
export function schurComplement<T>(
  { below, corner }: Partition<T>,
  { N, determinant }: CramerSolution<T>,
  context: Context,
): PolynomialMatrix<T> {
  return corner.scale(determinant).sub(below.mul(N, context));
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

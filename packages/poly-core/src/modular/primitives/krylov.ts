import { wordModulus } from '../../fields/prime-field.js';
import type { Echelon } from '../../linear/echelon.js';
import type { Matrix } from '../../matrices/matrix.js';
import { poll, type Context } from '../../runtime/context.js';
import { complement, maximum, range, sum } from '../../runtime/sequences.js';
import { liftUntilCertified, shapeModuloPrime } from '../lifting.js';
import { residueKrylovSpace } from '../residues/systems.js';
import {
  echelonOfImage,
  imageOfEchelon,
  modularEchelon,
  spansRows,
  withResidues,
} from './echelon.js';

/**
 * The controllable subspace, as the row space of an echelon form. The powers of A are taken only
 * modulo primes, which never raise the dimension. So an invariant subspace of the modular dimension
 * that holds the columns of B is the right one.
 */
export function modularKrylovSpace<T>(A: Matrix<T>, B: Matrix<T>, context: Context): Echelon<T> {
  return liftUntilCertified(
    A.field,
    {
      inputs: [A.entries, B.entries],
      compute: ([a, b], p) =>
        imageOfEchelon(residueKrylovSpace(withResidues(A, a), withResidues(B, b), p, context)),
      build: (shape, free) => echelonOfImage(A.field, A.rows, shape, free),
      holds: (space) => spansRows(space, B.transpose(), context) && isInvariant(space, A, context),
    },
    context,
  );
}

/** Whether A maps the row space of R into itself: Y·A·Rᵀ = 0, where Y = [−Xᵀ, I] annihilates it. */
function isInvariant<T>({ R, pivots }: Echelon<T>, A: Matrix<T>, context: Context): boolean {
  const rest = complement(pivots, A.rows);
  if (rest.length === 0) return true;
  const X = R.selectColumns(rest).transpose();
  const YA = A.selectRows(rest).sub(X.mul(A.selectRows(pivots), context));
  return YA.selectColumns(rest).mul(X, context).equals(YA.selectColumns(pivots).neg());
}

/**
 * How many of bⱼ, A·bⱼ, … are among the first independent columns of [B, A·B, …], given the
 * dimension of their span. What is independent modulo a prime is independent. A chain that ends
 * there before the span is full may only seem to, and is decided on the exact vectors.
 */
export function modularKrylovLengths<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  dimension: number,
  context: Context,
): number[] {
  const unlucky = new Set<string>();
  for (;;) {
    const lengths = shapeModuloPrime(A.field, [A.entries, B.entries], ([a, b], p) => {
      const space = residueKrylovSpace(withResidues(A, a), withResidues(B, b), p, context);
      const serves = space.pivots.length === dimension && !unlucky.has(space.lengths.join());
      return serves ? space.lengths : undefined;
    });
    if (wordModulus(A.field) || chainsEnd(A, B, lengths, context)) return [...lengths];
    unlucky.add(lengths.join());
  }
}

/** Whether each chain that is followed by an independent vector really ends at its length. */
function chainsEnd<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  lengths: readonly number[],
  context: Context,
): boolean {
  // Aᵏ·bⱼ has the place k·m + j. The vectors up to the last early end are needed.
  const m = B.columns;
  const ends = lengths.map((length, j) => length * m + j);
  const lastIndependent = maximum(ends) - m;
  const last = maximum(ends.filter((end) => end < lastIndependent));
  if (last < 0) return true;
  const counts = ends.map((end, j) => Math.floor((Math.min(end, last) - j) / m) + 1);
  const { vectors, chains } = krylovVectors(A, B, counts, context);
  const { pivots } = modularEchelon(vectors, context);
  const found = (j: number): number => pivots.filter((pivot) => chains[pivot] === j).length;
  return range(m).every((j) => found(j) === Math.min(counts[j], lengths[j]));
}

/** The vectors Aᵏ·bⱼ for k < counts[j], in the order of [B, A·B, …], and the chain j of each. */
export function krylovVectors<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  counts: readonly number[],
  context: Context,
): { vectors: Matrix<T>; chains: number[] } {
  const blocks: Matrix<T>[] = [];
  const chains: number[] = [];
  let [block, alive] = [B, range(B.columns)];
  for (let k = 0; k < maximum(counts); k++) {
    poll(context, 'Krylov vectors', chains.length, sum(counts));
    block = block.selectColumns(range(alive.length).filter((place) => counts[alive[place]] > k));
    alive = alive.filter((j) => counts[j] > k);
    if (k > 0) block = A.mul(block, context);
    blocks.push(block);
    chains.push(...alive);
  }
  return { vectors: B.selectColumns([]).beside(...blocks), chains };
}

import { maximum, range, sum } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { wordModulus } from '../fields/prime-field.js';
import type { Matrix } from '../matrices/matrix.js';
import { shapeModuloPrime } from '../modular/lifting.js';
import { residueKrylovSpace } from '../residues/systems.js';
import { modularEchelon, withResidues } from '../linear/modular-echelon.js';

/**
 * How many of bⱼ, A·bⱼ, … are among the first independent columns of [B, A·B, …], given the counts
 * modulo a prime that keeps their sum. What is independent modulo a prime is independent. But a
 * chain that ends before the span is full may only seem to, and is decided on the exact vectors.
 */
export function certifiedKrylovLengths<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  modular: readonly number[],
  context: Context,
): number[] {
  const unlucky = new Set<string>();
  let lengths = modular;
  while (!wordModulus(A.field) && !chainsEnd(A, B, lengths, context)) {
    unlucky.add(lengths.join());
    lengths = shapeModuloPrime(A.field, [A.entries, B.entries], ([a, b], p) => {
      const found = residueKrylovSpace(withResidues(A, a), withResidues(B, b), p, context).lengths;
      return sum(found) === sum(modular) && !unlucky.has(found.join()) ? found : undefined;
    });
  }
  return [...lengths];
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

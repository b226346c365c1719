import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { chooseEngine } from '../fields/engine.js';
import { requireExactField } from '../fields/requirements.js';
import type { Matrix } from '../matrices/matrix.js';
import { modularKalmanStep } from './modular-kalman.js';
import { echelon } from '../linear/echelon.js';
import { krylovVectors } from './modular-krylov.js';

export interface KrylovBasis<T> {
  /** The first independent columns of [B, A·B, A²·B, …], in that order. */
  readonly basis: Matrix<T>;
  /** For each column bⱼ of B, how many of bⱼ, A·bⱼ, … are among them. */
  readonly lengths: number[];
}

/** A basis of the controllable subspace of (A, B), in an exact field. */
export function krylovBasis<T>(A: Matrix<T>, B: Matrix<T>, context: Context = {}): KrylovBasis<T> {
  requireExactField(A.field, 'A Krylov basis');
  requireSquare('A', A);
  requireShape('B', B, { rows: A.rows });
  return chooseEngine(A.field, { generic: growBasis<T>, modular: basisOfLengths })(A, B, context);
}

function basisOfLengths<T>(A: Matrix<T>, B: Matrix<T>, context: Context): KrylovBasis<T> {
  const lengths = modularKalmanStep(
    { A, B, C: A.selectRows([]), D: B.selectRows([]) },
    context,
  ).lengths();
  return { basis: krylovVectors(A, B, lengths, context).vectors, lengths };
}

function growBasis<T>(A: Matrix<T>, B: Matrix<T>, context: Context): KrylovBasis<T> {
  const lengths = new Array<number>(B.columns).fill(0);
  let basis = B.selectColumns([]);
  let block = B;
  let chains = range(B.columns);
  while (chains.length > 0 && basis.columns < A.rows) {
    poll(context, 'Krylov vectors', basis.columns, A.rows);
    const known = basis.columns;
    const { pivots } = echelon(basis.beside(block), context);
    const independent = pivots.slice(known).map((pivot) => pivot - known);
    const added = block.selectColumns(independent);
    chains = independent.map((j) => chains[j]);
    for (const chain of chains) lengths[chain]++;
    basis = basis.beside(added);
    block = A.mul(added, context);
  }
  return { basis, lengths };
}

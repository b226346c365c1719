import { complement, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { selectStates, type DenseModel } from '../dense/dense-model.js';
import { reachableStates } from '../dense/graph.js';
import { inKernelMemory } from '../dense/kernels.js';
import type { Bordered } from '../orthogonal/hessenberg.js';
import { cutHiddenModes } from './modal-test.js';
import {
  indicesFromRanks,
  isDoubtful,
  reduceToStaircase,
  type Staircase,
  type Yardstick,
} from './staircase.js';

/** A = [A₁₁, A₁₂; 0, A₂₂] and B = [B₁; 0], with (A₁₁, B₁) controllable. */
export interface Separation {
  /** Unitarily similar to the given model. */
  readonly model: DenseModel;
  /** The size of A₁₁. */
  readonly order: number;
  readonly indices: number[];
}

/**
 * Separates the controllable states from the others: by the pattern of zeros, then by a staircase,
 * and then, if that leaves a doubt, mode by mode. A stage that finds nothing changes nothing.
 */
export function separate(given: DenseModel, yardstick: Yardstick, context: Context): Separation {
  const size = given.A.rows;
  const reachable = reachableStates(given.A, given.B);
  let model = selectStates(given, [...reachable, ...complement(reachable, size)]);
  let order = reachable.length;

  const attempt = (reduce: (form: Bordered) => number): boolean => {
    const copy = { A: model.A.copy(), B: model.B.copy(), C: model.C.copy(), D: model.D };
    const left = reduce({ A: copy.A.rowBlock(0, order), B: copy.B.rowBlock(0, order), C: copy.C });
    if (left === order) return false;
    [model, order] = [copy, left];
    return true;
  };
  let staircase: Staircase = { ranks: [], pivots: [], rounds: false };
  const climb = ({ A, B, C }: Bordered): number => {
    staircase = inKernelMemory([A, B, C], (A, B, C) =>
      reduceToStaircase({ A, B, C }, 0, yardstick, context),
    );
    return sum(staircase.ranks);
  };

  attempt(climb);
  if (isDoubtful(staircase, model.A.block(0, order, 0, order), yardstick, context)) {
    if (attempt((form) => cutHiddenModes(form, yardstick, context))) attempt(climb);
  }
  return { model, order, indices: indicesFromRanks(staircase.ranks, given.B.columns) };
}

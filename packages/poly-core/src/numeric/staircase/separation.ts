import { describePlace } from '../../algebra/roots/root.js';
import { complement, range, sum } from '../../base/arrays/sequences.js';
import type { Context, RankDecision } from '../../base/runtime/context.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { selectStates, type DenseModel } from '../dense/dense-model.js';
import { reachableStates } from '../dense/graph.js';
import { inKernelMemory } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import type { SchurBlock } from '../qz/blocks.js';
import { moveToEnd } from '../qz/reordering.js';
import { schurBlocks } from '../qz/schur-form.js';
import { decideRank } from '../ranks/rank-rule.js';
import { noBorder, type Bordered } from '../reductions/bordered.js';
import { SchurVectors } from '../roots/schur-vectors.js';
import { StructuredDistance } from './backward-error.js';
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
  /** The unitary Q with A = Qᴴ·(the given A)·Q. */
  readonly basis: Dense;
  /** The size of A₁₁. */
  readonly order: number;
  readonly indices: number[];
}

/** The data that a model was projected from, and the orthonormal columns of that projection. */
export interface Source {
  readonly A: Dense;
  readonly B: Dense;
  readonly basis?: Dense;
}

/**
 * Separates the controllable states from the others: by the pattern of zeros, then by a staircase,
 * and then, if that may have amplified rounding errors, mode by mode. Without a tolerance a mode is
 * cut only if the source can be moved there with its zeros staying zero.
 */
export function separate(
  given: DenseModel,
  yardstick: Yardstick,
  context: Context,
  source: Source = given,
): Separation {
  const size = given.A.rows;
  const reachable = reachableStates(given.A, given.B);
  const C = joinBlocks([[given.C], [Dense.identity(size, given.A.complex)]]);
  const sorted = selectStates({ ...given, C }, [...reachable, ...complement(reachable, size)]);
  const start = { model: sorted, order: reachable.length };

  const decisions: RankDecision[] = [];
  const record = context.onRankDecision && ((decision: RankDecision) => decisions.push(decision));
  const found = reduce(start, yardstick, { ...context, onRankDecision: record });
  const standing =
    found.order < start.order && context.tolerance === undefined
      ? confirm(start, found, source, yardstick, context)
      : found;
  for (const decision of decisions) {
    if (standing === found || decision.rank === decision.singularValues.length)
      context.onRankDecision?.(decision);
  }

  const { model, order, ranks } = standing;
  return {
    model: { ...model, C: model.C.rowBlock(0, given.C.rows) },
    basis: model.C.rowBlock(given.C.rows),
    order,
    indices: indicesFromRanks(ranks, given.B.columns),
  };
}

/** A model whose states from `order` on are cut. The last rows of its C hold the basis. */
interface Stage {
  readonly model: DenseModel;
  readonly order: number;
}

interface Reduced extends Stage {
  readonly ranks: readonly number[];
}

/** Runs a reduction on a copy of the leading states. One that cuts nothing changes nothing. */
function tryReduction(stage: Stage, reduction: (form: Bordered) => number): Stage {
  const { A, B, C, D } = stage.model;
  const model = { A: A.copy(), B: B.copy(), C: C.copy(), D };
  const [rowsOfA, rowsOfB] = [model.A, model.B].map((M) => M.rowBlock(0, stage.order));
  const order = reduction({ A: rowsOfA, B: rowsOfB, C: model.C });
  return order === stage.order ? stage : { model, order };
}

function climb(stage: Stage, yardstick: Yardstick, context: Context): Stage & Staircase {
  let staircase: Staircase = { ranks: [], pivots: [], rounds: false };
  const next = tryReduction(stage, (form) => {
    staircase = inKernelMemory([form.A, form.B, form.C], (A, B, C) =>
      reduceToStaircase({ A, B, C }, 0, yardstick, context),
    );
    return sum(staircase.ranks);
  });
  return { ...next, ...staircase };
}

function reduce(start: Stage, yardstick: Yardstick, context: Context): Reduced {
  const first = climb(start, yardstick, context);
  const { model, order } = first;
  if (!isDoubtful(first, model.A.block(0, order, 0, order), yardstick, context)) return first;
  const modal = tryReduction(first, (form) => cutHiddenModes(form, yardstick, context));
  return modal === first ? first : climb(modal, yardstick, context);
}

/** Puts back each mode that was cut, but is not uncontrollable within the structured distance. */
function confirm(
  start: Stage,
  found: Reduced,
  source: Source,
  yardstick: Yardstick,
  context: Context,
): Reduced {
  const { A, B, C, D } = found.model;
  const [top, end] = [found.order, start.order];
  const S = A.block(top, end, top, end).copy();
  const form = { ...noBorder(S), A: S, B: Dense.identity(S.rows, S.complex) };
  const blocks = schurBlocks(form, context);
  const cutBasis = C.block(C.rows - A.rows, C.rows, top, end);
  const inSource = source.basis ? multiply(source.basis, cutBasis, context) : cutBasis;
  const toSource = multiply(form.B, inSource.adjoint(), context);
  const distance = new StructuredDistance(source, yardstick, context);
  const hidden = hiddenBlocks(S, blocks, toSource, distance, yardstick, context);
  if (hidden.size === blocks.length) return found;

  let stage = start;
  if (hidden.size > 0) {
    moveToEnd(form, blocks, (block) => hidden.has(block), context);
    const model = { A: A.copy(), B, C: C.copy(), D };
    const rows = model.A.rowBlock(top, end);
    rows.assign(multiply(form.B, rows, context));
    for (const M of [model.A, model.C].map((whole) => whole.columnBlock(top, end)))
      M.assign(multiply(M, form.B.adjoint(), context));
    stage = { model, order: end - sum([...hidden].map((block) => block.length)) };
  }
  // The modes that are put back prolong the longest chain.
  return { ...stage, ranks: [...found.ranks, ...range(top, stage.order).map(() => 1)] };
}

/** The blocks of a Schur form that pass the test. `toSource` takes its left vectors to the source. */
function hiddenBlocks(
  S: Dense,
  blocks: readonly SchurBlock[],
  toSource: Dense,
  distance: StructuredDistance,
  { subject, size, describeMode = describePlace }: Yardstick,
  context: Context,
): Set<SchurBlock> {
  const left = new SchurVectors(S).reversed();
  const reversed = toSource.select(range(S.rows).reverse(), range(toSource.columns)).copy(true);
  let end = S.rows;
  const hidden = blocks.filter((block) => {
    const [value] = block;
    const y = left.vector(value, end - block.length, end);
    end -= block.length;
    // No change of the data is smaller than the spacing of doubles.
    const share = Math.max(distance.of(value, multiply(y, reversed, context)), Number.EPSILON / 2);
    const question = {
      subject: `the ${subject} of the mode at ${describeMode(value)}`,
      size,
      norm: 1,
    };
    return decideRank([Math.min(share, 1)], question, context) === 0;
  });
  return new Set(hidden);
}

import { maximum, range, sum } from '../../base/arrays/sequences.js';
import type { Context, RankDecision } from '../../base/runtime/context.js';
import { illConditioned } from '../../base/runtime/error.js';
import { negated, rescale } from '../balancing/fit.js';
import { restoreUnits } from '../balancing/model.js';
import { balanceCoefficients } from '../balancing/polynomial-matrix.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { blocksOf, systemMatrix, type DenseModel } from '../dense/dense-model.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { solveSquare } from '../orthogonal/lu.js';
import { decompose } from '../orthogonal/svd.js';
import { dropBelow, dropIdleColumns, dropRounding } from '../ranks/noise.js';
import { decideRank, rankTolerance } from '../ranks/rank-rule.js';
import type { Bordered } from '../reductions/bordered.js';
import { deflate, pencilNorms, type Deflation, type PencilNorms } from './deflation.js';
import { shiftAndInvert, type DenseDescriptor } from './shift-invert.js';
import { singularError } from './structure.js';

/** G = C·(sI − A)⁻¹·B + D + P₁·s + P₂·s² + … */
export interface DenseSplit {
  readonly proper: DenseModel;
  /** P₁, P₂, … */
  readonly powers: Dense[];
}

/**
 * Splits C·(sE − A)⁻¹·B + D into a model of all its finite modes and a polynomial. Refuses a
 * singular pencil with `singular`, and calls it by `name` then.
 */
export function splitDescriptor(
  given: DenseModel,
  E: Dense,
  name: string,
  context: Context,
): DenseSplit {
  const { model: balanced, exponents } = balanceDescriptor(given, E, context);
  const { model, norms, rest, leftIndices, infiniteBlocks } = deflateBothWays(balanced, context);
  if (leftIndices.length > 0) throw singularError(name);

  const parts = decouple(model, rest.A.rows, maximum(infiniteBlocks, 1), norms, context);
  if (!parts) throw singularError(name);
  const { inputs, outputs, time } = exponents;
  return {
    proper: restoreUnits(parts.proper, exponents),
    powers: parts.powers.map((P, k) =>
      rescale(P, negated(outputs), negated(inputs), -(k + 1) * time),
    ),
  };
}

/** A model in the staircase form of its pencil, with the decisions that led to it. */
interface DeflatedModel extends Deflation {
  readonly model: DenseDescriptor;
  readonly norms: PencilNorms;
  readonly decisions: RankDecision[];
}

/**
 * A pencil counts as singular, and a mode as infinite, only if `shiftAndInvert` agrees. A tolerance
 * asks for the distance in norm, which the staircase of the pencil itself measures.
 */
function deflateBothWays(balanced: DenseDescriptor, context: Context): DeflatedModel {
  const deflateModel = (model: DenseDescriptor, isRegular: boolean): DeflatedModel => {
    const norms = pencilNorms(model.A, model.E);
    const decisions: RankDecision[] = [];
    const record = context.onRankDecision && ((decision: RankDecision) => decisions.push(decision));
    const deflation = deflate(model, norms, { ...context, onRankDecision: record }, isRegular);
    return { model, norms, decisions, ...deflation };
  };
  const inverted = context.tolerance === undefined ? shiftAndInvert(balanced, context) : undefined;
  const direct = deflateModel(balanced, false);
  const other = inverted && deflateModel(inverted, true);
  const isBetter =
    other && (direct.leftIndices.length > 0 || other.rest.A.rows > direct.rest.A.rows);
  const chosen = isBetter ? other : direct;
  for (const decision of chosen.decisions) context.onRankDecision?.(decision);
  if (other && direct.leftIndices.length === 0) {
    const [one, two] = [direct, other].map(({ infiniteBlocks }) => describeBlocks(infiniteBlocks));
    const doubt =
      `By the scaling of its equations the pencil has ${one}, or ${two}. ` +
      'Its fastest modes are lost to rounding, so the order and all that follows are in doubt.';
    if (String(direct.infiniteBlocks) !== String(other.infiniteBlocks))
      context.onWarning?.(illConditioned(doubt));
  }
  return chosen;
}

function describeBlocks(sizes: readonly number[]): string {
  return `${sum(sizes)} infinite modes in ${sizes.length} chains`;
}

function balanceDescriptor(
  given: DenseModel,
  E: Dense,
  context: Context,
): {
  model: DenseDescriptor;
  exponents: { inputs: number[]; outputs: number[]; time: number };
} {
  const order = E.rows;
  const M = systemMatrix(given);
  const N = Dense.zeros(M.rows, M.columns, M.complex);
  N.block(0, order, 0, order).assign(E);
  M.block(order, M.rows, order, M.columns).clear();
  const { coefficients, rows, columns, time } = balanceCoefficients([M, N], context);
  const [inputs, outputs] = [columns.slice(order), rows.slice(order)];
  const model = {
    ...blocksOf(coefficients[0], order),
    D: rescale(given.D, outputs, inputs),
    E: blocksOf(coefficients[1], order).A,
  };
  return { model, exponents: { inputs, outputs, time } };
}

/**
 * After `deflate`, the last rows say (sE₁ − A₁)·x₁ = B₁·u with A₁⁻¹·E₁ nilpotent, so x₁ = X(s)·u for
 * a polynomial X. The first rows then say s·x₂ = F·x₂ + W(s)·u, and W = (sI − F)·Q(s) + G.
 */
function decouple(
  { A, E, B, C, D }: Required<Bordered> & DenseModel,
  finite: number,
  index: number,
  { size, normOfA, normOfE }: PencilNorms,
  context: Context,
): DenseSplit | null {
  const infinite = size - finite;
  const last = joinBlocks([[A.columnBlock(0, infinite), E.columnBlock(0, infinite), B]]);
  const lower = last.rowBlock(finite);
  const algebraic = solveSquare(
    lower.columnBlock(0, infinite),
    lower.columnBlock(infinite),
    context,
  );
  const upper = joinBlocks([[A.block(0, finite, infinite, size), last.rowBlock(0, finite)]]);
  const dynamic = solveSquare(E.block(0, finite, infinite, size), upper, context);
  if (!algebraic || !dynamic) return null;

  const N = algebraic.columnBlock(0, infinite);
  const X = [algebraic.columnBlock(infinite).scale(-1)];
  while (X.length < index) X.push(multiply(N, X[X.length - 1], context));

  // Horner's scheme, from the top: terms[k + 1] is Qₖ, and terms[0] is G.
  const F = dynamic.columnBlock(0, finite);
  const terms = range(index + 1).map(() => Dense.zeros(finite, B.columns, A.complex));
  terms[0].assign(dynamic.columnBlock(size + infinite));
  for (let k = index; k >= 0; k--) {
    if (k > 0) addProduct(terms[k], dynamic.columnBlock(size, size + infinite), X[k - 1], -1);
    if (k === index) continue;
    addProduct(terms[k], dynamic.columnBlock(finite, size), X[k]);
    addProduct(terms[k], F, terms[k + 1]);
  }

  const states = X.map((x, k) => joinBlocks([[x], [terms[k + 1]]]));
  const normOfStates = maximum([B, ...states].map((M) => M.norm()));
  const question = { size, norm: C.norm() * normOfStates };
  const [constant, ...powers] = states.map((x, k) => {
    const P = k === 0 ? addProduct(D.copy(), C, x) : multiply(C, x, context);
    const { values } = decompose(P, 'none', context);
    decideRank(
      values,
      { ...question, subject: `the coefficient of power ${k} at infinity` },
      context,
    );
    return dropBelow(P, rankTolerance(size, context) * question.norm);
  });
  // The solves round more than a reflection does, and balancing would lift what they leave.
  const rounding = rankTolerance(size) / 10;
  const clean = (M: Dense, norm: number): Dense =>
    dropBelow(dropIdleColumns(M, size, norm, context), rounding * norm);
  const proper = {
    A: dropRounding(F, size, normOfA / (normOfE || 1)),
    B: clean(terms[0], normOfStates),
    C: clean(C.columnBlock(infinite).adjoint(), C.norm()).adjoint(),
    D: constant,
  };
  return { proper, powers };
}

import { type Context, type RankDecision } from '../../base/runtime/context.js';
import { illConditioned } from '../../base/runtime/error.js';
import { balance } from '../balancing/model.js';
import { scaleAlongPaths } from '../balancing/path-scaling.js';
import { adjointModel, type DenseModel } from '../dense/dense-model.js';
import { ontoAxis } from '../ranks/noise.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { scaleEstimates } from '../roots/estimates.js';
import { sampledRank } from './normal-rank.js';
import {
  estimateRegularZeros,
  reduceOutputs,
  regularZeros,
  scaleOf,
  type Pass,
} from './system-reduction.js';
import type { SystemZeros } from './zeros.js';

/** A model with the finite zeros of another, and an invertible D; and the rest of that structure. */
interface Deflated extends Omit<SystemZeros, 'zeros'> {
  readonly regular: DenseModel;
}

/** The structure of the system matrix of a model, with error bounds for the zeros if asked for. */
export function modelZeros(given: DenseModel, context: Context, withErrors = false): SystemZeros {
  const { model, exponents } = balance(given, context);
  const { size, norm } = scaleOf(model);
  const { regular, ...structure } = deflateAndConfirm(model, context);
  const zeros = withErrors
    ? estimateRegularZeros(regular, norm, context)
    : ontoAxis(regularZeros(regular, context), size);
  return { zeros: scaleEstimates(zeros, 2 ** exponents.time), ...structure };
}

/**
 * The first Markov parameters of a sampled model are tiny in norm, though no rounding error could
 * make them vanish. So what the deflation drops must be negligible in the units of the paths too.
 */
function deflateAndConfirm(model: DenseModel, context: Context): Deflated {
  if (context.tolerance !== undefined || !context.onWarning) return deflateModel(model, context);
  let hasDropped = false;
  const onRankDecision = (decision: RankDecision): void => {
    hasDropped ||= decision.singularValues[decision.rank] > 0;
    context.onRankDecision?.(decision);
  };
  const found = deflateModel(model, { ...context, onRankDecision });
  if (!hasDropped) return found;
  const other = deflateModel(scaleAlongPaths(model), { ...context, onRankDecision: undefined });
  const [orders, otherOrders] = [found, other].map((part) => part.infiniteZeroOrders.join(', '));
  if (found.rank !== other.rank || orders !== otherOrders) {
    const doubt =
      `The zeros at infinity have the orders [${orders}] or [${otherOrders}], by the units of ` +
      'the states, so the finite zeros are in doubt too.';
    context.onWarning(illConditioned(doubt));
  }
  return found;
}

/** Deflates the infinite and the singular part of the system matrix (Emami-Naeini and Van Dooren 1982). */
function deflateModel(model: DenseModel, given: Context): Deflated {
  const scale = scaleOf(model);
  const { first, context } = firstPass(model, given);
  const rank = first.model.D.rows;
  const second =
    rank < model.D.columns ? reduceOutputs(adjointModel(first.model), scale, context, rank) : null;
  return {
    regular: second ? adjointModel(second.model) : first.model,
    rank,
    infiniteZeroOrders: first.infiniteZeroOrders,
    leftIndices: first.leftIndices,
    rightIndices: second?.leftIndices ?? [],
  };
}

/**
 * Each step can amplify the errors of those before, until they pass for rank. The transfer matrix at
 * a point has no such errors. If it refutes the rank, the steps are repeated with half of the digits.
 */
function firstPass(model: DenseModel, context: Context): { first: Pass; context: Context } {
  const scale = scaleOf(model);
  const reduce = (inner: Context): Pass =>
    reduceOutputs({ ...model, A: model.A.copy(), B: model.B.copy() }, scale, inner);
  const first = reduce(context);
  const coarse = { ...context, tolerance: Math.sqrt(rankTolerance(scale.size)) };
  const isSuspect = first.least <= coarse.tolerance * scale.norm;
  const rank = isSuspect ? sampledRank(model, context) : Infinity;
  if (rank >= first.model.D.rows) return { first, context };
  const again = reduce(coarse);
  return again.model.D.rows === rank ? { first: again, context: coarse } : { first, context };
}

import { isDiscrete } from '@polymat/loops';
import {
  balanceModel,
  constantRank,
  Matrix,
  PolymatError,
  withReferee,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { dualPair } from '../problem/hidden-modes.js';
import { requireNoUnstableHiddenMode, type Plant } from '../problem/plant.js';
import type { Weight } from '../problem/weights.js';
import { requireExcited, requireWeighted } from '../quadratic/existence.js';
import type { TakenWeights } from './problem.js';

/** Refuses with `no-solution`, and names the cause, unless an optimal controller exists. */
export function requireSolvable<T>(
  plant: Plant<T>,
  weights: TakenWeights<T>,
  context: Context,
): void {
  requireNoUnstableHiddenMode(plant, context);
  const { A, B, C } = plant.model;
  const { Q, Qy, W, Wu, Qi } = weights;
  if (Qi) requireTracking(plant.model, context);
  // A definite weight misses only hidden modes, which are stable. The integrals see what C sees.
  else if (isSingular(Q ?? Qy)) {
    const seen = Q?.matrix ?? Qy.matrix.mul(C, context);
    requireWeighted(dualPair({ A, C: seen }), Q ? 'Q' : 'Qy', context);
  }
  if (isSingular(W ?? Wu))
    requireExcited({ A, B: W?.matrix ?? B.mul(Wu.matrix, context) }, W ? 'W' : 'Wu', context);
}

function isSingular<T>({ root }: Weight<T>): boolean {
  return root.rows < root.columns;
}

/** Each constant output can be held just if [A, B; C, D] has full row rank at s = 0, or at z = 1. */
function requireTracking<T>(model: Model<T>, context: Context): void {
  const { A, B, C, D } = model;
  const [inputs, outputs] = [B.columns, C.rows];
  const refuse = (cause: string): never => {
    throw new PolymatError('no-solution', `Integral action cannot hold every output: ${cause}`);
  };
  if (inputs < outputs) {
    refuse(
      `there are ${outputs}, and only ${inputs} input${inputs === 1 ? '' : 's'}. Keep at most that many outputs, or leave out integral.`,
    );
  }
  const discrete = isDiscrete(model);
  const atRest = (one: Model<T>): Model<T> =>
    discrete ? { ...one, A: one.A.sub(Matrix.identity(one.A.field, A.rows)) } : one;
  const rankOf = (one: Model<T>, inner: Context): number =>
    constantRank(one.A.beside(one.B).above(one.C.beside(one.D)), inner);
  const rank = withReferee<Model<T>, number>(
    A.field,
    { A, B, C, D },
    {
      exact: (data, inner) => rankOf(atRest(data), inner),
      floating: (data, inner) =>
        rankOf(balanceModel(atRest(data), inner).model, { ...inner, referee: false }),
      decisions: (found) => ({ 'the rank of the plant in steady state': found }),
    },
    context,
  );
  if (rank === A.rows + outputs) return;
  refuse(
    `the plant has a zero at ${discrete ? 'z = 1' : 's = 0'}, where its gain has the rank ` +
      `${rank - A.rows}, not ${outputs}. Choose other outputs or inputs, or leave out integral.`,
  );
}

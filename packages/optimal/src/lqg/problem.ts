import { modelInDoubles } from '@polymat/loops';
import {
  isStateSpace,
  Matrix,
  PolymatError,
  type Context,
  type Model,
  type Warning,
} from '@polymat/poly-core';
import { dualPair } from '../problem/hidden-modes.js';
import type { Plant } from '../problem/plant.js';
import { takeConstant, takeWeight, type Weight, type WeightLike } from '../problem/weights.js';
import { takeSignalWeight } from '../quadratic/cost.js';

/**
 * The cost xᵀ·Q·x + uᵀ·R·u, and the covariances of the white noises w and v in x′ = A·x + B·u + w and
 * y = C·x + D·u + v. Each is the identity by default, but for Q and W.
 */
export interface LqgWeights<T> {
  /** Cᵀ·Qy·C by default. */
  readonly Q?: WeightLike<T>;
  /** The weight of the outputs, in place of Q. */
  readonly Qy?: WeightLike<T>;
  readonly R?: WeightLike<T>;
  /** B·Wu·Bᵀ by default. */
  readonly W?: WeightLike<T>;
  /** The covariance of a noise at the inputs, in place of W. */
  readonly Wu?: WeightLike<T>;
  readonly V?: WeightLike<T>;
  /** Gives each output an integrator of its error, so that there is none in steady state. */
  readonly integral?: boolean;
  /** The weight of those integrals. */
  readonly Qi?: WeightLike<T>;
}

/** The weights, with their shapes and signs checked. Only `integral` has a Qi. */
export type TakenWeights<T> = Readonly<
  Record<'Qy' | 'R' | 'Wu' | 'V', Weight<T>> & Partial<Record<'Q' | 'W' | 'Qi', Weight<T>>>
>;

/** The plant in doubles, and the weights in its states. */
export interface LqgProblem extends Readonly<Record<'Q' | 'R' | 'W' | 'V', Matrix<number>>> {
  readonly plant: Model<number>;
  readonly Qi?: Matrix<number>;
}

export function takeLqgWeights<T>(
  { model }: Plant<T>,
  given: LqgWeights<T>,
  context: Context,
): TakenWeights<T> {
  requireCompatible(given);
  const sizes = { state: model.A.rows, input: model.B.columns, output: model.C.rows };
  const take = (name: 'Q' | 'Qy' | 'W' | 'Wu' | 'Qi', rowOf: keyof typeof sizes): Weight<T> => {
    const sign = name === 'Qi' ? 'definite' : 'semidefinite';
    return takeWeight(
      model.A.field,
      given[name],
      { name, size: sizes[rowOf], rowOf, sign },
      context,
    );
  };
  return {
    Qy: take('Qy', 'output'),
    Wu: take('Wu', 'input'),
    R: takeSignalWeight(model, given.R, 'R', 'input', context),
    V: takeSignalWeight(dualPair(model), given.V, 'V', 'output', context),
    ...(given.Q !== undefined && { Q: take('Q', 'state') }),
    ...(given.W !== undefined && { W: take('W', 'state') }),
    ...(given.integral && { Qi: take('Qi', 'output') }),
  };
}

function requireCompatible<T>({ Q, Qy, W, Wu, integral = false, Qi }: LqgWeights<T>): void {
  const refuse = (message: string): never => {
    throw new PolymatError('bad-input', message);
  };
  if (Q !== undefined && Qy !== undefined) refuse('Give Q or Qy, not both.');
  if (W !== undefined && Wu !== undefined) refuse('Give W or Wu, not both.');
  if (typeof integral !== 'boolean') refuse('integral must be true or false.');
  if (Qi !== undefined && !integral) refuse('Qi is the weight of integrators. Add integral.');
}

export function lqgProblem<T>(
  plant: Plant<T>,
  weights: TakenWeights<T>,
  context: Context,
): LqgProblem {
  const { inputs, outputs } = plant.taken;
  const { A, B, C, D } =
    weights.Q || weights.W ? withStateWeights(plant.model, weights, context) : plant.doubles();
  const model = {
    A,
    B: B.sliceColumns(0, inputs),
    C: C.sliceRows(0, outputs),
    D: D.sliceRows(0, outputs).sliceColumns(0, inputs),
  };
  const weighted = weights.Q ? C.sliceRows(outputs) : weights.Qy.root.mul(model.C, context);
  const noise = weights.W
    ? B.sliceColumns(inputs)
    : model.B.mul(weights.Wu.root.transpose(), context);
  return {
    plant: model,
    Q: weighted.transpose().mul(weighted, context),
    R: weights.R.doubles,
    W: noise.mul(noise.transpose(), context),
    V: weights.V.doubles,
    Qi: weights.Qi?.doubles,
  };
}

/** As further outputs and inputs, the roots of Q and W follow each change of the coordinates. */
function withStateWeights<T>(
  model: Model<T>,
  { Q, W }: TakenWeights<T>,
  context: Context,
): Model<number> {
  const { A, B, C, D } = model;
  const [weighted, noise] = [Q, W].map((weight) =>
    weight ? takeConstant(A.field, weight.root, 'A weight', context) : A.sliceRows(0, 0),
  );
  const extended = {
    A,
    B: B.beside(noise.transpose()),
    C: C.above(weighted),
    D: D.directSum(Matrix.zeros(A.field, weighted.rows, noise.rows)),
  };
  return modelInDoubles(extended, context);
}

/** `arbitrary-states`, if a weight refers to the states of a plant that was given without any. */
export function weightWarnings<T>({ taken }: Plant<T>, { Q, W }: TakenWeights<T>): Warning[] {
  if (isStateSpace(taken.system) || !(Q || W)) return [];
  const message =
    'The plant is not in state space, so Q and W refer to the states of one minimal model among ' +
    'many. Qy and Wu act on its outputs and inputs.';
  return [{ code: 'arbitrary-states', message }];
}

import { isDiscrete } from '@polymat/loops';
import {
  Matrix,
  PolymatError,
  R as reals,
  requireShape,
  toFloats,
  type Context,
} from '@polymat/poly-core';
import type { Pair } from '../problem/hidden-modes.js';
import {
  rootOf,
  takeConstant,
  takeWeight,
  type Weight,
  type WeightLike,
} from '../problem/weights.js';
import type { RegulatorProblem } from './regulator.js';

/** The weights of a regulator as they are given. */
export type GivenCost<T> = Readonly<Partial<Record<'Q' | 'R' | 'N', WeightLike<T>>>>;

/** What the weights of a regulator, or the covariances of its dual, are called. */
export interface CostNames {
  readonly Q: string;
  readonly R: string;
  readonly signal: 'input' | 'output';
}

export const WEIGHTS: CostNames = { Q: 'Q', R: 'R', signal: 'input' };
export const COVARIANCES: CostNames = { Q: 'W', R: 'V', signal: 'output' };

/** A positive semidefinite cost, in the field of the request and as a problem in doubles. */
export interface Cost<T> {
  readonly Q: Weight<T>;
  readonly R: Weight<T>;
  readonly N: Matrix<T>;
  readonly problem: Required<RegulatorProblem>;
}

/** Refuses a wrong shape or sign with `bad-input`. R may be singular in discrete time. */
export function takeCost<T>(
  pair: Pair<T>,
  given: GivenCost<T>,
  names: CostNames,
  context: Context,
): Cost<T> {
  const { field, rows: states, columns: inputs } = pair.B;
  const ofStates = { name: names.Q, size: states, rowOf: 'state', sign: 'semidefinite' } as const;
  const Q = takeWeight(field, given.Q, ofStates, context);
  const R = takeSignalWeight(pair, given.R, names.R, names.signal, context);
  const N = crossWeight(pair, given.N, context);
  const [A, B, cross] = [pair.A, pair.B, N].map((M) => toFloats(M, reals));
  const whole = (): Matrix<number> =>
    Q.doubles.beside(cross).above(cross.transpose().beside(R.doubles));
  if (inputs > 0 && !N.isZero() && !rootOf(whole(), context)) {
    const message = "N is too large for Q and R: [Q, N; N', R] must be positive semidefinite.";
    throw new PolymatError('bad-input', message);
  }
  const problem = { A: A.withTimebase(pair.A.timebase), B, Q: Q.doubles, R: R.doubles, N: cross };
  return { Q, R, N, problem };
}

/** The weight of the inputs of a pair. Without it a continuous regulator would use infinite gains. */
export function takeSignalWeight<T>(
  pair: Pair<T>,
  given: WeightLike<T> | undefined,
  name: string,
  rowOf: string,
  context: Context,
): Weight<T> {
  const sign = isDiscrete(pair) ? 'semidefinite' : 'definite';
  return takeWeight(pair.B.field, given, { name, size: pair.B.columns, rowOf, sign }, context);
}

/** A list serves for one column, and a scalar multiplies the identity. */
function crossWeight<T>(
  { B }: Pair<T>,
  given: WeightLike<T> | undefined,
  context: Context,
): Matrix<T> {
  const N = takeConstant(B.field, given ?? 0, 'N', context);
  const isScalar = N.entries.length === 1 && (N.isZero() || B.isSquare());
  if (isScalar) return B.map((_, i, j) => (i === j ? N.get(0, 0) : B.field.zero));
  if (N.rows === 1 && N.columns === B.rows && B.columns === 1) return N.transpose();
  if (N.rows === 1 && N.columns === B.rows && B.isSquare())
    return Matrix.diagonal(B.field, N.entries);
  requireShape('N', N, B);
  return N;
}

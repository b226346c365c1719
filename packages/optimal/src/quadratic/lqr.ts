import { judgeStateFeedback } from '@polymat/loops';
import {
  constantInverse,
  PolymatError,
  R as reals,
  requireCapability,
  requireKnownOptions,
  toFloats,
  type Context,
  type Matrix,
  type Root,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import {
  dualPair,
  requireDetectable,
  requireStabilizable,
  type Pair,
} from '../problem/hidden-modes.js';
import { takePair, type PairLike, type TakenPair } from '../problem/pair.js';
import type { WeightLike } from '../problem/weights.js';
import { COVARIANCES, takeCost, WEIGHTS, type Cost } from './cost.js';
import { requireExcited, requireWeighted } from './existence.js';
import { solveRegulator } from './regulator.js';

/** The weights of the cost xᵀ·Q·x + uᵀ·R·u + 2·xᵀ·N·u, which must never be negative. */
export interface LqrOptions<T> extends TimeOptions {
  /** The identity by default. */
  readonly Q?: WeightLike<T>;
  /** The identity by default. It may be singular only in discrete time. */
  readonly R?: WeightLike<T>;
  /** 0 by default. */
  readonly N?: WeightLike<T>;
}

/** What `lqr` and `kalman` say of their closed loop. */
export interface ProvedPoles {
  /** Proved for the gain as it is returned. A gain that does not stabilize is refused. */
  readonly stable: true;
  readonly poles: Root[];
  readonly warnings: Warning[];
}

/** The result of `lqr`. */
export interface LqrResult extends ProvedPoles {
  /** The gain of u = −F·x. */
  readonly F: Matrix<number>;
  /** The stabilizing solution of the Riccati equation: the cost from the state x is xᵀ·X·x. */
  readonly X: Matrix<number>;
}

/** The covariances of the white noises w and v in x′ = A·x + w and y = C·x + v. */
export interface KalmanOptions<T> extends TimeOptions {
  /** Of w; the identity by default. */
  readonly W?: WeightLike<T>;
  /** Of v; the identity by default. It may be singular only in discrete time. */
  readonly V?: WeightLike<T>;
}

/** The result of `kalman`. */
export interface KalmanResult extends ProvedPoles {
  /** The gain of x̂′ = A·x̂ + B·u + L·(y − C·x̂), which in discrete time is the predictor. */
  readonly L: Matrix<number>;
  /** The covariance of x − x̂. */
  readonly P: Matrix<number>;
}

/**
 * The linear-quadratic regulator. Refuses with `no-solution`, and names the mode, if the plant is not
 * stabilizable or the cost does not see a mode on the stability boundary.
 */
export function lqr<T>(
  plant: PairLike<T, 'B'>,
  options: LqrOptions<T> = {},
  context: Context = {},
): LqrResult {
  requireKnownOptions('lqr', options, ['Q', 'R', 'N', 'time', 'sampleTime']);
  const pair = takePair(plant, 'B', options, context);
  requireCapability(pair.A.field, 'real', 'A regulator');
  const cost = takeCost(pair, options, WEIGHTS, context);
  requireStabilizable(pair, context);
  const weighted = withoutCrossWeight(pair, cost, context);
  if (weighted) requireWeighted(weighted, 'Q', context);
  const { F, X } = solveRegulator(cost.problem, context);
  return { F, X, ...provedPoles(pair, F, 'F', context) };
}

/** The stationary Kalman filter, which is the regulator of the dual pair (Aᵀ, Cᵀ). */
export function kalman<T>(
  plant: PairLike<T, 'C'>,
  options: KalmanOptions<T> = {},
  context: Context = {},
): KalmanResult {
  requireKnownOptions('kalman', options, ['W', 'V', 'time', 'sampleTime']);
  const dual = takePair(plant, 'C', options, context);
  requireCapability(dual.A.field, 'real', 'A Kalman filter');
  const { Q: W, problem } = takeCost(dual, { Q: options.W, R: options.V }, COVARIANCES, context);
  const { A, B: C } = dualPair({ A: dual.A, C: dual.B });
  requireDetectable({ A, C }, context);
  if (W.root.rows < A.rows) requireExcited({ A, B: W.matrix }, 'W', context);
  const { F, X } = solveRegulator(problem, context);
  return {
    L: F.transpose(),
    P: covarianceOf(X, dual, context),
    ...provedPoles(dual, F, 'L', context),
  };
}

/**
 * The pair (Aᵀ, Q) after u = v − R⁻¹·Nᵀ·x, which takes N out of the cost. There is none to test if
 * the cost sees every state, or if the singular R leaves the question to the solver.
 */
function withoutCrossWeight<T>(
  { A, B }: Pair<T>,
  { Q, R, N }: Cost<T>,
  context: Context,
): Pair<T> | undefined {
  if (N.isZero()) return Q.root.rows < A.rows ? dualPair({ A, C: Q.matrix }) : undefined;
  if (R.root.rows < B.columns) return undefined;
  const shift = constantInverse(R.matrix, { ...context, tolerance: 0 }).mul(N.transpose(), context);
  const shifted = A.sub(B.mul(shift, context)).withTimebase(A.timebase);
  return dualPair({ A: shifted, C: Q.matrix.sub(N.mul(shift, context)) });
}

/** The dual of a model with E has the states E·x, whose covariance is X. */
function covarianceOf<T>(X: Matrix<number>, { E }: TakenPair<T>, context: Context): Matrix<number> {
  if (!E) return X;
  const inverse = toFloats(constantInverse(E, context), reals);
  return inverse.transpose().mul(X, context).mul(inverse, context);
}

function provedPoles<T>(
  pair: Pair<T>,
  F: Matrix<number>,
  gain: string,
  context: Context,
): ProvedPoles {
  const advice = 'Choose weights that are less far apart.';
  const { stable, poles, warnings } = judgeStateFeedback(pair, F, { gain, advice }, context);
  if (!stable) throw new PolymatError('no-convergence', warnings[0].message);
  return { stable, poles, warnings };
}

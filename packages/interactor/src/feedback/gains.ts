import {
  byArithmetic,
  frobeniusNorm,
  leastSquares,
  lostToRounding,
  Matrix,
  nilpotentGain,
  nullSpace,
  range,
  solveLinear,
  svd,
  type Context,
  type FloatField,
  type Model,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import type { Interactor } from '../infinity/structure.js';
import { levelled, overUnits, restrictToControllable, timesUnits } from './subspaces.js';

/** What becomes of the modes that a wide plant leaves free. */
export interface FreeModes<T> {
  readonly pole: T;
  /** How many there are. Only `R` and `C` ask. */
  readonly count: () => number;
}

/**
 * The feedback u = M·v − F·x that makes the loop L⁻¹. Since L(d/dt)·y = K·u + H·x with
 * H = Σ Lₖ·C·Aᵏ, it needs K·M = I and K·F = H. Inputs in the null space of K then reach no output,
 * and they move every mode that they can to the pole. `moved` counts those.
 */
export function interactorizingGains<T>(
  model: Model<T>,
  { L, K }: Interactor<T>,
  free: FreeModes<T>,
  context: Context,
): { F: Matrix<T>; M: Matrix<T>; moved: number } {
  const { A, B, C, states, inputs } = levelled(model, context);
  const splitInputs = byArithmetic(A.field, {
    exact: splitByElimination<T>,
    floating: splitBySvd<T>,
  });
  const { inverse, idle } = splitInputs(timesUnits(K, inputs), context);
  let F = inverse.mul(stateTerm(L, C, A, context), context);
  if (!A.field.exact && (free.count() < 0 || (free.count() > 0 && idle.columns === 0))) {
    throw lostToRounding('The hidden modes');
  }
  let moved = 0;
  if (idle.columns > 0) {
    const shifted = A.sub(B.mul(F, context)).sub(Matrix.identity(A.field, A.rows).scale(free.pole));
    const part = restrictToControllable(shifted, B.mul(idle, context), free.count, context);
    const gain = nilpotentGain(part.A, part.B, part.indices, context);
    F = F.add(idle.mul(gain, context).mul(part.coordinates, context));
    moved = part.A.rows;
  }
  const inInputUnits = (X: Matrix<T>): Matrix<T> => timesUnits(X.transpose(), inputs).transpose();
  return { F: inInputUnits(overUnits(F, states)), M: inInputUnits(inverse), moved };
}

/** Σ Lₖ·C·Aᵏ, by Horner's rule. */
function stateTerm<T>(
  L: PolynomialMatrix<T>,
  C: Matrix<T>,
  A: Matrix<T>,
  context: Context,
): Matrix<T> {
  return range(L.degree + 1).reduceRight(
    (total, k) => total.mul(A, context).add(L.coefficient(k).mul(C, context)),
    Matrix.zeros(A.field, L.rows, A.rows),
  );
}

/** A right inverse and a null space of a K whose rank is known to be full. */
interface InputSplit<T> {
  readonly inverse: Matrix<T>;
  readonly idle: Matrix<T>;
}

function splitByElimination<T>(K: Matrix<T>, context: Context): InputSplit<T> {
  const inverse = solveLinear(K, Matrix.identity(K.field, K.rows), context) as Matrix<T>;
  return { inverse, idle: nullSpace(K, context) };
}

function splitBySvd<T>(K: Matrix<T>, context: Context): InputSplit<T> {
  const { rows } = K;
  const field = K.field as FloatField<T>;
  const scales = range(rows).map((i) => field.fromNumber(1 / frobeniusNorm(K.selectRows([i]))));
  const weights = Matrix.diagonal(field, scales);
  const level = weights.mul(K, context);
  const trusting = { ...context, tolerance: 0, referee: false, onRankDecision: undefined };
  return {
    inverse:
      (K.isSquare() && solveLinear(level, weights, trusting)) ||
      leastSquares(level, weights, trusting),
    idle: svd(level, { full: true }, context).V.sliceColumns(rows),
  };
}

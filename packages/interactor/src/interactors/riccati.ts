import {
  constantInverse,
  lostToRounding,
  Matrix,
  poll,
  PolynomialMatrix,
  type Context,
} from '@polymat/poly-core';
import { parametrize } from './parametrization.js';

/**
 * The all-pass member L₀ + X·S of the family of an identity interactor L₀ with all its zeros at the
 * origin. X is the optimal gain for a model of L₀⁻¹ with no weight on the input, and the Riccati
 * recursion for it ends. Sugimoto, Liu and Inoue (1995), theorem 1 and equation 26.
 */
export function allPassByRiccati<T>(
  L0: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  // This is an interactor of G/s, which is strictly proper whatever G is.
  const L = L0.map((entry) => entry.shift(1));
  const { A, B, C, S } = parametrize(L, context);
  const weight = C.conjugateTranspose().mul(C, context);
  let P = Matrix.identity(A.field, A.rows);
  for (let steps = 0; steps <= 2 * A.rows; steps++) {
    poll(context, 'Riccati steps', steps);
    const priced = B.conjugateTranspose().mul(P, context);
    const X = constantInverse(priced.mul(B, context), context).mul(priced.mul(A, context), context);
    const closed = A.sub(B.mul(X, context));
    const next = A.conjugateTranspose().mul(P.mul(closed, context), context).add(weight);
    if (next.equals(P)) {
      return L.add(PolynomialMatrix.of(X).mul(S, context)).map((entry) => entry.shift(-1));
    }
    P = next;
  }
  throw lostToRounding('The solution of the Riccati equation');
}

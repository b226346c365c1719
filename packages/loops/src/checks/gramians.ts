import {
  byArithmetic,
  check,
  checkWithinBound,
  frobeniusNorm,
  R,
  rankTolerance,
  sum,
  takeSystem,
  toFloats,
  type Check,
  type Context,
  type Matrix,
  type StateSpace,
  type SystemLike,
} from '@polymat/poly-core';
import type { Gramians } from '../gramians/gramians.js';
import { statesInDoubles } from '../models/in-doubles.js';
import { PEAK_ACCURACY } from '../peaks/peak.js';

/** The two Lyapunov equations, and the sums of the squares and fourth powers of the values. */
export function checkGramians<T>(
  system: SystemLike<T>,
  result: Gramians<T>,
  context: Context = {},
): Check[] {
  const taken = takeSystem(system);
  const model = (result.A ? result : taken.system) as StateSpace<T>;
  const { controllability: P, observability: Q, hankelSingularValues: values } = result;
  const discrete = taken.time === 'discrete';
  const termsOf = <U>(A: Matrix<U>, B: Matrix<U>, X: Matrix<U>): Matrix<U> => {
    const [AX, weight] = [A.mul(X, context), B.mul(B.transpose(), context)];
    if (discrete) return AX.mul(A.transpose(), context).sub(X).add(weight);
    return AX.add(X.mul(A.transpose(), context)).add(weight);
  };

  const { model: scaled, units } = statesInDoubles(model, context);
  const reached = toFloats(P, R).map((p, i, j) => p / units[i] / units[j]);
  const seen = toFloats(Q, R).map((q, i, j) => q * units[i] * units[j]);
  const names = ['controllability', 'observability'].map((name) => `the equation of ${name}`);
  const exact = (): Check[] => [
    check(names[0], termsOf(model.A, model.B, P).isZero()),
    check(names[1], termsOf(model.A.transpose(), model.C.transpose(), Q).isZero()),
  ];
  const floating = (): Check[] =>
    [
      [scaled.A, scaled.B, reached],
      [scaled.A.transpose(), scaled.C.transpose(), seen],
    ].map(([A, B, X], k) => {
      const rate = discrete ? 1 + frobeniusNorm(A) ** 2 : frobeniusNorm(A);
      const residual = frobeniusNorm(termsOf(A, B, X)) / (rate * frobeniusNorm(X)) || 0;
      return checkWithinBound(names[k], residual, { size: A.rows }, context);
    });

  // The squares of the values are the eigenvalues of P·Q, which fix the traces of its powers.
  const size = frobeniusNorm(reached) * frobeniusNorm(seen) || 1;
  const product = reached.mul(seen, context).scale(1 / size);
  const squares = values.map((value) => value ** 2 / size);
  const fourth = sum(product.map((entry, i, j) => entry * product.get(j, i)).entries);
  const residual = Math.max(
    Math.abs(product.trace() - sum(squares)),
    Math.abs(fourth - sum(squares.map((square) => square ** 2))),
  );
  const isListed =
    values.length === P.rows && values.every((value, k) => value >= (values[k + 1] ?? 0));
  return [
    ...byArithmetic(taken.field, { exact, floating })(),
    {
      name: 'the Hankel singular values descend, and give the traces of P*Q and its square',
      holds: isListed && residual <= PEAK_ACCURACY * sum(squares) + rankTolerance(P.rows),
      residual,
    },
  ];
}

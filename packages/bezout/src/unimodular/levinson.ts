import {
  conjugate,
  lostToRounding,
  Matrix,
  poll,
  PolymatError,
  PolynomialMatrix,
  range,
  requireWithinLimit,
  solveLinear,
  sumOf,
  type Context,
} from '@polymat/poly-core';
import { inverseAtOrigin, inverseDegreeBound, inverseTest, notUnimodular } from './candidates.js';

/**
 * Least-squares inverses I − U₁·s − … of R = U(0)⁻¹·U at growing length, by the block Levinson
 * recursion, until the error vanishes. Kontos and Pearson (1979), equations 3.18 to 3.23.
 */
export function inverseByLevinson<T>(
  U: PolynomialMatrix<T>,
  context: Context,
): { inverse: PolynomialMatrix<T>; errors: T[] } {
  const { field, rows: size } = U;
  if (field.characteristic !== 0n) {
    const message = `Least squares have no meaning in ${field.name}. Use the method recursion.`;
    throw new PolymatError('unsupported-field', message);
  }
  const bound = inverseDegreeBound(U);
  requireWithinLimit('dimension', (bound + 1) * size, 'The block Toeplitz matrix', context);
  const origin = inverseAtOrigin(U, context);
  const R = PolynomialMatrix.of(origin).mul(U, context);
  const [unit, zero] = [Matrix.identity(field, size), Matrix.zeros(field, size, size)];
  const dot = (left: readonly Matrix<T>[], right: readonly Matrix<T>[]): Matrix<T> =>
    right.reduce((total, M, i) => total.add(left[i].mul(M, context)), zero);
  const solve = (A: Matrix<T>, B: Matrix<T>): Matrix<T> => {
    const X = solveLinear(A, B, { ...context, tolerance: 0 });
    if (!X) throw lostToRounding('The least-squares inverse');
    return X;
  };

  // Pⱼ = Σ Rᵢᴴ·Rᵢ₊ⱼ
  const coefficients = range(R.degree + 1).map((k) => R.coefficient(k));
  const adjoints = coefficients.map((M) => M.conjugateTranspose());
  const P = range(bound + 1).map((j) => dot(adjoints, coefficients.slice(j)));
  const PH = P.map((M) => M.conjugateTranspose());

  const test = inverseTest(U, context);
  const errors: T[] = [];
  let forward: Matrix<T>[] = [];
  let backward: Matrix<T>[] = [];
  for (let k = 1; ; k++) {
    poll(context, 'coefficients of the inverse', k, bound + 1);
    const V = PolynomialMatrix.fromCoefficients([unit, ...forward.map((M) => M.neg())]);
    errors.push(squaredNorm(R.mul(V, context).sub(PolynomialMatrix.of(unit))));
    const inverse = test(V.mul(origin, context));
    if (inverse) return { inverse, errors: errors.slice(0, Math.max(inverse.degree, 0) + 1) };
    if (k > bound) throw notUnimodular(U, context);

    const [below, beside] = [P.slice(1, k).reverse(), PH.slice(1, k)];
    const last = solve(P[0].sub(dot(below, backward)), P[k].sub(dot(below, forward)));
    const first = solve(P[0].sub(dot(beside, forward)), PH[k].sub(dot(beside, backward)));
    [forward, backward] = [
      [...forward.map((M, i) => M.sub(backward[i].mul(last, context))), last],
      [first, ...backward.map((M, i) => M.sub(forward[i].mul(first, context)))],
    ];
  }
}

function squaredNorm<T>({ field, entries }: PolynomialMatrix<T>): T {
  const squares = entries.flatMap((p) =>
    p.coefficients.map((a) => field.mul(conjugate(field, a), a)),
  );
  return sumOf(field, squares);
}

import {
  byArithmetic,
  constantInverse,
  controllablePart,
  decideRank,
  echelon,
  frobeniusNorm,
  inDecisionUnits,
  inGivenUnits,
  isFloatField,
  Matrix,
  nilpotentGain,
  nullSpace,
  poll,
  PolynomialMatrix,
  range,
  rankTolerance,
  requireWithinLimit,
  solveLinear,
  svd,
  type Context,
} from '@polymat/poly-core';
import { knownSolution } from '../equations/least-degree.js';
import { inverseDegreeBound } from './candidates.js';
import type { CompleteResult } from './complete.js';
import { unimodularInverse } from './inverse.js';

/** The completion by feedback and its inverse, or `null` if P loses rank at a point. */
export function completeByFeedback<T>(
  P: PolynomialMatrix<T>,
  context: Context,
): CompleteResult<T> | null {
  return byArithmetic(P.field, { exact: completeExactly, floating: completeInFloats })(P, context);
}

function completeExactly<T>(P: PolynomialMatrix<T>, context: Context): CompleteResult<T> | null {
  const Q = completingRows(P, context);
  return Q && { Q, U: unimodularInverse(P.above(Q), {}, context).inverse };
}

function completeInFloats<T>(P: PolynomialMatrix<T>, context: Context): CompleteResult<T> | null {
  const { matrix, time, columns } = inDecisionUnits(P, context);
  const balanced = completingRows(matrix, context);
  if (!balanced) return null;
  const Q = inGivenUnits(balanced, time, (_, j) => 1 / columns[j]);
  const R = P.above(Q);
  const unit = PolynomialMatrix.identity(P.field, R.rows);
  const bound = inverseDegreeBound(R);
  return { Q, U: knownSolution('The completion', R.transpose(), unit, bound, context).transpose() };
}

/**
 * The Q that makes [P; Q] unimodular, or `null` if P loses rank at a point. The inverse of [P; Q] in
 * 1/s has the state matrix A − B·F, where F holds the coefficients of Q, and it is polynomial if
 * that is nilpotent. Kontos and Pearson (1979), section 2.
 */
function completingRows<T>(P: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> | null {
  const { field, rows: n, columns: m } = P;
  const degree = Math.max(P.degree, 0);
  const states = degree * m;
  requireWithinLimit('dimension', states, 'The state matrix', context);

  // P(0)·T = [I 0]
  const constant = P.coefficient(0);
  const rightInverse = solveLinear(constant, Matrix.identity(field, n), context);
  if (!rightInverse) return null;
  const T = rightInverse.beside(nullSpace(constant, context));
  const normal = P.mul(T, context);

  // Equation 2.6
  const A = Matrix.build(field, states, states, (i, j) => {
    const row = i - (states - m);
    if (row < 0) return j === i + m ? field.one : field.zero;
    if (row >= n) return field.zero;
    return field.neg(normal.get(row, j % m).coefficient(degree - Math.floor(j / m)));
  });
  const B = Matrix.build(field, states, m - n, (i, j) =>
    i === states - (m - n) + j ? field.one : field.zero,
  );
  const F = gainAfterDeflation(A, B, context);
  if (!F) return null;
  const higher = range(degree).map((k) => F.sliceColumns(k * m, (k + 1) * m));
  const Q = PolynomialMatrix.fromCoefficients([
    Matrix.identity(field, m).sliceRows(n),
    ...higher.reverse(),
  ]);
  return Q.mul(constantInverse(T, { ...context, tolerance: 0 }), context);
}

/** Splits off the eigenvalues at 0, by A = L·M → M·L, and moves the others there (theorem 2.7). */
function gainAfterDeflation<T>(A: Matrix<T>, B: Matrix<T>, context: Context): Matrix<T> | null {
  const { field } = A;
  const norm = isFloatField(field) ? frobeniusNorm(A) : 0;
  const rankFactors = byArithmetic(field, {
    exact: (M: Matrix<T>) => echelonFactors(M, context),
    floating: (M: Matrix<T>) => orthogonalFactors(M, { size: A.rows, norm }, context),
  });
  let [state, projection] = [A, Matrix.identity(field, A.rows)];
  for (;;) {
    poll(context, 'deflations', A.rows - state.rows, A.rows);
    const { L, M } = rankFactors(state);
    if (M.rows === state.rows) break;
    [state, projection] = [M.mul(L, context), M.mul(projection, context)];
  }
  state = withoutRounding(state, norm, context);
  const inputs = withoutRounding(projection.mul(B, context), 1, context);
  const [C, D] = [state.selectRows([]), inputs.selectRows([])];
  const { hidden, indices } = controllablePart({ A: state, B: inputs, C, D }, context);
  if (hidden.rows > 0) return null;
  return nilpotentGain(state, inputs, indices, context).mul(projection, context);
}

/** Sets negligible entries to zero, since the balancing before a staircase would scale them up. */
function withoutRounding<T>(M: Matrix<T>, norm: number, context: Context): Matrix<T> {
  const { field } = M;
  if (!isFloatField(field)) return M;
  const noise = rankTolerance(M.rows, context) * norm;
  return M.map((a) => (field.abs(a) > noise ? a : field.zero));
}

/** A = L·M, where M has full row rank. */
function echelonFactors<T>(A: Matrix<T>, context: Context): Record<'L' | 'M', Matrix<T>> {
  const { R, pivots } = echelon(A, context);
  return { L: A.selectColumns(pivots), M: R };
}

/** A = L·M, where M has orthonormal rows. */
function orthogonalFactors<T>(
  A: Matrix<T>,
  scale: { size: number; norm: number },
  context: Context,
): Record<'L' | 'M', Matrix<T>> {
  const { singularValues, V } = svd(A, {}, context);
  const rank = decideRank(
    singularValues,
    { subject: 'a deflated state matrix', ...scale },
    context,
  );
  const basis = V.sliceColumns(0, rank);
  return { L: A.mul(basis, context), M: basis.conjugateTranspose() };
}

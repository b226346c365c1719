import { constantRank } from '../../algebra/linear/null-space.js';
import { constantInverse } from '../../algebra/linear/solve.js';
import { fieldMatrix, type Matrix } from '../../algebra/matrices/matrix.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { negated, rescale } from '../balancing/fit.js';
import { Dense, finiteNorm } from '../dense/dense.js';
import { isHermitian, symmetrize } from '../dense/hermitian.js';
import { complexes } from '../scalars/arithmetic.js';
import { balancedSchur, sandwich, type BalancedSchur } from '../spectra/balanced-schur.js';
import { solveWithAdjoints } from '../triangular/sylvester.js';
import { solveExactSylvester } from './exact-sylvester.js';
import { areSeparated } from './separation.js';
import { sylvesterTerms } from './sylvester.js';
import { isDiscrete, type EquationOptions } from './time.js';

export interface LyapunovOptions<T> extends EquationOptions {
  /** The identity by default. */
  readonly E?: Matrix<T> | PlainMatrix<T>;
}

/**
 * The X with A·X·Eᴴ + E·X·Aᴴ + Q = 0, or in discrete time with A·X·Aᴴ − E·X·Eᴴ + Q = 0. It is exact
 * in an exact field, and in `R` and `C` comes from the Schur form (Bartels and Stewart 1972; Penzl
 * 1998). X is Hermitian if Q is. Refuses with `singular` if the solution is not unique.
 */
export function solveLyapunov<T>(
  A: Matrix<T>,
  weight: Matrix<T> | PlainMatrix<T>,
  options: LyapunovOptions<T> = {},
  context: Context = {},
): Matrix<T> {
  requireNoMisspeltOptions('solveLyapunov', options, ['time', 'E']);
  const Q = fieldMatrix(A.field, weight);
  const E = options.E === undefined ? undefined : fieldMatrix(A.field, options.E);
  requireSquare('A', A);
  requireShape('Q', Q, A);
  if (E) requireShape('E', E, A);
  const discrete = isDiscrete(A, options);
  const solve = A.field.exact ? solveExactLyapunov : solveFloatLyapunov;
  const X = solve(A, E, Q, discrete, context);
  if (X) return X;
  const mirrored = 'mirror each other in the stability boundary';
  const cause = E
    ? `E is singular, or two eigenvalues of sE − A ${mirrored}`
    : `Two eigenvalues of A ${mirrored}`;
  throw new PolymatError('singular', `${cause}, so the Lyapunov equation has no unique solution.`);
}

function solveExactLyapunov<T>(
  A: Matrix<T>,
  E: Matrix<T> | undefined,
  Q: Matrix<T>,
  discrete: boolean,
  context: Context,
): Matrix<T> | null {
  if (!E) return solveExactSylvester(A, A.conjugateTranspose(), Q.neg(), discrete, context);
  const isInvertible = (M: Matrix<T>): boolean => constantRank(M, context) === M.rows;
  if (!isInvertible(E)) {
    // In discrete time A and E can change places.
    return discrete && isInvertible(A) ? solveExactLyapunov(E, A, Q.neg(), true, context) : null;
  }
  const inverse = constantInverse(E, context);
  const weight = inverse.mul(Q, context).mul(inverse.conjugateTranspose(), context);
  return solveExactLyapunov(inverse.mul(A, context), undefined, weight, discrete, context);
}

function solveFloatLyapunov<T>(
  A: Matrix<T>,
  E: Matrix<T> | undefined,
  Q: Matrix<T>,
  discrete: boolean,
  context: Context,
): Matrix<T> | null {
  const form = balancedSchur(Dense.of(A), E && Dense.of(E), context);
  if (!hasUniqueSolution(form, discrete, context)) return null;
  const X = solveInSchurBasis(form, Dense.of(Q), discrete, context);
  finiteNorm(X);
  return X.toMatrix(A.field);
}

export function hasUniqueSolution(
  form: BalancedSchur,
  discrete: boolean,
  context: Context,
): boolean {
  const mirrored = { ...form, eigenvalues: form.eigenvalues.map(complexes.conjugate) };
  return areSeparated(form, mirrored, { discrete, subject: 'the Lyapunov operator' }, context);
}

/** The solution for the matrix or pencil of a Schur form, with no test that it is unique. */
export function solveInSchurBasis(
  { S, T, QH, Z, rows, columns }: BalancedSchur,
  Q: Dense,
  discrete: boolean,
  context: Context,
): Dense {
  const Y = sandwich(QH, rescale(Q, rows, negated(rows)), QH.adjoint(), context).scale(-1);
  solveWithAdjoints(sylvesterTerms(S, S, discrete, T), Y, context);
  const X = rescale(sandwich(Z, Y, Z.adjoint(), context), negated(columns), columns);
  return isHermitian(Q) ? symmetrize(X) : X;
}

import { fieldMatrix, type Matrix } from '../../algebra/matrices/matrix.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { requireKnownOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { negated, rescale } from '../balancing/fit.js';
import { Dense, finiteNorm } from '../dense/dense.js';
import { balancedSchur, sandwich } from '../spectra/balanced-schur.js';
import { solveTriangularSylvester, type Term } from '../triangular/sylvester.js';
import { solveExactSylvester } from './exact-sylvester.js';
import { areSeparated } from './separation.js';
import { isDiscrete, type EquationOptions } from './time.js';

/**
 * The X with A·X + X·B = C, or in discrete time with A·X·B − X = C. It is exact in an exact field,
 * and in `R` and `C` comes from the Schur forms (Bartels and Stewart 1972). Refuses with `singular`
 * if the solution is not unique.
 */
export function solveSylvester<T>(
  A: Matrix<T>,
  B: Matrix<T> | PlainMatrix<T>,
  C: Matrix<T> | PlainMatrix<T>,
  options: EquationOptions = {},
  context: Context = {},
): Matrix<T> {
  requireKnownOptions('solveSylvester', options, ['time']);
  const [right, constant] = [B, C].map((M) => fieldMatrix(A.field, M));
  requireSquare('A', A);
  requireSquare('B', right);
  requireShape('C', constant, { rows: A.rows, columns: right.rows });
  const discrete = isDiscrete(A, options);
  const solve = A.field.exact ? solveExactSylvester : solveFloatSylvester;
  const X = solve(A, right, constant, discrete, context);
  if (X) return X;
  const cause = `An eigenvalue of A is the ${discrete ? 'inverse' : 'negative'} of one of B`;
  throw new PolymatError('singular', `${cause}, so the Sylvester equation has no unique solution.`);
}

function solveFloatSylvester<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  C: Matrix<T>,
  discrete: boolean,
  context: Context,
): Matrix<T> | null {
  const [a, b] = [A, B].map((M) => balancedSchur(Dense.of(M), undefined, context));
  if (!areSeparated(a, b, { discrete, subject: 'the Sylvester operator' }, context)) return null;
  const Y = sandwich(a.QH, rescale(Dense.of(C), a.rows, b.rows), b.Z, context);
  solveTriangularSylvester(sylvesterTerms(a.S, b.S, discrete), Y, context);
  const X = rescale(sandwich(a.Z, Y, b.QH, context), negated(a.rows), negated(b.rows));
  finiteNorm(X);
  return X.toMatrix(A.field);
}

/** A·X·E + E·X·B, or in discrete time A·X·B − E·X·E. A missing E is the identity. */
export function sylvesterTerms(A: Dense, B: Dense, discrete: boolean, E?: Dense): Term[] {
  return [
    { left: A, right: discrete ? B : E, sign: 1 },
    { left: E, right: discrete ? E : B, sign: discrete ? -1 : 1 },
  ];
}

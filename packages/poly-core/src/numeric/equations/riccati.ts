import { solveLinear } from '../../algebra/linear/solve.js';
import { fieldMatrix, Matrix } from '../../algebra/matrices/matrix.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { exponentOf } from '../balancing/fit.js';
import { floatField } from '../dense/dense.js';
import { schur } from '../orthogonal/schur.js';
import { frobeniusNorm } from '../orthogonal/svd.js';
import { isDiscrete, type EquationOptions } from './lyapunov.js';

/** The plant (A, B), and the Hermitian weights of the cost xᴴ·Q·x + uᴴ·R·u. R is invertible. */
export interface RiccatiProblem<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly Q: Matrix<T>;
  readonly R: Matrix<T>;
}

/** Rounding moves a double eigenvalue off the imaginary axis by about this share of its size. */
const BOUNDARY = 1e-7;

/**
 * The stabilizing X, in `R` or `C`, of Aᴴ·X + X·A − X·G·X + Q = 0, or in discrete time of
 * X = Aᴴ·X·(I + G·X)⁻¹·A + Q, where G = B·R⁻¹·Bᴴ. Laub's (1979) Schur method.
 * Refuses with `no-solution` if there is none.
 */
export function solveRiccati<T>(
  problem: Pick<RiccatiProblem<T>, 'A'> & Record<'B' | 'Q' | 'R', Matrix<T> | PlainMatrix<T>>,
  options: EquationOptions = {},
  context: Context = {},
): Matrix<T> {
  requireNoMisspeltOptions('solveRiccati', options, ['time']);
  const { A } = problem;
  const field = floatField(A.field);
  const [B, Q, R] = [problem.B, problem.Q, problem.R].map((M) => fieldMatrix(field, M));
  const size = A.rows;
  requireSquare('A', A);
  requireShape('B', B, { rows: size });
  requireShape('Q', Q, A);
  requireShape('R', R, { rows: B.columns, columns: B.columns });
  const inverse = solveLinear(R, Matrix.identity(field, R.rows), context);
  if (!inverse) throw new PolymatError('singular', 'The weight R must be invertible.');
  const G = B.mul(inverse, context).mul(B.conjugateTranspose(), context);

  // X in this unit gives the two off-diagonal blocks like norms.
  const unit = 2 ** Math.round((exponentOf(frobeniusNorm(Q)) - exponentOf(frobeniusNorm(G))) / 2);
  const scaled = [G.scale(field.fromNumber(unit)), Q.scale(field.fromNumber(1 / unit))] as const;
  const H = isDiscrete(A, options)
    ? cayleyTransform(A, ...scaled, context)
    : hamiltonian(A, ...scaled);
  const { Q: U, eigenvalues } = schur(H, { first: ({ re }) => re < 0 }, context);
  const stable = eigenvalues.filter(({ re, im }) => re < -BOUNDARY * Math.abs(im));
  const UH = U.sliceColumns(0, size).conjugateTranspose();
  const X =
    stable.length === size && solveLinear(UH.sliceColumns(0, size), UH.sliceColumns(size), context);
  if (!X) throw noSolution();
  return X.add(X.conjugateTranspose()).scale(field.fromNumber(unit / 2));
}

function hamiltonian<T>(A: Matrix<T>, G: Matrix<T>, Q: Matrix<T>): Matrix<T> {
  return A.beside(G.neg()).above(Q.beside(A.conjugateTranspose()).neg());
}

/** (M + L)⁻¹·(M − L) for the symplectic pencil M − z·L. It maps the unit disc to the left half-plane. */
function cayleyTransform<T>(A: Matrix<T>, G: Matrix<T>, Q: Matrix<T>, context: Context): Matrix<T> {
  const [identity, zero] = [
    Matrix.identity(A.field, A.rows),
    Matrix.zeros(A.field, A.rows, A.rows),
  ];
  const M = A.beside(zero).above(Q.neg().beside(identity));
  const L = identity.beside(G).above(zero.beside(A.conjugateTranspose()));
  const H = solveLinear(M.add(L), M.sub(L), context);
  if (!H) throw noSolution();
  return H;
}

function noSolution(): PolymatError {
  return new PolymatError(
    'no-solution',
    'The Riccati equation has no stabilizing solution: a mode that is not stable is uncontrollable, ' +
      'or one on the stability boundary is not seen by Q.',
  );
}

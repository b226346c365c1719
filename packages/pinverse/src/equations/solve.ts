import {
  DenseMatrix,
  fieldOfArguments,
  inTimebase,
  Matrix,
  PolymatError,
  rankProfile,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  requireShape,
  type AnyMatrix,
  type Context,
  type Fraction,
  type PolynomialMatrix,
  type RankProfile,
  type RationalMatrix,
  type TransferMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { moorePenrose } from '../generalized/moore-penrose.js';
import { rankOf } from '../generalized/rank.js';
import { involutionOf, type Adjoint } from '../letters/adjoint.js';
import { clearDenominators } from '../letters/denominators.js';
import { takeMatrix } from '../letters/take-matrix.js';
import { innerInverse, rightKernelOf } from './elimination.js';
import { jointTimebase, requireJointTimebase } from './joint-time.js';

/** The options of `solve`. */
export interface SolveOptions<T> {
  /** The right factor; the identity by default. */
  readonly B?: TransferMatrixLike<T>;
  /** `transpose` by default. */
  readonly adjoint?: Adjoint;
  readonly method?: 'auto';
}

/** The solutions of a linear equation are exactly one of them plus N·Y + Z·M, for all Y and Z. */
export interface SolutionFamily<T> {
  /** Whether A and B have Moore–Penrose inverses. Then the given solution is A⁺·C·B⁺. */
  readonly minimumNorm: boolean;
  /** N, whose columns are a basis of the v with A·v = 0. */
  readonly rightKernel: PolynomialMatrix<T>;
  /** M, whose rows are a basis of the w with w·B = 0. */
  readonly leftKernel: PolynomialMatrix<T>;
  /** The dimension of the family. */
  readonly freedom: number;
  readonly warnings: Warning[];
}

/** The result of `solve`. */
export interface SolveResult<T> extends SolutionFamily<T> {
  readonly X: RationalMatrix<T>;
}

/** A·X·B = C, and what to say if the columns or the rows of C do not fit. */
export interface Equation<T> {
  readonly A: AnyMatrix<T>;
  readonly B: AnyMatrix<T>;
  readonly C: AnyMatrix<T>;
  readonly refusals: { readonly columns: string; readonly rows: string };
}

const REFUSALS = {
  columns: 'rank [A, C] > rank A: a column of C is outside the column space of A.',
  rows: 'rank [B; C] > rank B: a row of C is outside the row space of B.',
};

/**
 * All rational solutions of A·X·B = C, in an exact field and any number of letters. Refuses with
 * `no-solution` if there is none. With the adjoint `conjugate` the result lies in the field that
 * `pinv` describes. Jones, Karampetakis and Pugh (1998), section 4.1.
 */
export function solve<T = Fraction>(
  A: TransferMatrixLike<T>,
  C: TransferMatrixLike<T>,
  options?: SolveOptions<T> & { readonly adjoint?: 'transpose' },
  context?: Context,
): SolveResult<T>;
export function solve<T = Fraction>(
  A: TransferMatrixLike<T>,
  C: TransferMatrixLike<T>,
  options: SolveOptions<T>,
  context?: Context,
): SolveResult<unknown>;
export function solve<T = Fraction>(
  A: TransferMatrixLike<T>,
  C: TransferMatrixLike<T>,
  options: SolveOptions<T> = {},
  context: Context = {},
): SolveResult<T> {
  requireNoMisspeltOptions('solve', options, ['B', 'adjoint', 'method']);
  const { adjoint = 'transpose', method = 'auto' } = options;
  requireChoice('method', method, ['auto']);
  const field = fieldOfArguments<T>([A, C, options.B], undefined, context);
  requireExactField(field, 'Solving a matrix equation');
  const [left, side] = [A, C].map((M) => takeMatrix(M, context, field));
  const right = takeMatrix(options.B ?? Matrix.identity(field, side.columns), context, field);
  requireShape('C', side, { rows: left.rows, columns: right.columns });

  // Bare matrices in two letters are mere algebra, as in their product. Systems must be of one time.
  const areBare = [A, C, options.B ?? right].every((M) => M instanceof DenseMatrix);
  const matrices = { A: left, B: right, C: side };
  const timebase = areBare ? jointTimebase(matrices) : requireJointTimebase(matrices);
  return inTimebase(solveEquation({ ...matrices, refusals: REFUSALS }, adjoint, context), timebase);
}

export function solveEquation<T>(
  equation: Equation<T>,
  adjoint: Adjoint,
  context: Context,
): SolveResult<T> {
  const matrices = [equation.A, equation.B, equation.C];
  const involution = involutionOf(adjoint, matrices, context);
  const { alphabet } = involution;
  const [a, b, c] = matrices.map((M) => clearDenominators(M, alphabet));
  const [A, B, C] = [a.N, b.N, c.N];
  const [ofA, ofB] = [A, B].map((M) => rankProfile(M, context));
  const [rankA, rankB] = [ofA.rows.length, ofB.rows.length];
  if (rankA < A.rows && rankOf(A.selectColumns(ofA.columns).beside(C), context) > rankA) {
    throw noSolution(equation.refusals.columns);
  }
  if (rankB < B.columns && rankOf(B.selectRows(ofB.rows).above(C), context) > rankB) {
    throw noSolution(equation.refusals.rows);
  }

  const plusA = moorePenrose(A, involution, 'auto', context, ofA);
  const plusB = plusA && moorePenrose(B, involution, 'auto', context, ofB);
  const minimumNorm = plusB !== null;
  const left = plusA ?? innerInverse(A, ofA, context);
  const right = plusB ?? innerInverse(B, ofB, context);
  const X = alphabet.writeMatrix({
    N: left.N.mul(C.scale(a.denominator.mul(b.denominator)), context).mul(right.N, context),
    denominator: left.denominator.mul(right.denominator).mul(c.denominator),
  });
  const result: SolveResult<unknown> = {
    X,
    minimumNorm,
    rightKernel: rightKernelOf(A, ofA, alphabet),
    leftKernel: rightKernelOf(B.transpose(), transposed(ofB), alphabet).transpose(),
    freedom: X.entries.length - rankA * rankB,
    warnings: minimumNorm ? [] : [noMinimumNorm(alphabet.base.name)],
  };
  return result as SolveResult<T>;
}

function transposed({ rows, columns }: RankProfile): RankProfile {
  return { rows: columns, columns: rows };
}

function noSolution(reason: string): PolymatError {
  return new PolymatError('no-solution', `There is no solution, since ${reason}`);
}

function noMinimumNorm(field: string): Warning {
  const message = `A factor of the equation has no Moore-Penrose inverse in ${field}, so no solution has the least norm. The given one is one of the family.`;
  return { code: 'no-minimum-norm', message };
}

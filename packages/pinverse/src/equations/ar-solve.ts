import {
  Matrix,
  PolymatError,
  PolynomialMatrix,
  requireChoice,
  requireFieldAmong,
  type Context,
  type Fraction,
  type RationalMatrix,
  type Time,
} from '@polymat/poly-core';
import { modesOf, type Mode } from './modes.js';
import { solveEquation } from './solve.js';

/** The options of `arSolve`. */
export interface ArSolveOptions {
  /** It must be `continuous`, the default. */
  readonly time?: Time;
  readonly method?: 'auto';
}

/** The result of `arSolve`. `impulses` and `modes` add up to the time function of `solution`. */
export interface ArSolveResult {
  /** The column a(s) in A(s)·β(s) = a(s). */
  readonly forcing: PolynomialMatrix<Fraction>;
  /** The column A⁺·a. All solutions are this plus `rightKernel`·y(s). */
  readonly solution: RationalMatrix<Fraction>;
  readonly rightKernel: PolynomialMatrix<Fraction>;
  /** Column k + 1 multiplies the k-th derivative of δ(t). */
  readonly impulses: Matrix<Fraction>;
  /** One for each distinct pole of `solution`. */
  readonly modes: Mode[];
}

const INCONSISTENT = 'the initial conditions contradict the equations: rank [A, forcing] > rank A.';

/**
 * The response of A(d/dt)·β(t) = 0 over `Q`, for an A of any shape and rank. Column k + 1 of `initial`
 * is the k-th derivative of β at t = 0−. Jones, Karampetakis and Pugh (1998), section 4.2.
 */
export function arSolve(
  A: PolynomialMatrix<Fraction>,
  initial: Matrix<Fraction>,
  { time = 'continuous', method = 'auto' }: ArSolveOptions = {},
  context: Context = {},
): ArSolveResult {
  const { field } = A;
  requireChoice('method', method, ['auto']);
  requireFieldAmong(field, ['Q'], 'The response of an autoregressive system');
  if (requireChoice('time', time, ['continuous', 'discrete']) === 'discrete') {
    const message = 'The variable of A stands for d/dt, so the time must be continuous.';
    throw new PolymatError('bad-input', message);
  }
  if (initial.rows !== A.columns) {
    const message = `initial needs one row for each column of A, which makes ${A.columns}, but it has ${initial.rows}.`;
    throw new PolymatError('bad-input', message);
  }

  let forcing = PolynomialMatrix.zeros(field, A.rows, 1);
  for (let k = 0; k < Math.min(initial.columns, A.degree); k++) {
    forcing = forcing.add(
      A.map((entry) => entry.shift(-k - 1)).mul(initial.selectColumns([k]), context),
    );
  }
  const refusals = { columns: INCONSISTENT, rows: INCONSISTENT };
  const equation = { A, B: Matrix.identity(field, 1), C: forcing, refusals };
  const { X: solution, rightKernel } = solveEquation(equation, 'transpose', context);
  const whole = solution.polynomialPart();
  const impulses = Matrix.build(field, A.columns, whole.degree + 1, (i, k) =>
    whole.get(i, 0).coefficient(k),
  );
  return { forcing, solution, rightKernel, impulses, modes: modesOf(solution, context) };
}

import {
  describeField,
  hasCapability,
  Matrix,
  PolymatError,
  PolynomialMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  takeSystem,
  toMatrix,
  transferOf,
  type Context,
  type Fraction,
  type MatrixLike,
  type RationalMatrix,
  type SystemLike,
  type Time,
} from '@polymat/poly-core';
import { modesOf, type Mode } from './modes.js';
import { solveEquation } from './solve.js';

/** The options of `arSolve`. */
export interface ArSolveOptions {
  /** It must be `continuous`. By default it is that of A. */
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
  operator: SystemLike<Fraction>,
  initialValues: MatrixLike<Fraction>,
  options: ArSolveOptions = {},
  context: Context = {},
): ArSolveResult {
  requireNoMisspeltOptions('arSolve', options, ['time', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const A = takeOperator(operator, options, context);
  const { field } = A;
  const initial = toMatrix(field, initialValues, context);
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

/** A(d/dt), which must be a polynomial matrix in continuous time with rational coefficients. */
function takeOperator(
  given: SystemLike<Fraction>,
  options: ArSolveOptions,
  context: Context,
): PolynomialMatrix<Fraction> {
  const { system, field, time } = takeSystem(given, options);
  if (!hasCapability(field, 'rational') || !hasCapability(field, 'real')) {
    const message = `The response of an autoregressive system needs rational numbers, as in Q, but the field is ${describeField(field)}.`;
    throw new PolymatError('unsupported-field', message);
  }
  if (time === 'discrete') {
    const message = 'The variable of A stands for d/dt, so the time must be continuous.';
    throw new PolymatError('bad-input', message);
  }
  const A = transferOf(system, context);
  if (!A.isPolynomial()) throw new PolymatError('bad-input', 'A must be a polynomial matrix.');
  return A.polynomialPart();
}

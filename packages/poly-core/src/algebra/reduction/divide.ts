import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { maximum, sum, tabulate } from '../../base/arrays/sequences.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { requireChoice, type Warning } from '../../base/runtime/error.js';
import { requireDenseWork } from '../elimination/dense-work.js';
import { withReferee, type Decisions } from '../fields/methods.js';
import { towardsRight, type ProductSide } from '../forms/sides.js';
import { constantInverse } from '../linear/solve.js';
import type { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { withoutCancelledTerms } from './cancelled-terms.js';
import { reduceDenominator } from './denominator.js';

/** The options of `divide`. */
export interface DivideOptions {
  /** The side of the divisor; `right` by default. */
  readonly side?: ProductSide;
  readonly method?: 'auto';
}

/** A = Q·B + R, or A = B·Q + R for the side `left`. */
export interface DivideResult<T> {
  readonly Q: PolynomialMatrix<T>;
  readonly R: PolynomialMatrix<T>;
  /** In `R` and `C`, the doubts about the degrees. */
  readonly warnings?: readonly Warning[];
}

/**
 * Division with a remainder: A = Q·B + R, where R·B⁻¹ is strictly proper. B need not be reduced.
 * Refuses with `singular` if det B = 0.
 */
export function divide<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  options: DivideOptions = {},
  context: Context = {},
): DivideResult<T> {
  requireNoMisspeltOptions('divide', options, ['side', 'method']);
  const { side = 'right', method = 'auto' } = options;
  requireChoice('method', method, ['auto']);
  const orient = towardsRight(side);
  requireSquare('B', B);
  requireShape('A', A, side === 'right' ? { columns: B.rows } : { rows: B.rows });
  requireDenseWork(orient(A).above(orient(B)), context);
  const find = (operands: PolynomialMatrix<T>[], inner: Context): Division<T> => {
    const [dividend, divisor] = operands.map(orient);
    const { Nr, Dr } = reduceDenominator({ Nr: dividend, Dr: divisor }, 'B', inner);
    const Q = polynomialPart(Nr, Dr, inner);
    const R = remainder(dividend, Q, divisor, inner);
    return { Q: orient(Q), R: orient(R), order: sum(Dr.columnDegrees()) };
  };
  const decisions = ({ R, order }: Division<T>): Decisions => ({
    'the degree of det B': order,
    'the number of terms in the remainder': sum(R.entries.map(({ degree }) => degree + 1)),
  });
  const methods = { exact: find, floating: find, decisions };
  const { Q, R, warnings } = withReferee(A.field, [A, B], methods, context);
  return { Q, R, ...(warnings && { warnings }) };
}

interface Division<T> extends DivideResult<T> {
  /** The degree of det B. */
  readonly order: number;
}

/** A − Q·B, whose column degrees are below those of B. In `R` and `C` it is rid of noise. */
function remainder<T>(
  A: PolynomialMatrix<T>,
  Q: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const degrees = B.columnDegrees();
  const low = (M: PolynomialMatrix<T>): PolynomialMatrix<T> =>
    M.map((entry, _, j) => entry.truncate(degrees[j]));
  const lowQ = Q.map((entry) => entry.truncate(B.degree));
  return withoutCancelledTerms(low(A).sub(low(lowQ.mul(B, context))), lowQ, B, context);
}

/**
 * The polynomial part of N·D⁻¹, for a column reduced D. With each column divided by its power of s
 * in D, N = Σ Nₖ·sᵏ and D = Σ Dᵢ/sⁱ, and so Qₖ = (Nₖ − Qₖ₊₁·D₁ − Qₖ₊₂·D₂ − …)·D₀⁻¹.
 */
function polynomialPart<T>(
  N: PolynomialMatrix<T>,
  D: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const degrees = D.columnDegrees();
  const term = (M: PolynomialMatrix<T>, k: number): Matrix<T> =>
    M.leadingColumnCoefficients(degrees.map((degree) => degree + k));
  const top = maximum(N.columnDegrees().map((degree, j) => degree - degrees[j]));
  if (top < 0) return PolynomialMatrix.zeros(N.field, N.rows, N.columns);

  const inverse = constantInverse(term(D, 0), context);
  const lower = tabulate(Math.min(D.degree, top), (i) => term(D, -1 - i));
  const quotient = new Array<Matrix<T>>(top + 1);
  for (let k = top; k >= 0; k--) {
    poll(context, 'terms of the quotient', top - k, top + 1);
    let rest = term(N, k);
    for (let i = 0; i < Math.min(lower.length, top - k); i++) {
      rest = rest.sub(quotient[k + 1 + i].mul(lower[i], context));
    }
    quotient[k] = rest.mul(inverse, context);
  }
  return PolynomialMatrix.fromCoefficients(quotient);
}

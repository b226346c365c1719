import {
  isFloatField,
  Matrix,
  poll,
  PolymatError,
  PolynomialMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  tabulate,
  type Context,
  type Fraction,
  type TransferMatrixLike,
} from '@polymat/poly-core';
import { outOfRange } from '../floating/rounding.js';
import { inverse } from './inverse.js';

const MOST_COEFFICIENTS = 10_000;

/** The options of `laurent`. */
export interface LaurentOptions {
  /** The number of coefficients, from 1 to 10000; 10 by default. */
  readonly count?: number;
  readonly method?: 'auto' | 'leverrier';
}

/** A(s)⁻¹ = H(v)·sᵛ + H(v − 1)·sᵛ⁻¹ + … */
export interface LaurentResult<T> {
  /** v, which may be negative. H(v) is not zero. */
  readonly leadingPower: number;
  /** H(v), H(v − 1), … */
  readonly coefficients: Matrix<T>[];
  /** c₁, …, cₘ with H(−k) = c₁·H(−k + 1) + … + cₘ·H(−k + m) for k > m. Exact fields give the shortest. */
  readonly recurrence: T[];
}

/**
 * The expansion at infinity of the inverse of a square matrix. Refuses with `singular` if det A = 0.
 * Fragulis, Mertzios and Vardulakis (1991), section 4.
 */
export function laurent<T = Fraction>(
  A: TransferMatrixLike<T>,
  options: LaurentOptions = {},
  context: Context = {},
): LaurentResult<T> {
  requireNoMisspeltOptions('laurent', options, ['count', 'method']);
  const { count = 10, method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'leverrier']);
  requireCount(count);
  const { inverse: X, denominator: common } = inverse(A, { method }, context);
  const { field } = X;
  const denominator = common.monic();
  const N = PolynomialMatrix.build(field, X.rows, X.columns, (i, j) => {
    const entry = X.get(i, j);
    return entry.numerator.mul(denominator.quotient(entry.denominator));
  });
  const recurrence = tabulate(denominator.degree, (k) =>
    field.neg(denominator.coefficient(denominator.degree - 1 - k)),
  );
  return {
    leadingPower: Math.max(N.degree, 0) - denominator.degree,
    coefficients: expand(N, recurrence, count, context),
    recurrence,
  };
}

/** Equates the powers in denominator·A⁻¹ = N, from the highest on: (4.12) and (4.23) of the paper. */
function expand<T>(
  N: PolynomialMatrix<T>,
  recurrence: readonly T[],
  count: number,
  context: Context,
): Matrix<T>[] {
  const { field, rows, columns } = N;
  const coefficients: Matrix<T>[] = [];
  for (let k = 0; k < count; k++) {
    poll(context, 'coefficients', k, count);
    const terms = Math.min(k, recurrence.length);
    const earlier = Matrix.build(
      field,
      terms,
      rows * columns,
      (j, entry) => coefficients[k - 1 - j].entries[entry],
    );
    const { entries } = Matrix.from(field, [recurrence.slice(0, terms)]).mul(earlier, context);
    const H = N.coefficient(N.degree - k).add(new Matrix(field, { rows, columns, entries }));
    if (isFloatField(field) && H.entries.some((a) => !Number.isFinite(field.abs(a))))
      throw outOfRange();
    coefficients.push(H);
  }
  return coefficients;
}

function requireCount(count: number): void {
  if (!Number.isInteger(count) || count < 1) {
    throw new PolymatError('bad-input', `count must be a positive integer, not ${count}.`);
  }
  if (count > MOST_COEFFICIENTS) {
    const message = `count is at most ${MOST_COEFFICIENTS}. The recurrence gives the later coefficients.`;
    throw new PolymatError('limit', message);
  }
}

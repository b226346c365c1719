import {
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  type Context,
  type Fraction,
  type Matrix,
  type TransferMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { inverse } from './inverse.js';
import { recurrenceOf, seriesOf } from './series.js';

export const DEFAULT_COUNT = 10;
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
  /** c₁, …, cₘ with H(−k) = c₁·H(−k + 1) + … + cₘ·H(−k + m) for k > m. It is the shortest for the numbers as typed. */
  readonly recurrence: T[];
  /** In `R` and `C`, the doubts about the degrees. */
  readonly warnings?: Warning[];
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
  const { count = DEFAULT_COUNT, method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'leverrier']);
  requireCount(count);
  const { inverse: X, denominator: common, warnings } = inverse(A, { method }, context);
  const denominator = common.monic();
  return {
    leadingPower: X.rows === 0 ? 0 : X.degree,
    coefficients: seriesOf(X, denominator, count, context),
    recurrence: recurrenceOf(denominator),
    ...(warnings && { warnings }),
  };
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

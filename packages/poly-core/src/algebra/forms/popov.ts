import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError, requireChoice } from '../../base/runtime/error.js';
import { canonicalForm } from '../elimination/canonical-form.js';
import { requireExactField } from '../fields/requirements.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { towardsRows, type FormSide } from './sides.js';

/** Up to here, degree + shift is exact in a double. */
const LARGEST_SHIFT = 1e15;

/** The options of `popov`. */
export interface PopovOptions {
  /** `row` by default. */
  readonly side?: FormSide;
  /** What is added to the degrees in each column (for `column`, in each row); zeros by default. */
  readonly shift?: readonly number[];
  readonly method?: 'auto';
}

/** P = U·A, or P = A·U for the side `column`. */
export interface PopovResult<T> {
  readonly P: PolynomialMatrix<T>;
  /** Unimodular. */
  readonly U: PolynomialMatrix<T>;
  /** The position, from 1, of the pivot in each nonzero row (or column). */
  readonly pivots: number[];
  readonly rank: number;
}

/**
 * The shifted Popov form of a matrix of any shape and rank, in an exact field. The pivot of a row
 * is its last entry of largest degree + shift. The pivots move to the right, are monic, and have a
 * higher degree than the rest of their columns. Zero rows come last.
 */
export function popov<T>(
  A: PolynomialMatrix<T>,
  options: PopovOptions = {},
  context: Context = {},
): PopovResult<T> {
  requireNoMisspeltOptions('popov', options, ['side', 'shift', 'method']);
  const { side = 'row', shift, method = 'auto' } = options;
  requireChoice('method', method, ['auto']);
  requireExactField(A.field, 'The Popov form');
  const orient = towardsRows(side);
  const rows = orient(A);
  requireShift(shift, rows.columns, side);
  const { form, U, pivots } = canonicalForm(rows, { shift }, context);
  return { P: orient(form), U: orient(U), pivots: pivots.map((j) => j + 1), rank: pivots.length };
}

export function requireShift(
  shift: readonly number[] | undefined,
  length: number,
  side: FormSide,
): void {
  if (!shift) return;
  if (shift.length !== length) {
    const line = side === 'row' ? 'column' : 'row';
    const message = `shift needs one integer for each ${line}: ${length}, not ${shift.length}.`;
    throw new PolymatError('bad-input', message);
  }
  const odd = shift.find((value) => !Number.isInteger(value) || Math.abs(value) > LARGEST_SHIFT);
  if (odd !== undefined) {
    throw new PolymatError('bad-input', `shift must hold integers within ±10^15, not ${odd}.`);
  }
}

import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice } from '../../base/runtime/error.js';
import { canonicalForm } from '../elimination/canonical-form.js';
import { requireExactField } from '../fields/requirements.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { towardsRows, type FormSide } from './sides.js';

/** The options of `hermite`. */
export interface HermiteOptions {
  /** `row` by default. */
  readonly side?: FormSide;
  readonly method?: 'auto';
}

/** H = U·A, or H = A·U for the side `column`. */
export interface HermiteResult<T> {
  readonly H: PolynomialMatrix<T>;
  /** Unimodular. */
  readonly U: PolynomialMatrix<T>;
  /** The position, from 1, of the pivot in each nonzero row (or column). */
  readonly pivots: number[];
  readonly rank: number;
}

/**
 * The Hermite form of a matrix of any shape and rank, in an exact field: the upper echelon form
 * with monic pivots and lower degrees above them. Al-Hamadi (1988), section 2.4.
 */
export function hermite<T>(
  A: PolynomialMatrix<T>,
  options: HermiteOptions = {},
  context: Context = {},
): HermiteResult<T> {
  requireNoMisspeltOptions('hermite', options, ['side', 'method']);
  const { side = 'row', method = 'auto' } = options;
  requireChoice('method', method, ['auto']);
  requireExactField(A.field, 'The Hermite form');
  const orient = towardsRows(side);
  const { form, U, pivots } = canonicalForm(orient(A), 'hermite', context);
  return { H: orient(form), U: orient(U), pivots: pivots.map((j) => j + 1), rank: pivots.length };
}

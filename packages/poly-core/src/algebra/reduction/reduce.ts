import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice, type Warning } from '../../base/runtime/error.js';
import { canonicalForm } from '../elimination/canonical-form.js';
import { requireDenseWork } from '../elimination/dense-work.js';
import { choosePrimitive } from '../fields/engine.js';
import { degreeDecisions, withReferee, type Decisions } from '../fields/methods.js';
import { requireExactField } from '../fields/requirements.js';
import { isRowReduced } from '../forms/predicates.js';
import { byRowDegree, towardsRows, type FormSide } from '../forms/sides.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { reduceByElementaryOperations } from './elementary.js';
import { reduceByNullSpaces } from './null-space.js';

/** The options of `reduce`. */
export interface ReduceOptions {
  /** `row` by default. */
  readonly side?: FormSide;
  readonly method?: 'auto' | 'elementary' | 'null-space';
}

/** R = U·A, where the nonzero rows of R are reduced. */
export interface Reduction<T> {
  readonly R: PolynomialMatrix<T>;
  /** Unimodular. */
  readonly U: PolynomialMatrix<T>;
}

/** R = U·A, or R = A·U for the side `column`. */
export interface ReduceResult<T> extends Reduction<T> {
  /** The degrees of the nonzero rows (or columns), which come first, in ascending order. */
  readonly degrees: number[];
  readonly rank: number;
  /** In `R` and `C`, the doubts about the rank and the degrees. */
  readonly warnings?: readonly Warning[];
}

/**
 * Makes a matrix of any shape and rank row reduced: the leading coefficients of the nonzero rows
 * of R = U·A are linearly independent, so that no unimodular U gives lower degrees.
 */
export function reduce<T>(
  A: PolynomialMatrix<T>,
  options: ReduceOptions = {},
  context: Context = {},
): ReduceResult<T> {
  requireNoMisspeltOptions('reduce', options, ['side', 'method']);
  const { side = 'row', method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'elementary', 'null-space']);
  if (method === 'elementary') requireExactField(A.field, 'The method elementary');
  if (method !== 'auto') requireDenseWork(A, context);
  const algorithm = {
    auto: reduceRows<T>,
    elementary: reduceByElementaryOperations<T>,
    'null-space': reduceByNullSpaces<T>,
  }[method];
  const orient = towardsRows(side);
  const find = (M: PolynomialMatrix<T>, inner: Context): ReduceResult<T> => {
    const { R, U } = algorithm(orient(M), inner);
    const order = byRowDegree(R);
    const sorted = R.selectRows(order);
    const degrees = sorted.rowDegrees().filter((degree) => degree >= 0);
    return { R: orient(sorted), U: orient(U.selectRows(order)), degrees, rank: degrees.length };
  };
  const decisions = ({ rank, degrees }: ReduceResult<T>): Decisions => ({
    'the rank': rank,
    ...degreeDecisions(`${side} degrees`, degrees),
  });
  const prefer = method === 'auto' ? 'as-typed' : 'floating';
  return withReferee(A.field, A, { exact: find, floating: find, decisions, prefer }, context);
}

function reduceRows<T>(A: PolynomialMatrix<T>, context: Context): Reduction<T> {
  if (A.field.exact && isRowReduced(A, context)) {
    return { R: A, U: PolynomialMatrix.identity(A.field, A.rows) };
  }
  requireDenseWork(A, context);
  return choosePrimitive(A.field, 'reduce', {
    generic: reduceByElementaryOperations<T>,
    rational: reduceToPopov,
    gaussian: reduceToPopov,
  })(A, context);
}

/** Over `Q` and `Q(i)` only a canonical form can be lifted from its images, which avoids all swell. */
function reduceToPopov<T>(A: PolynomialMatrix<T>, context: Context): Reduction<T> {
  const { form, U } = canonicalForm(A, {}, context);
  return { R: form, U };
}

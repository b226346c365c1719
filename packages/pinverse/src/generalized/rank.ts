import {
  byArithmetic,
  rankProfile,
  withReferee,
  type AnyMatrix,
  type Context,
  type Decisions,
} from '@polymat/poly-core';
import { numericalRank } from '../floating/decisions.js';
import { Alphabet, type TermMatrix } from '../letters/alphabet.js';
import {
  clearDenominators,
  clearRowDenominators,
  type RowQuotient,
} from '../letters/denominators.js';

/** The normal rank of a matrix in any number of letters. */
export function normalRankOf(A: AnyMatrix<unknown>, context: Context): number {
  const find = (M: AnyMatrix<unknown>, inner: Context): number =>
    rankOf(clearRowDenominators(M, Alphabet.of([M], inner)).N, inner);
  const decisions = (rank: number): Decisions => ({ 'the normal rank': rank });
  return withReferee(A.field, A, { exact: find, floating: find, decisions }, context);
}

/** The normal rank of a polynomial matrix, in the arithmetic of its field. */
export function rankOf(A: TermMatrix, context: Context): number {
  return byArithmetic(A.field, {
    exact: () => rankProfile(A, context).rows.length,
    floating: () => numericalRank(A, context),
  })();
}

/**
 * A = D⁻¹·N such that an inverse of A is that of N times D. Independent rows keep their own
 * denominators, which gives lower degrees. Dependent rows must share one.
 */
export function clearAccordingToRank(A: AnyMatrix<unknown>, alphabet: Alphabet): RowQuotient {
  const byRows = clearRowDenominators(A, alphabet);
  const { denominators } = byRows;
  const isShared = denominators.every((own) => own.equals(denominators[0]));
  if (isShared || rankOf(byRows.N, alphabet.context) === A.rows) return byRows;
  const { N, denominator } = clearDenominators(A, alphabet);
  return { N, denominators: denominators.map(() => denominator) };
}

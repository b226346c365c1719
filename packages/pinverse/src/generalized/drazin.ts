import {
  inTimebase,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  withReferee,
  type AnyMatrix,
  type Context,
  type Decisions,
  type Fraction,
  type RationalMatrix,
  type TransferMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { degreesOf } from '../letters/degrees.js';
import { outOfRange } from '../floating/rounding.js';
import { Alphabet } from '../letters/alphabet.js';
import { scaleColumns } from '../letters/denominators.js';
import { substitute, type LetterValues } from '../letters/substitute.js';
import { takeMatrix } from '../letters/take-matrix.js';
import { drazinByFourier, drazinByTraces, drazinOf } from './drazin-methods.js';
import { clearAccordingToRank } from './rank.js';

/** The options of `drazin`. */
export interface DrazinOptions {
  /** Values that replace letters of A first. */
  readonly at?: LetterValues;
  readonly method?: 'auto' | 'leverrier' | 'dft';
}

/** The result of `drazin`. */
export interface DrazinResult<T> {
  readonly drazin: RationalMatrix<T>;
  /** The least k ≥ 0 with rank Aᵏ = rank Aᵏ⁺¹. */
  readonly index: number;
  /** In `R` and `C`, the doubts about the index and the degrees. */
  readonly warnings?: Warning[];
}

/**
 * The Drazin inverse of a square matrix in any number of letters: the one X with X·Aᵏ⁺¹ = Aᵏ,
 * X·A·X = X and A·X = X·A, where k is the index.
 */
export function drazin<T = Fraction>(
  matrix: TransferMatrixLike<T>,
  options: DrazinOptions = {},
  context: Context = {},
): DrazinResult<T> {
  requireNoMisspeltOptions('drazin', options, ['at', 'method']);
  const { at, method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'leverrier', 'dft']);
  const given = takeMatrix(matrix, context);
  requireSquare('A', given);
  const { A, warnings: doubts } = substitute(given, at, context);
  const invert = (M: RationalMatrix<T>, inner: Context): Inversion<T> =>
    drazinWithRank(M, method, inner);
  const decisions = (result: Inversion<T>): Decisions => decisionsOfDrazin(result, context);
  const found = withReferee(A.field, A, { exact: invert, floating: invert, decisions }, context);
  const warnings = [...doubts, ...(found.warnings ?? [])];
  const result = { drazin: found.drazin, index: found.index };
  return inTimebase(warnings.length > 0 ? { ...result, warnings } : result, given.timebase);
}

interface Inversion<T> extends DrazinResult<T> {
  /** The rank of Aᵏ. */
  readonly rank: number;
}

export function decisionsOfDrazin<T>(result: Inversion<T>, context: Context): Decisions {
  return {
    'the rank of the high powers of A': result.rank,
    'the index': result.index,
    ...degreesOf('the inverse', result.drazin, context),
  };
}

export function drazinWithRank<T>(
  A: AnyMatrix<T>,
  method: Required<DrazinOptions>['method'],
  context: Context,
): Inversion<T> {
  const alphabet = Alphabet.of([A], context);
  const { N: P, denominators } = clearAccordingToRank(A, alphabet);
  const algorithm = { auto: drazinOf, leverrier: drazinByTraces, dft: drazinByFourier }[method];
  const { N, denominator, index, rank } = algorithm(P, context);
  if (denominator.isZero()) throw outOfRange();
  const X = alphabet.writeMatrix({ N: scaleColumns(N, denominators), denominator });
  return { drazin: X as RationalMatrix<T>, index, rank };
}

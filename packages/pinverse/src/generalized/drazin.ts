import {
  inTimebase,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  type Context,
  type Fraction,
  type RationalMatrix,
  type TransferMatrixLike,
} from '@polymat/poly-core';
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
  const A = at ? substitute(given, at, context) : given;
  const alphabet = Alphabet.of([A], context);
  const { N: P, denominators } = clearAccordingToRank(A, alphabet);
  const algorithm = { auto: drazinOf, leverrier: drazinByTraces, dft: drazinByFourier }[method];
  const { N, denominator, index } = algorithm(P, context);
  if (denominator.isZero()) throw outOfRange();
  const X = alphabet.writeMatrix({ N: scaleColumns(N, denominators), denominator });
  return inTimebase({ drazin: X as RationalMatrix<T>, index }, given.timebase);
}

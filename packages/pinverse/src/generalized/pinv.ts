import {
  inTimebase,
  maximum,
  PolymatError,
  productOf,
  RationalMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  withReferee,
  type AnyMatrix,
  type Context,
  type Decisions,
  type Fraction,
  type RationalFunction,
  type TransferMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { degreeAtInfinity, degreesOf } from '../letters/degrees.js';
import { involutionOf, type Adjoint, type Involution } from '../letters/adjoint.js';
import type { Alphabet } from '../letters/alphabet.js';
import { type Terms } from '../letters/alphabet.js';
import { scaleColumns } from '../letters/denominators.js';
import { withoutCommonMonomial } from '../letters/monomials.js';
import { substitute, type LetterValues } from '../letters/substitute.js';
import { takeMatrix } from '../letters/take-matrix.js';
import { moorePenrose, PINV_METHODS, type PinvMethod } from './moore-penrose.js';
import { clearAccordingToRank, normalRankOf } from './rank.js';

/** Beyond this exponent no common factor is looked for, since that search is dense. */
export const MOST_DENSE_EXPONENT = 1000;

/** The options of `pinv`. */
export interface PinvOptions {
  /** `transpose` by default. */
  readonly adjoint?: Adjoint;
  /** Values that replace letters of A first. */
  readonly at?: LetterValues;
  readonly method?: PinvMethod;
}

/** The result of `pinv`. */
export interface PinvResult<T> {
  readonly pinv: RationalMatrix<T>;
  readonly rank: number;
  /**
   * The sum of m·m* over the minors m whose size is the rank. Wherever A is defined and this is not
   * zero, the value of `pinv` is the inverse of the value of A.
   */
  readonly exceptional: RationalFunction<T>;
  readonly warnings: Warning[];
}

/**
 * The Moore–Penrose inverse of a matrix of any shape and rank, in any number of letters: the one X
 * with A·X·A = A, X·A·X = X, (A·X)* = A·X and (X·A)* = X·A. Refuses with `no-solution` unless A, A·A*
 * and A*·A have one rank.
 *
 * With the adjoint `conjugate` the result has further letters, so it lies in another field: that of
 * `rationalFunctionsIn` for all the letters and their conjugates.
 */
export function pinv<T = Fraction>(
  A: TransferMatrixLike<T>,
  options?: PinvOptions & { readonly adjoint?: 'transpose' },
  context?: Context,
): PinvResult<T>;
export function pinv<T = Fraction>(
  A: TransferMatrixLike<T>,
  options: PinvOptions,
  context?: Context,
): PinvResult<unknown>;
export function pinv(
  matrix: TransferMatrixLike<unknown>,
  options: PinvOptions = {},
  context: Context = {},
): PinvResult<unknown> {
  requireNoMisspeltOptions('pinv', options, ['adjoint', 'at', 'method']);
  const { adjoint = 'transpose', at, method = 'auto' } = options;
  requireChoice('method', method, PINV_METHODS);
  const given = takeMatrix(matrix, context);
  const { A, warnings: doubts } = substitute(given, at, context);
  const invert = (M: RationalMatrix<unknown>, inner: Context): Inversion => {
    const involution = involutionOf(adjoint, [M], inner);
    if (M.rows <= M.columns) return invertWide(M, involution, method);
    const dual = invertWide(M.transpose(), involution, method);
    return { ...dual, pinv: dual.pinv.transpose() };
  };
  const decisions = (result: Inversion): Decisions => decisionsOfPinv(result, context);
  const found = withReferee(A.field, A, { exact: invert, floating: invert, decisions }, context);
  const drops = at ? rankDrop(given, found.rank, context) : [];
  const warnings = [...doubts, ...(found.warnings ?? []), ...drops];
  return inTimebase({ ...found, warnings }, given.timebase);
}

type Inversion = Omit<PinvResult<unknown>, 'warnings'> & { readonly warnings?: Warning[] };

export function decisionsOfPinv(result: Inversion, context: Context): Decisions {
  return {
    'the rank': result.rank,
    'the degree of exceptional': degreeAtInfinity(result.exceptional, context),
    ...degreesOf('the inverse', result.pinv, context),
  };
}

/** For an A with at most as many rows as columns, so that A·A* is the smaller of the two products. */
function invertWide(
  A: RationalMatrix<unknown>,
  involution: Involution,
  method: PinvMethod,
): Inversion {
  const { alphabet } = involution;
  const { N: P, denominators } = clearAccordingToRank(A, alphabet);
  const found = moorePenrose(P, involution, method, alphabet.context);
  if (!found) throw noInverse(involution);

  const { N, denominator, rank } = found;
  const isSparse = largestExponent(A, alphabet) > MOST_DENSE_EXPONENT;
  const write = (numerators: readonly Terms[], below: Terms): RationalFunction<unknown>[] =>
    isSparse
      ? numerators.map((above) => alphabet.write(withoutCommonMonomial(above, below)))
      : alphabet.writeFractions(numerators, below);
  const entries = write(scaleColumns(N, denominators).entries, denominator);
  const scale = productOf(P.ring, denominators.slice(0, rank));
  return {
    pinv: new RationalMatrix(alphabet.field, { rows: N.rows, columns: N.columns, entries }),
    rank,
    exceptional: write([found.exceptional()], scale.mul(involution.of(scale)))[0],
  };
}

function largestExponent(A: RationalMatrix<unknown>, alphabet: Alphabet): number {
  const degrees = alphabet.isPlain
    ? A.entries.flatMap((f) => [f.numerator.degree, f.denominator.degree])
    : alphabet.readMatrix(A).entries.flatMap((f) => [f.numerator.degrees, f.denominator.degrees]);
  return maximum(degrees.flat());
}

function rankDrop(A: AnyMatrix<unknown>, rank: number, context: Context): Warning[] {
  const normal = normalRankOf(A, context);
  if (rank >= normal) return [];
  const message = `At this point A has the rank ${rank}, below its normal rank ${normal}. The result is not the value of the general inverse.`;
  return [{ code: 'rank-drop', message }];
}

function noInverse({ alphabet: { base } }: Involution): PolymatError {
  const advice =
    base.characteristic === 0n
      ? 'With the adjoint conjugate it always exists.'
      : 'The command solve finds solutions without it.';
  return new PolymatError(
    'no-solution',
    `A has no Moore-Penrose inverse in ${base.name}: A*A' or A'*A has a lower rank than A. ${advice}`,
  );
}

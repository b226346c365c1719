import {
  byArithmetic,
  inTimebase,
  KroneckerSubstitution,
  lostToRounding,
  PolymatError,
  productOf,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  withReferee,
  type Context,
  type Decisions,
  type Fraction,
  type Polynomial,
  type RationalFunction,
  type RationalMatrix,
  type TransferMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { numericalRank } from '../floating/decisions.js';
import { degreeAtInfinity, degreesOf } from '../letters/degrees.js';
import { Alphabet, type MatrixQuotient, type Terms } from '../letters/alphabet.js';
import { clearRowDenominators, leastDenominator, scaleColumns } from '../letters/denominators.js';
import { takeMatrix } from '../letters/take-matrix.js';
import { adjugateByInterpolation, adjugateByTraces, adjugateOf } from './adjugate.js';
import { inverseByStateSpace, type InverseRealization } from './state-space.js';

const METHODS = ['auto', 'state-space', 'leverrier', 'interpolation'] as const;

/** The options of `inverse`. */
export interface InverseOptions {
  readonly method?: (typeof METHODS)[number];
}

/** The result of `inverse`. */
export interface InverseResult<T> {
  readonly inverse: RationalMatrix<T>;
  readonly determinant: RationalFunction<T>;
  /** det A · A⁻¹ */
  readonly adjugate: RationalMatrix<T>;
  /** A common denominator of the inverse: the least for the numbers as typed, and monic in one letter. */
  readonly denominator: Polynomial<T>;
  /** Only from the method `state-space`. */
  readonly realization?: InverseRealization<T>;
  /** In `R` and `C`, the doubts about the degrees. */
  readonly warnings?: Warning[];
}

/** The inverse of a square matrix in any number of letters. Refuses with `singular` if det A = 0. */
export function inverse<T = Fraction>(
  A: TransferMatrixLike<T>,
  options: InverseOptions = {},
  context: Context = {},
): InverseResult<T> {
  requireNoMisspeltOptions('inverse', options, ['method']);
  const method = requireChoice('method', options.method ?? 'auto', METHODS);
  const G = takeMatrix(A, context);
  requireSquare('A', G);
  const invert = (M: RationalMatrix<T>, inner: Context): InverseResult<T> =>
    invertMatrix(M, method, inner);
  const decisions = (result: InverseResult<T>): Decisions => decisionsOfInverse(result, context);
  const result = withReferee(G.field, G, { exact: invert, floating: invert, decisions }, context);
  return inTimebase(result, G.timebase);
}

export function decisionsOfInverse<T>(result: InverseResult<T>, context: Context): Decisions {
  return {
    'the degree of the determinant': degreeAtInfinity(result.determinant, context),
    ...degreesOf('the inverse', result.inverse, context),
  };
}

function invertMatrix<T>(
  A: RationalMatrix<T>,
  method: (typeof METHODS)[number],
  context: Context,
): InverseResult<T> {
  const alphabet = Alphabet.of([A], context);
  if (method === 'state-space') {
    const solution = inverseByStateSpace(A, context);
    if (!solution) throw singularError();
    const { N, determinant, realization } = solution;
    const substitution = new KroneckerSubstitution([Math.max(N.degree, determinant.degree)]);
    const quotient = {
      N: substitution.unpackMatrix(N),
      denominator: substitution.unpack(determinant),
    };
    return { ...(resultOf(quotient, alphabet.one, alphabet) as InverseResult<T>), realization };
  }

  // A = diag(d)⁻¹·P, so that A⁻¹ = adj(P)·diag(d) / det P.
  const { N: P, denominators } = clearRowDenominators(A, alphabet);
  if (!P.field.exact && numericalRank(P, context) < P.rows) throw singularError();
  const algorithm = {
    auto: adjugateOf,
    leverrier: adjugateByTraces,
    interpolation: adjugateByInterpolation,
  };
  const { N, denominator } = algorithm[method](P, context);
  if (denominator.isZero()) throw P.field.exact ? singularError() : lostToRounding('The inverse');
  const quotient = { N: scaleColumns(N, denominators), denominator };
  return resultOf(quotient, productOf(P.ring, denominators), alphabet) as InverseResult<T>;
}

/** From the inverse N / denominator, and the determinant denominator / scale. */
function resultOf(
  quotient: MatrixQuotient,
  scale: Terms,
  alphabet: Alphabet,
): InverseResult<unknown> {
  const X = alphabet.writeMatrix(quotient);
  const common = byArithmetic(alphabet.base, {
    exact: () => leastDenominator(X, alphabet),
    floating: () => quotient.denominator,
  })();
  const denominator = alphabet.writePolynomial(alphabet.isPlain ? common : common.monic());
  return {
    inverse: X,
    determinant: alphabet.writeFractions([quotient.denominator], scale)[0],
    adjugate: alphabet.writeMatrix({ N: quotient.N, denominator: scale }),
    denominator: alphabet.isPlain ? denominator.monic() : denominator,
  };
}

function singularError(): PolymatError {
  return new PolymatError(
    'singular',
    'A is singular: its determinant is the zero polynomial. pinv and drazin give generalized inverses.',
  );
}

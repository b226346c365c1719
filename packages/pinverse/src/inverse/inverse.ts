import {
  byArithmetic,
  hasCapability,
  inTimebase,
  KroneckerSubstitution,
  PolymatError,
  productOf,
  requireChoice,
  requireNoMisspeltOptions,
  requireSquare,
  type Context,
  type Fraction,
  type Polynomial,
  type RationalFunction,
  type RationalMatrix,
  type TransferMatrixLike,
} from '@polymat/poly-core';
import { numericalRank } from '../floating/decisions.js';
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
  /** A common denominator of the inverse: the least in an exact field, and monic in one letter. */
  readonly denominator: Polynomial<T>;
  /** Only from the method `state-space`. */
  readonly realization?: InverseRealization<T>;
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
  return inTimebase(invertMatrix(G, method, context), G.timebase);
}

function invertMatrix<T>(
  A: RationalMatrix<T>,
  method: (typeof METHODS)[number],
  context: Context,
): InverseResult<T> {
  requireSquare('A', A);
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
  const algorithm = {
    auto: adjugateOf,
    leverrier: adjugateByTraces,
    interpolation: adjugateByInterpolation,
  };
  const { N, denominator } = algorithm[method](P, context);
  const isNoisy = hasCapability(P.field, 'floating') && context.tolerance !== undefined;
  if (denominator.isZero() || (isNoisy && numericalRank(P, context) < P.rows)) {
    throw singularError();
  }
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

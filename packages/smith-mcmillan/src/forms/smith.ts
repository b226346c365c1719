import {
  fieldOfArguments,
  inTimebase,
  PolymatError,
  PolynomialMatrix,
  requireExactField,
  requireNoMisspeltOptions,
  toTransferMatrix,
  type Context,
  type Fraction,
  type Polynomial,
  type RationalMatrix,
  type TransferMatrixLike,
} from '@polymat/poly-core';
import { diagonalOf } from '../diagonal/diagonal.js';
import { smithDecomposition } from '../diagonal/transforms.js';

/** The options of `smith` and `smithMcMillan`. */
export interface FormOptions {
  /** Whether to return U and V; true by default. They cost far more than the form itself. */
  readonly transforms?: boolean;
}

/** The unimodular matrices that take a matrix to its diagonal form. They are not unique. */
export interface Transforms<T> {
  readonly U: PolynomialMatrix<T>;
  readonly V: PolynomialMatrix<T>;
}

/** A Smith form. */
export interface SmithResult<T> extends Partial<Transforms<T>> {
  /** It has the shape of A, and its diagonal starts with the invariants. */
  readonly S: PolynomialMatrix<T>;
  /** Monic, ones included. Each divides the next. */
  readonly invariants: Polynomial<T>[];
  readonly rank: number;
}

/**
 * The Smith form S = U·A·V of a polynomial matrix over an exact field.
 * Al-Hamadi (1988), section 2.3.
 */
export function smith<T = Fraction>(
  A: TransferMatrixLike<T>,
  options?: { readonly transforms?: true },
  context?: Context,
): SmithResult<T> & Transforms<T>;
export function smith<T = Fraction>(
  A: TransferMatrixLike<T>,
  options: FormOptions,
  context?: Context,
): SmithResult<T>;
export function smith<T = Fraction>(
  A: TransferMatrixLike<T>,
  options: FormOptions = {},
  context: Context = {},
): SmithResult<T> {
  requireNoMisspeltOptions('smith', options, ['transforms']);
  const { transforms = true } = options;
  const field = fieldOfArguments<T>([A], undefined, context);
  requireExactField(field, 'The Smith form');
  const G = toTransferMatrix(field, A, context);
  requirePolynomial(G);
  const { invariants, ...sides } = transforms
    ? smithDecomposition(G.polynomialPart(), context)
    : { invariants: diagonalOf(G, context).numerators };
  const S = PolynomialMatrix.diagonal(field, invariants, G);
  return inTimebase({ S, ...sides, invariants, rank: invariants.length }, G.timebase);
}

function requirePolynomial<T>(G: RationalMatrix<T>): void {
  const k = G.entries.findIndex((entry) => !entry.isPolynomial());
  if (k < 0) return;
  const position = `(${Math.floor(k / G.columns) + 1}, ${(k % G.columns) + 1})`;
  throw new PolymatError(
    'bad-input',
    `Entry ${position} of A is not a polynomial. For a rational matrix, use smith-mcmillan.`,
  );
}

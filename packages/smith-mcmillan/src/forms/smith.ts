import {
  PolymatError,
  PolynomialMatrix,
  RationalMatrix,
  requireExactField,
  type AnyMatrix,
  type Context,
  type Polynomial,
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
export function smith<T>(
  A: AnyMatrix<T>,
  options?: { readonly transforms?: true },
  context?: Context,
): SmithResult<T> & Transforms<T>;
export function smith<T>(A: AnyMatrix<T>, options: FormOptions, context?: Context): SmithResult<T>;
export function smith<T>(
  A: AnyMatrix<T>,
  { transforms = true }: FormOptions = {},
  context: Context = {},
): SmithResult<T> {
  requireExactField(A.field, 'The Smith form');
  const G = RationalMatrix.of(A);
  requirePolynomial(G);
  const { invariants, ...sides } = transforms
    ? smithDecomposition(G.polynomialPart(), context)
    : { invariants: diagonalOf(G, context).numerators };
  const S = PolynomialMatrix.diagonal(A.field, invariants, A);
  return { S, ...sides, invariants, rank: invariants.length };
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

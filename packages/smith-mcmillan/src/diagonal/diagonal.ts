import {
  hasCapability,
  polynomialRing,
  productOf,
  RationalFunction,
  tabulate,
  type Context,
  type Field,
  type Polynomial,
  type RationalMatrix,
} from '@polymat/poly-core';
import { finiteForms } from './finite.js';
import type { LocalForm } from './local-form.js';
import { outlineOf, type Outline } from './outline.js';
import { smithDecomposition } from './transforms.js';

/** The diagonal ε₁/ψ₁, …, εᵣ/ψᵣ of a Smith-McMillan form. */
export interface Diagonal<T> {
  readonly numerators: Polynomial<T>[];
  readonly denominators: Polynomial<T>[];
}

/** The diagonal of the Smith-McMillan form, without transforms. */
export function diagonalOf<T>(G: RationalMatrix<T>, context: Context): Diagonal<T> {
  return diagonalOfOutline(outlineOf(G, context), context);
}

export function diagonalOfOutline<T>(outline: Outline<T>, context: Context): Diagonal<T> {
  const { N, denominator, rank } = outline;
  // In GF(2) with a parameter a, no gcd tells the irreducible s² − a from a square.
  const { characteristic } = N.field;
  const isInseparable =
    characteristic > 0n && characteristic <= rank * (N.degree + denominator.degree);
  if (isInseparable && !hasCapability(N.field, 'prime')) {
    return divideInvariants(smithDecomposition(N, context).invariants, denominator, context);
  }
  return assembleDiagonal(outline, finiteForms(outline, context));
}

function assembleDiagonal<T>({ N, rank }: Outline<T>, forms: readonly LocalForm<T>[]): Diagonal<T> {
  const side = (sign: number): Polynomial<T>[] =>
    tabulate(rank, (k) =>
      multiply(
        N.field,
        forms.map(({ factor, exponents }) => factor.pow(Math.max(sign * exponents[k], 0))),
      ),
    );
  return { numerators: side(1), denominators: side(-1) };
}

/** The diagonal of N/q, from the invariants of N. */
export function divideInvariants<T>(
  invariants: readonly Polynomial<T>[],
  q: Polynomial<T>,
  context: Context,
): Diagonal<T> {
  const fractions = invariants.map((entry) => RationalFunction.of(entry, q, context));
  return {
    numerators: fractions.map(({ numerator }) => numerator),
    denominators: fractions.map(({ denominator }) => denominator),
  };
}

export function multiply<T>(field: Field<T>, factors: readonly Polynomial<T>[]): Polynomial<T> {
  return productOf(polynomialRing(field), factors);
}

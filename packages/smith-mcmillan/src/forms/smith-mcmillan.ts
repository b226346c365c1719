import {
  RationalFunction,
  RationalMatrix,
  requireExactField,
  requireNoMisspeltOptions,
  takeSystem,
  transferOf,
  type Context,
  type Polynomial,
  type SystemLike,
} from '@polymat/poly-core';
import { diagonalOf, divideInvariants, type Diagonal } from '../diagonal/diagonal.js';
import type { FormOptions, Transforms } from './smith.js';
import { smithDecomposition } from '../diagonal/transforms.js';

/** A Smith-McMillan form. */
export interface SmithMcMillanResult<T> extends Partial<Transforms<T>> {
  /** It has the shape of G, and its diagonal starts with the εₖ/ψₖ. */
  readonly S: RationalMatrix<T>;
  /** The monic εₖ, ones included. Each divides the next. */
  readonly numerators: Polynomial<T>[];
  /** The monic ψₖ, ones included. Each is a multiple of the next. */
  readonly denominators: Polynomial<T>[];
  readonly rank: number;
}

/**
 * The Smith-McMillan form S = U·G·V of a system over an exact field.
 * Aljanaideh, Furdui and Bernstein (2020), theorems 1 and 2.
 */
export function smithMcMillan<T>(
  system: SystemLike<T>,
  options?: { readonly transforms?: true },
  context?: Context,
): SmithMcMillanResult<T> & Transforms<T>;
export function smithMcMillan<T>(
  system: SystemLike<T>,
  options: FormOptions,
  context?: Context,
): SmithMcMillanResult<T>;
export function smithMcMillan<T>(
  system: SystemLike<T>,
  options: FormOptions = {},
  context: Context = {},
): SmithMcMillanResult<T> {
  requireNoMisspeltOptions('smithMcMillan', options, ['transforms']);
  const { transforms = true } = options;
  const taken = takeSystem(system);
  requireExactField(taken.field, 'The Smith-McMillan form');
  const G = transferOf(taken.system, context);
  const form = transforms ? withTransforms(G, context) : diagonalOf(G, context);
  const fractions = form.numerators.map((numerator, k) =>
    RationalFunction.ofCoprime(numerator, form.denominators[k]),
  );
  const S = RationalMatrix.diagonal(G.field, fractions, G);
  return taken.inTime({ S, ...form, rank: fractions.length });
}

/** The Smith form of q·G, divided by q. */
function withTransforms<T>(G: RationalMatrix<T>, context: Context): Diagonal<T> & Transforms<T> {
  const { N, denominator } = G.clearDenominators(context);
  const { invariants, U, V } = smithDecomposition(N, context);
  return { U, V, ...divideInvariants(invariants, denominator, context) };
}

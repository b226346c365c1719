import {
  MultivariatePolynomial,
  PolymatError,
  requireChoice,
  type AnyMatrix,
  type Context,
} from '@polymat/poly-core';
import { Alphabet, type TermMatrix, type Terms } from './alphabet.js';

export const ADJOINTS = ['transpose', 'conjugate'] as const;

/**
 * What M* means. `transpose` is Mᵀ, which is right at real points. `conjugate` also conjugates the
 * coefficients and turns each letter z into a further one, conj(z), so it is right at complex points.
 */
export type Adjoint = (typeof ADJOINTS)[number];

/** The adjoint of polynomials and of their matrices, with the letters that it needs. */
export interface Involution {
  readonly kind: Adjoint;
  readonly alphabet: Alphabet;
  of(p: Terms): Terms;
  ofMatrix(M: TermMatrix): TermMatrix;
}

export function involutionOf(
  adjoint: Adjoint,
  matrices: readonly AnyMatrix<unknown>[],
  context: Context,
): Involution {
  const own = Alphabet.of(matrices, context);
  if (requireChoice('adjoint', adjoint, ADJOINTS) === 'transpose') {
    return { kind: adjoint, alphabet: own, of: (p) => p, ofMatrix: (M) => M.transpose() };
  }
  if (own.base.characteristic !== 0n) {
    const message = `${own.base.name} has no conjugation. Use the adjoint transpose.`;
    throw new PolymatError('unsupported-field', message);
  }
  const alphabet = own.extend(
    own.names.map(conjugateName).filter((name) => !own.names.includes(name)),
  );
  const partners = alphabet.names.map((name) => alphabet.names.indexOf(conjugateName(name)));
  const of = (p: Terms): Terms => {
    const terms = p.conjugate().terms.map(({ exponents, coefficient }) => ({
      exponents: partners.map((partner) => exponents[partner]),
      coefficient,
    }));
    return MultivariatePolynomial.fromTerms(p.field, p.variableCount, terms);
  };
  return { kind: adjoint, alphabet, of, ofMatrix: (M) => M.transpose().map(of) };
}

/** conj(z) for z, and z for conj(z). */
export function conjugateName(name: string): string {
  return /^conj\((.*)\)$/.exec(name)?.[1] ?? `conj(${name})`;
}

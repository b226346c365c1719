import {
  factor,
  requireCapability,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  transferOf,
  type Context,
  type Polynomial,
  type SystemLike,
} from '@polymat/poly-core';
import { finiteForms } from '../diagonal/finite.js';
import { ordersOf } from '../diagonal/infinite.js';
import { outlineOf } from '../diagonal/outline.js';
import { integerInvariants, type IntegerInvariants } from '../invariants/integer-invariants.js';

/** The options of `structure`. */
export interface StructureOptions {
  readonly method?: 'auto';
}

/** An irreducible factor of the pole or the zero polynomial. */
export interface StructuralFactor<T> {
  readonly factor: Polynomial<T>;
  /** Its positive multiplicities in the ψₖ, ascending. */
  readonly poleOrders: number[];
  /** Its positive multiplicities in the εₖ, ascending. */
  readonly zeroOrders: number[];
}

/** All the structural invariants of a system. */
export interface StructureResult<T> extends IntegerInvariants {
  /** The normal rank. */
  readonly rank: number;
  /** Sorted by degree. */
  readonly factors: StructuralFactor<T>[];
}

/**
 * The orders of a system at each finite point and at infinity, and its minimal indices. For a
 * pencil sE − A this is the Kronecker structure. The field must have `factoring`.
 * Fragulis, Mertzios and Vardulakis, section 2.
 */
export function structure<T>(
  given: SystemLike<T>,
  options: StructureOptions = {},
  context: Context = {},
): StructureResult<T> {
  requireNoMisspeltOptions('structure', options, ['method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const { system, field } = takeSystem(given);
  requireCapability(field, 'factoring', 'structure');
  const outline = outlineOf(transferOf(system, context), context);
  const forms = finiteForms(outline, context);
  const factors = forms.flatMap((form) =>
    factor(form.factor, context).factors.map((irreducible) => ({
      factor: irreducible.factor,
      ...ordersOf(form.exponents),
    })),
  );
  factors.sort((a, b) => a.factor.degree - b.factor.degree);
  const surplus = sum(forms.map(({ factor, exponents }) => -factor.degree * sum(exponents)));
  return { rank: outline.rank, factors, ...integerInvariants(outline, surplus, context) };
}

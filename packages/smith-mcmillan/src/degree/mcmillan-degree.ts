import {
  describeSystem,
  isStateSpace,
  requireChoice,
  requireExactField,
  type Context,
  type Polynomial,
  type System,
} from '@polymat/poly-core';
import { polesByDeterminant } from './by-determinant.js';
import { polesByHankel } from './by-hankel.js';
import { polesByMinimalModel } from './by-minimal-model.js';
import { polesByMinors } from './by-minors.js';
import { polesBySmith } from './by-smith.js';

const METHODS = ['auto', 'smith', 'minors', 'hankel', 'determinant'] as const;

/** The options of `mcmillanDegree`. */
export interface McmillanDegreeOptions {
  /** `auto` and `hankel` work in every field, the others in exact ones. */
  readonly method?: (typeof METHODS)[number];
}

/** The number of poles of a system. */
export interface McmillanDegreeResult<T> {
  /** Poles at infinity included. For a proper system, the order of a minimal realization. */
  readonly degree: number;
  readonly finiteDegree: number;
  /** Monic. In `R` and `C` it is `null` if its coefficients leave the range of doubles. */
  readonly polePolynomial: Polynomial<T> | null;
}

/** The McMillan degree of a system, in any field. Aljanaideh, Furdui and Bernstein (2020). */
export function mcmillanDegree<T>(
  system: System<T>,
  { method = 'auto' }: McmillanDegreeOptions = {},
  context: Context = {},
): McmillanDegreeResult<T> {
  requireChoice('method', method, METHODS);
  const { field } = describeSystem(system);
  if (method !== 'auto' && method !== 'hankel') requireExactField(field, `The method ${method}`);
  const hasPlainStates = isStateSpace(system) && !system.E;
  const count = {
    auto: hasPlainStates || !field.exact ? polesByMinimalModel : polesBySmith,
    smith: polesBySmith,
    minors: polesByMinors,
    hankel: polesByHankel,
    determinant: polesByDeterminant,
  }[method];
  const { polePolynomial, finiteDegree, infiniteDegree } = count(system, context);
  return { degree: finiteDegree + infiniteDegree, finiteDegree, polePolynomial };
}

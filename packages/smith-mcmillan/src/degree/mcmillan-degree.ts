import {
  byArithmetic,
  isStateSpace,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  takeSystem,
  type Context,
  type Polynomial,
  type SystemLike,
} from '@polymat/poly-core';
import { polesByDeterminant } from './by-determinant.js';
import { polesByHankel, polesByHankelSvd } from './by-hankel.js';
import { polesByEigenvalues, polesByMinimalModel } from './by-minimal-model.js';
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
  given: SystemLike<T>,
  options: McmillanDegreeOptions = {},
  context: Context = {},
): McmillanDegreeResult<T> {
  requireNoMisspeltOptions('mcmillanDegree', options, ['method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, METHODS);
  const { system, field } = takeSystem(given);
  if (method !== 'auto' && method !== 'hankel') requireExactField(field, `The method ${method}`);
  const hasPlainStates = isStateSpace(system) && !system.E;
  const count = {
    auto: byArithmetic(field, {
      exact: hasPlainStates ? polesByMinimalModel : polesBySmith,
      floating: polesByEigenvalues,
    }),
    smith: polesBySmith,
    minors: polesByMinors,
    hankel: byArithmetic(field, { exact: polesByHankel, floating: polesByHankelSvd }),
    determinant: polesByDeterminant,
  }[method];
  const { polePolynomial, finiteDegree, infiniteDegree } = count(system, context);
  return { degree: finiteDegree + infiniteDegree, finiteDegree, polePolynomial };
}

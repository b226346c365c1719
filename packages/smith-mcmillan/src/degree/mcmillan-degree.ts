import {
  isStateSpace,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  takeSystem,
  withReferee,
  type Context,
  type Polynomial,
  type System,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { roundInRange } from '../floating/values.js';
import { polesByDeterminant } from './by-determinant.js';
import { polesByHankel, polesByHankelSvd } from './by-hankel.js';
import { polesByEigenvalues, polesByMinimalModel } from './by-minimal-model.js';
import { polesByMinors } from './by-minors.js';
import { polesBySmith } from './by-smith.js';
import type { PoleCount } from './pole-count.js';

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
  /** In `R` and `C`, the doubts about the degree, if there are any. */
  readonly warnings?: Warning[];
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
  const byDefault = hasPlainStates ? polesByMinimalModel<T> : polesBySmith<T>;
  const methods = {
    auto: { exact: byDefault, floating: polesByEigenvalues<T> },
    smith: { exact: polesBySmith<T> },
    minors: { exact: polesByMinors<T> },
    hankel: { exact: polesByHankel<T>, floating: polesByHankelSvd<T>, modular: byDefault },
    determinant: { exact: polesByDeterminant<T> },
  }[method];
  const { polePolynomial, finiteDegree, infiniteDegree, warnings } = withReferee<
    System<T>,
    PoleCount<T>
  >(
    field,
    system,
    {
      ...methods,
      decisions: (count) => ({
        'the order': count.finiteDegree,
        'the number of poles at infinity': count.infiniteDegree,
      }),
      round: (count, round) => ({
        ...count,
        polePolynomial: roundInRange(count.polePolynomial, round),
      }),
    },
    context,
  );
  const degree = finiteDegree + infiniteDegree;
  return { degree, finiteDegree, polePolynomial, ...(warnings && { warnings }) };
}

import {
  check,
  defineCommand,
  determinant,
  exactValues,
  input,
  PolymatError,
  PolynomialMatrix,
  takeSystem,
  type System,
} from '@polymat/poly-core';
import { checkFactors, checkLimit } from '../plant/identities.js';
import { identityInteractor, triangularInteractor } from '../infinity/structure.js';
import { plantOf } from '../plant/plant.js';
import { interactorFamily, systemOf, type KnownInteractor } from '../interactors/family.js';
import { plantInput } from './inputs.js';

export const interactorFamilyCommand = defineCommand({
  name: 'interactor-family',
  summary: 'All identity interactors of a plant, as L0 + X*S',
  inputs: {
    system: input.optional(plantInput()),
    L: input.optional(input.polynomialMatrix('an interactor, in place of the plant')),
    K: input.optional(input.constantMatrix('the limit of L*G; I by default')),
  },
  example: { L: '[z, 0; 2*z^2 + 5*z, z^2]' },
  run: (given, { context }) => interactorFamily(sourceOf(given), {}, context),
  verify(given, result, { field, context }) {
    const plant = plantOf(takeSystem(systemOf(sourceOf(given))).system, { pivots: true }, context);
    const { L, K } = identityInteractor(triangularInteractor(plant.series, context), context);
    const { L0, S, A, B, C, D } = exactValues(result);
    const identity = PolynomialMatrix.identity(L0.field, L0.rows);
    const derivative = S.map((entry) => entry.shift(1));
    const signals = S.above(L0);
    return [
      checkLimit('L0 is an identity interactor', plant, { L: result.L0, K }, context),
      checkFactors('(sI - A)*S = B*L0', field, [A.beside(B), signals], derivative, context),
      checkFactors('C*S + D*L0 = I', field, [C.beside(D), signals], identity, context),
      check(
        'the model is minimal',
        result.degree === A.rows && A.rows === determinant(L, context).degree,
      ),
    ];
  },
});

function sourceOf<T>({
  system,
  L,
  K,
}: { system?: System<T> } & Partial<KnownInteractor<T>>): System<T> | KnownInteractor<T> {
  if (system) return system;
  if (L) return { L, K };
  throw new PolymatError('bad-input', 'The request lacks a plant, or one of its interactors L.');
}

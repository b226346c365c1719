import {
  check,
  defineCommand,
  determinant,
  input,
  PolymatError,
  PolynomialMatrix,
  takeSystem,
  type System,
} from '@polymat/poly-core';
import { measure } from '../arithmetic/arithmetic.js';
import { checkEqual, claimed, isEchelon } from '../checks/limits.js';
import { plantOf } from '../infinity/plant.js';
import { polynomialPartOfProduct } from '../infinity/series.js';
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
  verify(given, result, { context }) {
    const { arithmetic, series } = plantOf(takeSystem(systemOf(sourceOf(given))).system, context);
    const [L0, S, A, B, C, D] = (['L0', 'S', 'A', 'B', 'C', 'D'] as const).map((name) =>
      claimed(arithmetic, result[name]),
    );
    const decided = measure(arithmetic, result.L0);
    const limit = polynomialPartOfProduct(decided, series, context);
    const identity = PolynomialMatrix.identity(arithmetic.work, L0.rows);
    const derivative = S.map((entry) => entry.shift(1));
    return [
      check(
        'L0 is an identity interactor',
        limit.degree <= 0 && isEchelon(limit.coefficient(0), context),
      ),
      checkEqual(
        '(sI - A)*S = B*L0',
        arithmetic,
        derivative,
        A.beside(B).mul(S.above(L0), context),
      ),
      checkEqual('C*S + D*L0 = I', arithmetic, C.beside(D).mul(S.above(L0), context), identity),
      check(
        'the model is minimal',
        result.degree === A.rows && A.rows === determinant(decided, context).degree,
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

import {
  blockHankel,
  checkSameSystem,
  constantRank,
  GF,
  Matrix,
  Q,
  R,
  range,
  stateSpace,
  transferMatrix,
  transferOf,
  type Field,
} from '@polymat/poly-core';
import { models, polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isControllerForm } from '../checks/models.js';
import { refusal } from '../fitting/plants.fixtures.js';
import { markov } from './markov.js';
import { minimality } from './minimality.js';
import { realize } from './realize.js';

const SINHA = '[z/(z+1)^2, 1/z^2; 1/(z+1), 1/(z+2)]';
const METHODS = ['kalman', 'ho-kalman', 'essential', 'smith-mcmillan'] as const;

test.each<Field<unknown>>([Q, GF(2)])('all methods and forms agree over $name', (field) => {
  const forms = fc.constantFrom(undefined, 'controller', 'observer', 'jacobson');
  const property = fc.property(models(field), forms, (model, form) => {
    const terms = markov(model, 8).markov;
    const degree = constantRank(blockHankel(terms, 4, 4));
    expect(minimality(model).degree).toBe(degree);
    for (const method of METHODS) {
      const result = realize(model, { method, form });
      expect(result.order).toBe(degree);
      expect(transferOf(result).equals(transferOf(model))).toBe(true);
      if (form === 'controller') expect(isControllerForm(result.A, result.B)).toBe(true);
    }
  });
  fc.assert(property, { numRuns: 40 });
});

test.each(METHODS.slice(0, 3))('%s realizes example 3 of Adukov and Fadeeva in R', (method) => {
  const G = transferMatrix(R, SINHA);
  const result = realize(G, { method, form: 'observer' });
  expect(result.order).toBe(5);
  expect(isControllerForm(result.A.transpose(), result.C.transpose())).toBe(true);
  expect(checkSameSystem('', result, G).holds).toBe(true);
});

test('a descriptor model has the order 2·r₁ − r₂', () => {
  const property = fc.property(polynomialMatrices(Q, { degree: 3 }), (P) => {
    const rankFrom = (first: number) =>
      constantRank(
        blockHankel(
          range(first, 4).map((k) => P.coefficient(k)),
          3,
          3,
        ),
      );
    const result = realize(P, { descriptor: true });
    expect(result.order).toBe(2 * rankFrom(1) - rankFrom(2));
    expect(transferOf(result).equals(P)).toBe(true);
  });
  fc.assert(property, { numRuns: 40 });
});

test('an improper system needs descriptor, and has no form', () => {
  const G = transferMatrix(Q, '[s]');
  expect(() => realize(G)).toThrow(refusal('not-proper'));
  expect(() => realize(G, { descriptor: true, form: 'observer' })).toThrow(refusal('not-proper'));
});

test.each<Field<unknown>>([Q, R])(
  'a hidden mode warns only if it is unstable, over $name',
  (field) => {
    const warns = (mode: string, time: 'continuous' | 'discrete') => {
      const model = stateSpace(field, { A: `[-0.5, 1; 0, ${mode}]`, B: '[1; 0]', C: '[1, 1]' });
      return realize(model, { time }).warnings.length > 0;
    };
    expect(['-2', '0', '0.5'].map((mode) => warns(mode, 'continuous'))).toEqual([
      false,
      true,
      true,
    ]);
    expect(['-2', '-1', '0.5'].map((mode) => warns(mode, 'discrete'))).toEqual([true, true, false]);
  },
);

test.each(['ho-kalman', 'essential'] as const)('%s in R loses no mode', (method) => {
  // Modes over five decades, of which the powers of A show only the fast ones.
  const A = Matrix.diagonal(R, [-0.01, -0.1, -1, -10, -100, -1000]);
  const B = Matrix.build(R, 6, 1, () => 1);
  const stiff = { A, B, C: B.transpose() };
  expect(realize(stiff).order).toBe(6);
  const result = realize(stiff, { method });
  expect(result).toMatchObject({ order: 6, warnings: [] });
  expect(checkSameSystem('', result, stiff).holds).toBe(true);
});

test.each(METHODS.slice(0, 3))('%s in R takes an input that moves nothing', (method) => {
  const G = transferMatrix(R, '[3/(s^2+1), 0; 3/(s^2+s+1), 0; -3/(s^2+1), 0]');
  const result = realize(G, { method, form: 'controller' });
  expect(result.order).toBe(4);
  expect(checkSameSystem('', result, G).holds).toBe(true);
});

test.each(METHODS)('%s reduces example 5 of Adukov and Fadeeva', (method) => {
  const model = stateSpace(Q, {
    A: '[2/3, 0, -1, 3/7; -2, 1, 1/2, 0; 0, 0, -2, 1/2; 0, 0, 0, 0]',
    B: '[1/3, 0, -1; -1, 1/2, 0; -1/2, 0, 1; 0, 0, 0]',
    C: '[1, -3, -1, 1; -1/2, 1, 1/2, -1/2]',
  });
  const result = realize(model, { method });
  expect(result.order).toBe(3);
  expect(transferOf(result).equals(transferOf(model))).toBe(true);

  const { uncontrollablePolynomial, ...verdicts } = minimality(model);
  expect(String(uncontrollablePolynomial)).toBe('s');
  expect(verdicts).toMatchObject({
    controllable: false,
    observable: true,
    controllabilityIndices: [1, 1, 1],
    observabilityIndices: [2, 2],
  });
});

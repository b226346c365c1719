import {
  blockHankel,
  constantRank,
  execute,
  GF,
  markovParameters,
  matrix,
  Q,
  R,
  range,
  Registry,
  seededRandom,
  sum,
  transferMatrix,
  transferOf,
  type Field,
} from '@polymat/poly-core';
import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLE_SEQUENCE } from '../commands/data-inputs.js';
import { discretePoles, plantWithPoles, poleError, refusal } from '../fitting/plants.fixtures.js';
import { numericalNullSpace, numericalRank } from '../kernels/numerical-rank.js';
import { plugin } from '../plugin.js';
import { markov } from '../systems/markov.js';
import { essentialPolynomials } from './essential-polynomials.js';
import { realizeMarkov } from './realize-markov.js';

const sequences = <T>(field: Field<T>) =>
  fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 3 }))
    .chain(([rows, columns]) =>
      fc.array(constantMatrices(field, { rows, columns }), { minLength: 1, maxLength: 6 }),
    );

test.each(['essential', 'ho-kalman'] as const)('%s solves example 1 of Adukov', (method) => {
  const terms = EXAMPLE_SEQUENCE.map((text) => matrix(Q, text));
  const G = '[1/z, -1/(z*(z-1)*(z+2)); 2/z, -2*(z+1)/(z*(z-1)*(z+2)); 0, 1/(z-1)]';
  const result = realizeMarkov(terms, { method });
  expect(transferOf(result).equals(transferMatrix(Q, G))).toBe(true);
  expect(result.observabilityIndices).toEqual([1, 1, 1]);
  expect(essentialPolynomials(terms).indices).toEqual([1, 2, 6, 6, 6]);
});

test.each<Field<unknown>>([Q, GF(2)])('any sequence over $name gets its least order', (field) => {
  const registry = new Registry([plugin]);
  const property = fc.property(sequences(field), (terms) => {
    const m = terms.length;
    const h = (i: number, j: number) => constantRank(blockHankel(terms, i, j));
    const least = sum(range(1, m + 1).map((k) => h(k, m + 1 - k) - h(k, m - k)));
    // A command throws if one of its checks fails.
    const request = { markov: terms.map((term) => term.toStrings()), field: field.name };
    const { result } = execute(registry, 'realize-markov', request);
    execute(registry, 'essential-polynomials', request);
    expect(result.order).toBe(least);
    const hoKalman = () => realizeMarkov(terms, { method: 'ho-kalman' });
    if (result.unique) expect(String(hoKalman().Dr)).toBe(String(result.Dr));
    else expect(hoKalman).toThrow(refusal('assumption'));
    if (field === Q)
      expect(execute(registry, 'realize-markov', { ...request, field: 'R' }).result.order).toBe(
        least,
      );
  });
  fc.assert(property, { numRuns: 40 });
});

test.each([
  [{}, { tolerance: 1e-5 }],
  [{ estimateOrder: true }, {}],
  [{ order: 12 }, {}],
])('200 noisy terms give the 12 poles of a 3 × 2 plant, with %j %j', (options, context) => {
  const random = seededRandom({ seed: 4 });
  const poles = discretePoles(6, random);
  const terms = markovParameters(plantWithPoles(poles, 3, 2, random), 200).map((term) =>
    term.map((x) => x * (1 + 1e-6 * random.normal())),
  );
  const { order, A, residual } = realizeMarkov(terms, options, context);
  expect(order).toBe(12);
  expect(poleError(A, poles)).toBeLessThan(1e-5);
  expect(residual).toBeLessThan(1e-5);
});

test('a numerical rank is relative to the largest singular value', () => {
  const M = matrix(R, '[1e-9, 0; 0, 1e-15]');
  expect([numericalRank(M, 1e-5), numericalRank(M, 1e-7)]).toEqual([1, 2]);
  expect(numericalNullSpace(M, 1e-5).entries.map(Math.abs)).toEqual([0, 1]);
});

test.each([
  [2, '[1/z, -1/(z*(z-1)*(z+2)); 2/z, -2*(z+1)/(z*(z-1)*(z+2)); 0, 1/(z-1)]', 8, [1, 2, 8, 8, 8]],
  [3, '[z/(z+1)^2, 1/z^2; 1/(z+1), 1/(z+2)]', 10, [2, 3, 8, 9]],
])('the indices of example %i of Adukov and Fadeeva', (_, G, count, indices) => {
  for (const field of [Q, R] as Field<unknown>[]) {
    const terms = markov(transferMatrix(field, G), count).markov;
    expect(essentialPolynomials(terms).indices).toEqual(indices);
  }
});

test('dependent outputs give a right defect, and still a model', () => {
  const terms = markov(transferMatrix(Q, '[1; 2]/(z - 1)'), 4).markov;
  expect(essentialPolynomials(terms).rightDefect).toBe(1);
  expect(realizeMarkov(terms).observabilityIndices).toEqual([0, 1]);
});

test('an input that holds only noise has the index 0', () => {
  const random = seededRandom();
  const terms = markov(transferMatrix(R, '[1/(z^2 - z + 0.5), 0]'), 20).markov.map((term) =>
    term.map((x) => x + 1e-9 * random.normal()),
  );
  expect(realizeMarkov(terms, {}, { tolerance: 1e-6 }).controllabilityIndices).toEqual([0, 2]);
});

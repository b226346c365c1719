import { constantMatrices, models, polynomialMatrices, rationalMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  determinant,
  linearizeSplit,
  minimalModel,
  minimalPart,
  PolynomialMatrix,
  R,
  splitSystem,
  transferMatrix,
  transferOf,
} from '../../index.js';
import { expectSameResponse, FIELD_PAIRS, roundAll, RUNS } from '../dense/floats.fixtures.js';
import fc from 'fast-check';

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  const descriptors = models(exact, { size: 2 })
    .chain((model) => constantMatrices(exact, model.A).map((E) => ({ ...model, E })))
    .filter(({ A, E }) => !determinant(PolynomialMatrix.pencil(A, E)).isZero());
  const fractions = polynomialMatrices(exact, { square: true })
    .filter((Dr) => !determinant(Dr).isZero())
    .chain((Dr) => polynomialMatrices(exact, { columns: Dr.rows }).map((Nr) => ({ Nr, Dr })));
  const forms = {
    'transfer matrices': rationalMatrices(exact).map((G) => ({ G })),
    'descriptor models': descriptors,
    'right fractions': fractions,
    'left fractions': fractions.map(({ Nr, Dr }) => ({ Nl: Nr.transpose(), Dl: Dr.transpose() })),
  };

  it.each(Object.entries(forms))('splits %s as exact arithmetic does', (_, systems) => {
    const property = fc.property(systems, (system) => {
      const expected = splitSystem(system);
      const actual = splitSystem(roundAll(system, floats));
      const degrees = ({ improper }) => improper.entries.map((entry) => entry.degree);
      expect(degrees(actual)).toEqual(degrees(expected));
      expect(minimalPart(actual.proper).A.rows).toBe(minimalPart(expected.proper).A.rows);
      expectSameResponse(linearizeSplit(actual), transferOf(system));
    });
    fc.assert(property, RUNS);
  });

  it('transfer gives each entry its exact relative degree', () => {
    const property = fc.property(fc.oneof(models(exact), descriptors, fractions), (system) => {
      const [actual, expected] = [transferOf(roundAll(system, floats)), transferOf(system)];
      expect(actual.entries.map(({ degree }) => degree)).toEqual(
        expected.entries.map(({ degree }) => degree),
      );
      expectSameResponse(actual, expected);
    });
    fc.assert(property, RUNS);
  });
});

it.each([
  ['[(s + 0.1)*(s + 0.2)/(s + 0.1)/(s + 0.2), (s + 0.3)/(s + 0.1)/(s + 0.3)]', 1],
  ['[1/(s + 0.1)^4, 1/(s + 0.1)^3; 1/(s + 0.1)^3, 1/(s + 0.1)^2]', 4],
  ['[1/(s^2 + 0.2*s + 7)^3, 1/(s^2 + 0.2*s + 7); s/(s^2 + 0.2*s + 7)^2, 1/(1e-4*s + 1)]', 7],
])('%s has the order %d', (text, order) => {
  expect(minimalModel(transferMatrix(R, text)).A.rows).toBe(order);
});

it('refuses a singular denominator by its name', () => {
  const Dr = transferMatrix(R, '[0.1*s, 0.3*s; 0.7, 2.1]').polynomialPart();
  expect(() => splitSystem({ Nr: Dr, Dr })).toThrow(/Dr is singular/);
});

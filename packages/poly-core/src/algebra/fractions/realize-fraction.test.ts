import { models, unimodularMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  checkSameSystem,
  minimalPart,
  polynomialMatrix,
  PolynomialMatrix,
  Q,
  R,
  realizeFraction,
  rightCoprimeFraction,
  transferOf,
  type Field,
} from '../../index.js';
import { EXACT_FIELDS, refusal } from '../forms/fields.fixtures.js';
import { BASILIO_EXAMPLE_2 } from '../forms/papers.fixtures.js';
import fc from 'fast-check';

describe.each(EXACT_FIELDS)('realizeFraction over $name', (field) => {
  it('is minimal for a coprime fraction, reduced or not', () => {
    const pairs = models(field).chain((model) =>
      fc.tuple(fc.constant(model), unimodularMatrices(field, model.B.columns)),
    );
    fc.assert(
      fc.property(pairs, ([given, V]) => {
        const { Nr, Dr } = rightCoprimeFraction(given);
        const model = realizeFraction({ Nr: Nr.mul(V), Dr: Dr.mul(V) });
        expect(transferOf(model).equals(transferOf(given))).toBe(true);
        expect(model.A.rows).toBe(minimalPart(given).A.rows);
      }),
      { numRuns: 15 },
    );
  });
});

it.each([Q, R] as Field<unknown>[])('inverts example 2 of Basilio (2002) in $name', (field) => {
  const fraction = {
    Nr: PolynomialMatrix.identity(field, 3),
    Dr: polynomialMatrix(field, BASILIO_EXAMPLE_2),
  };
  const model = realizeFraction(fraction);
  expect(model.A.rows).toBe(6);
  expect(checkSameSystem('model = Dr^-1', model, fraction).holds).toBe(true);
});

it('does not take rounding for an improper part in R', () => {
  const read = (text: string) => polynomialMatrix(R, text);
  const V = read('[1, 0.7*s^3 + 0.1; 0, 1]');
  const fraction = {
    Nr: read('[0.3, 0.1]').mul(V),
    Dr: read('[0.3*s + 1, 0.2; 0.9, 0.7*s]').mul(V),
  };
  expect(realizeFraction(fraction).A.rows).toBe(2);
});

it('refuses improper and singular fractions', () => {
  const read = (text: string) => polynomialMatrix(Q, text);
  expect(() => realizeFraction({ Nr: read('[s^2]'), Dr: read('[s]') })).toThrow(
    refusal('not-proper'),
  );
  expect(() => realizeFraction({ Nr: read('[1]'), Dr: read('[0]') })).toThrow(refusal('singular'));
});

import { models, rationalMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { EXACT_FIELDS, refusal } from '../../algebra/forms/fields.fixtures.js';
import {
  checkSameSystem,
  hermite,
  isColumnReduced,
  isPopov,
  leftCoprimeFraction,
  minimalPart,
  polynomialMatrix,
  Q,
  R,
  rationalToNumber,
  rightCoprimeFraction,
  stateSpace,
  sum,
  transferMatrix,
  transferOf,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

describe.each(EXACT_FIELDS)('coprime fractions over $name', (field) => {
  it('equal the system, proper or not, with a Popov denominator and no common divisor', () => {
    fc.assert(
      fc.property(rationalMatrices(field, { size: 2 }), (G) => {
        const { Nr, Dr } = rightCoprimeFraction(G);
        expect(G.mul(Dr).equals(Nr) && isPopov(Dr, { side: 'column' })).toBe(true);
        expect(hermite(Dr.above(Nr)).H.sliceRows(0, Dr.rows).isIdentity()).toBe(true);
        expect(transferOf(leftCoprimeFraction({ Nr, Dr })).equals(G)).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  it('have the order of a minimal model on both sides', () => {
    fc.assert(
      fc.property(models(field), (model) => {
        const order = minimalPart(model).A.rows;
        expect(sum(rightCoprimeFraction(model).Dr.columnDegrees())).toBe(order);
        expect(sum(leftCoprimeFraction(model).Dl.rowDegrees())).toBe(order);
      }),
      { numRuns: 20 },
    );
  });
});

it('has the exact indices in R', () => {
  fc.assert(
    fc.property(models(Q), (exact) => {
      const [A, B, C, D] = [exact.A, exact.B, exact.C, exact.D].map((M) =>
        M.convert(R, rationalToNumber),
      );
      const fraction = rightCoprimeFraction({ A, B, C, D });
      const indices = rightCoprimeFraction(exact).Dr.columnDegrees();
      expect(fraction.Dr.columnDegrees().toSorted()).toEqual(indices.toSorted());
      expect(isColumnReduced(fraction.Dr)).toBe(true);
      expect(checkSameSystem('Nr/Dr = G', fraction, { A, B, C, D }).holds).toBe(true);
    }),
  );
});

it('keeps a monic denominator whose other coefficients are huge in R', () => {
  const model = stateSpace(R, {
    A: '[-1e6, 0, 0; 0, -2e6, 0; 0, 0, -3e6]',
    B: '[1; 1; 1]',
    C: '[1, 1, 1]',
  });
  const denominator = rightCoprimeFraction(model).Dr.get(0, 0);
  expect(denominator.isMonic()).toBe(true);
  expect(denominator.coefficient(0) / 6e18).toBeCloseTo(1, 10);
});

it.each([Q, R] as Field<unknown>[])(
  'cancels example 1 of Basilio and Moreira in $name',
  (field) => {
    const G = transferMatrix(field, [
      ['-54.32*s/(s^2 + s - 2)', '(-47*s + 2)/(s^2 + s - 2)'],
      ['(-48.5*s - 1.94)/(s^2 + s - 2)', '-42*s/(s^2 + s - 2)'],
    ]);
    expect(rightCoprimeFraction(G).Dr.columnDegrees().toSorted()).toEqual([1, 2]);
  },
);

it('refuses a singular denominator by its own name', () => {
  const [Dl, Nl] = ['[s, s; 1, 1]', '[1; 0]'].map((text) => polynomialMatrix(Q, text));
  expect(() => leftCoprimeFraction({ Dl, Nl })).toThrow(refusal('singular'));
  expect(() => leftCoprimeFraction({ Dl, Nl })).toThrow(/^Dl /);
});

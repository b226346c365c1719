import {
  det,
  polynomial,
  polynomialMatrix,
  Q,
  R,
  RationalMatrix,
  transferMatrix,
  transferOf,
} from '@polymat/poly-core';
import { polynomialMatrices, rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  divides,
  EXACT_FIELDS,
  FIELDS_WITH_LETTERS,
  outcomeOf,
  resultOf,
} from '../pinverse.fixtures.js';
import { inverse } from './inverse.js';

const METHODS = ['auto', 'state-space', 'leverrier', 'interpolation'] as const;

const BASILIO_1 = `[
  5.4848*s^2 + 1.7321*s - 0.2887, -1.4142*s^2 + 4.2426*s + 2.1213, -s^2 - 3*s + 1;
  -0.8660*s^2 - 3.4641*s - 0.2887, -1.4142*s - 2.1213, -2;
  3.4641*s^2 + 2.3094*s - 1.4434, 3.5355*s + 2.8284, -s^2]`;
const BASILIO_2 = `[
  s^3 + s^2 + 5*s + 3, -s^2 - 3*s + 1, 2*s^4 + s^3 + 2*s + 1;
  -3, -2, s^2 + 5*s + 1;
  s^3 + 5*s + 4, -s^2, 2*s^4 + s^3 + 3*s^2 + 4*s + 5]`;
/** The denominator d(s) of both examples, as the paper prints it, lowest power first. */
const BASILIO_DENOMINATOR = [0.5, 11.3333, 22.3333, 26.6667, 5.1667, 5.8333, 1];

describe.each(METHODS)('inverse by %s', (method) => {
  it.each([BASILIO_1, BASILIO_2])('has the denominator of the examples of Basilio (2002)', (A) => {
    const { denominator } = inverse(polynomialMatrix(R, A), { method });
    expect(denominator.coefficients).toEqual(BASILIO_DENOMINATOR.map((a) => expect.closeTo(a, 2)));
  });

  it('has the exact determinant of example 2 of Basilio (2002)', () => {
    expect(String(inverse(polynomialMatrix(Q, BASILIO_2), { method }).determinant)).toBe(
      '-6*s^6 - 35*s^5 - 31*s^4 - 160*s^3 - 134*s^2 - 68*s - 3',
    );
  });

  it('inverts example 1 of Fragulis, Mertzios and Vardulakis (1991)', () => {
    const result = inverse(polynomialMatrix(Q, '[1, s^3, 0; 0, 1, s; 0, 0, s]'), { method });
    expect(String(result.inverse)).toBe('[1, -s^3, s^3; 0, 1, -1; 0, 0, 1/s]');
    expect(String(result.determinant)).toBe('s');
  });

  it('gives the least denominator, and not the determinant', () => {
    const { denominator } = inverse(polynomialMatrix(Q, '[s^2 + 1, 0; 0, s^2 + 1]'), { method });
    expect(denominator).toEqual(polynomial(Q, 's^2 + 1'));
  });

  it.each(['Q', 'R'])('inverts the empty matrix in %s', (field) => {
    expect(resultOf('inverse', { A: [], method, field })).toMatchObject({
      inverse: [],
      determinant: '1',
    });
  });
});

describe.each(FIELDS_WITH_LETTERS)('inverse over $name', (field) => {
  it('inverts exactly the nonsingular matrices, and the methods agree', () => {
    fc.assert(
      fc.property(rationalMatrices(field, { square: true, degree: 1 }), (A) => {
        const determinant = det(A).det;
        const result = outcomeOf(() => inverse(A));
        if (typeof result === 'string') {
          expect([result, determinant.isZero()]).toEqual(['singular', true]);
        } else {
          expect(A.mul(result.inverse).isIdentity()).toBe(true);
          expect(result.determinant.equals(determinant)).toBe(true);
          expect(result.adjugate.equals(result.inverse.scale(determinant))).toBe(true);
        }
        const printed = (method: (typeof METHODS)[number]) =>
          outcomeOf(() => String(inverse(A, { method }).inverse));
        expect(printed('interpolation')).toBe(printed('auto'));
        expect(printed('leverrier')).toBe(divides(field, A.rows) ? printed('auto') : 'assumption');
      }),
      { numRuns: 15 },
    );
  });
});

describe.each(EXACT_FIELDS)('the method state-space over $name', (field) => {
  it('realizes the inverse with as many states as the determinant has roots', () => {
    fc.assert(
      fc.property(polynomialMatrices(field, { square: true }), (A) => {
        const expected = outcomeOf(() => inverse(A));
        const result = outcomeOf(() => inverse(A, { method: 'state-space' }));
        if (typeof result === 'string' || typeof expected === 'string') {
          expect(result).toBe(expected);
          return;
        }
        const { D, ...model } = result.realization ?? expect.fail();
        expect(result.adjugate.equals(expected.adjugate)).toBe(true);
        expect(transferOf(model).add(RationalMatrix.of(D)).equals(expected.inverse)).toBe(true);
        expect(model.A.rows).toBe(expected.determinant.degree);
      }),
    );
  });
});

it('gives a denominator in several letters coprime integer coefficients', () => {
  expect(resultOf('inverse', { A: '[-0.2*x, 0.4; 2, 6*y]' }).inverse).toEqual([
    ['-15*y/(3*x*y + 2)', '1/(3*x*y + 2)'],
    ['5/(3*x*y + 2)', '(1/2*x)/(3*x*y + 2)'],
  ]);
});

it('cancels powers of the variable in R', () => {
  expect(String(inverse(transferMatrix(R, '[2, 0; 0, s]')).inverse)).toBe('[0.5, 0; 0, 1/s]');
});

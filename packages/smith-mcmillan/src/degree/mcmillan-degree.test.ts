import { Matrix, PolymatError, Q, R, transferMatrix } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ALJANAIDEH, EXACT_FIELDS, hidingModels, transferMatrices } from '../systems.fixtures.js';
import { mcmillanDegree } from './mcmillan-degree.js';

function outcome(system, method) {
  try {
    const { degree, finiteDegree, polePolynomial } = mcmillanDegree(system, { method });
    return [degree, finiteDegree, String(polePolynomial)];
  } catch (error) {
    if (error instanceof PolymatError) return error.code;
    throw error;
  }
}

describe.each(EXACT_FIELDS)('the methods of mcmillanDegree over $name', (field) => {
  it('agree, unless the determinant test declines', () => {
    fc.assert(
      fc.property(fc.oneof(transferMatrices(field), hidingModels(field)), (system) => {
        const wanted = outcome(system, 'minors');
        expect(wanted).toHaveLength(3);
        for (const method of ['auto', 'smith', 'hankel'])
          expect(outcome(system, method)).toEqual(wanted);
        expect([wanted, 'assumption']).toContainEqual(outcome(system, 'determinant'));
      }),
    );
  });
});

describe('Aljanaideh, Furdui and Bernstein (2020)', () => {
  it.each([
    ['1', 30],
    ['4', 32],
    ['37', 8],
    ['42', 11],
    ['60', 6],
    ['65', 15],
  ])('equation (%s) has degree %i', (equation, degree) => {
    for (const method of ['auto', 'determinant', 'hankel']) {
      expect(mcmillanDegree(ALJANAIDEH[equation], { method }).degree).toBe(degree);
    }
  });

  it.each([
    ['28', 4],
    ['47', 5],
    ['65 with simple poles', 9],
  ])('equation (%s) breaks assumption A, and has degree %i', (equation, degree) => {
    expect(outcome(ALJANAIDEH[equation], 'determinant')).toBe('assumption');
    expect(mcmillanDegree(ALJANAIDEH[equation]).degree).toBe(degree);
  });

  it('theorem 5 would give 3 for a system of degree 4', () => {
    const G = transferMatrix(Q, '[1/(s^2+1), 0, 0; 0, 1/(s^2+1), s/(s^2+1)]');
    expect(outcome(G, 'determinant')).toEqual([4, 4, 's^4 + 2*s^2 + 1']);
  });

  it('the 184,755 minors of equation (1) are refused', () => {
    expect(outcome(ALJANAIDEH[1], 'minors')).toBe('limit');
  });
});

it('counts the poles at infinity', () => {
  expect(outcome(transferMatrix(Q, '[s]'), 'auto')).toEqual([1, 0, '1']);
  expect(outcome(transferMatrix(Q, '[s]'), 'determinant')).toBe('assumption');
});

describe.each(['auto', 'hankel'])('the method %s in R', (method) => {
  it.each([1, 1e-9, 1e9])('decides the same at the gain %d', (gain) => {
    const G = transferMatrix(
      R,
      `[${gain}/(s+1) + ${gain}*s^2, ${gain}/(s+1); ${2 * gain}/(s+1), ${2 * gain}/(s+1) + ${gain}/(s+5)]`,
    );
    const { degree, finiteDegree, polePolynomial } = mcmillanDegree(G, { method });
    expect([degree, finiteDegree]).toEqual([4, 2]);
    expect(polePolynomial.coefficients).toEqual([5, 6, 1].map((a) => expect.closeTo(a, 8)));
  });

  it.each([1e-3, 1e7])('counts a triple pole at infinity in the time unit %d', (unit) => {
    const G = transferMatrix(R, `[(${unit}*s)^3 + ${unit}*s, (${unit}*s)^2; 0, ${unit}*s]`);
    expect(mcmillanDegree(G, { method }).degree).toBe(4);
  });
});

it('refuses the exact methods in R, and an unknown one anywhere', () => {
  expect(outcome(transferMatrix(R, '[1/s]'), 'minors')).toBe('unsupported-field');
  expect(outcome(transferMatrix(Q, '[1/s]'), 'guess')).toBe('bad-input');
});

it('takes the rank of the Hankel matrix exactly where doubles lose a mode', () => {
  // Modes over five decades, of which the powers of A show only the fast ones.
  const A = Matrix.diagonal(R, [-0.01, -0.1, -1, -10, -100, -1000]);
  const B = Matrix.build(R, 6, 1, () => 1);
  const stiff = { A, B, C: B.transpose() };
  expect(mcmillanDegree(stiff).degree).toBe(6);
  expect(mcmillanDegree(stiff, { method: 'hankel' }).degree).toBe(6);
  expect(() => mcmillanDegree(stiff, { method: 'hankel' }, { referee: false })).toThrow(
    expect.objectContaining({ code: 'no-convergence' }),
  );
});

it('counts a weak channel in the Hankel matrix', () => {
  const [A, B, C] = [
    [-1, -2],
    [1, 1e-9],
    [1, 1e-9],
  ].map((values) => Matrix.diagonal(R, values));
  expect(mcmillanDegree({ A, B, C }, { method: 'hankel' }).degree).toBe(2);
});

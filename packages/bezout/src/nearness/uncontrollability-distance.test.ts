import {
  C,
  Matrix,
  matrix,
  polynomialMatrix,
  Q,
  R,
  singularValues,
  toFloats,
  type Field,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { refusalOf } from '../precision/accuracy.fixtures.js';
import { approximateGcd } from './approximate-gcd.js';
import { uncontrollabilityDistance } from './uncontrollability-distance.js';

const equations = <T>(field: Field<T>, D: string, N: string) => ({
  Dl: polynomialMatrix(field, D),
  Nl: polynomialMatrix(field, N),
});

describe.each(['auto', 'ode'] as const)('uncontrollabilityDistance by %s', (method) => {
  it('agrees with the nearest common factor of a scalar system', () => {
    const given = equations(Q, '(s^2 + s + 3)*(s - 1)', 's^2 + 1.05*s + 2.9');
    const { distance, point } = uncontrollabilityDistance(given, { method });
    expect(distance / approximateGcd(given.Dl, given.Nl, 2).distance).toBeCloseTo(1, 2);
    expect(point.im).toBeGreaterThan(1);
  });

  it('removes the one weak coupling of a state-space model', () => {
    const pair = { A: matrix(R, '[-1, 0; 0, -30]'), B: matrix(R, '[0.001, 0; 0, 1]') };
    const { distance, Dl, Nl, point } = uncontrollabilityDistance(pair, { method });
    expect(distance / 0.001).toBeCloseTo(1, 2);
    expect(Dl.coefficient(1).isIdentity()).toBe(true);
    expect(singularValues(toFloats(Dl.beside(Nl), C).evaluate(point))[1]).toBeLessThan(1e-12);
  });

  it('is 0 where the rank drops already', () => {
    const given = equations(R, '[s^2 + 1, 1; 0, (s + 2)*s]', '[1; (s + 2)*(s - 1)]');
    const { distance, point } = uncontrollabilityDistance(given, { method });
    expect(distance).toBeLessThan(1e-12);
    expect(point.re).toBeCloseTo(-2, 8);
  });

  it('is smaller where the change may be complex', () => {
    const distanceIn = <T>(field: Field<T>) =>
      uncontrollabilityDistance(
        { A: matrix(field, '[0, 9; -9, 0]'), B: matrix(field, '[0.1; 0]') },
        { method },
      ).distance;
    expect(distanceIn(R)).toBeCloseTo(0.1, 3);
    expect(distanceIn(C)).toBeCloseTo(0.1 / Math.SQRT2, 3);
  });
});

describe('uncontrollabilityDistance', () => {
  it('finds a conjugate pair in one real direction', () => {
    const given = equations(R, '[s^2 + 9, 0; 0, s^2 + 5*s + 1]', '[0.02, 0.01; 3, 1]');
    const { distance, point } = uncontrollabilityDistance(given, { keepLeading: true });
    expect(distance).toBeLessThan(0.023);
    expect(point.im).toBeCloseTo(3, 1);
  });

  it('refuses a common root at infinity, and equations without modes', () => {
    expect(refusalOf(() => uncontrollabilityDistance(equations(R, '[s, 0; 0, 1]', '[1; 0]')))).toBe(
      'singular',
    );
    expect(
      refusalOf(() => uncontrollabilityDistance(equations(R, '1', 's'), { keepLeading: true })),
    ).toBe('no-solution');
  });
});

it('reads E as the leading coefficient, and keeps it', () => {
  const [A, B, E] = ['[1, 0; 0, 2]', '[1; 0.1]', '[1, 0; 0, 4]'].map((text) => matrix(R, text));
  const { Dl, point } = uncontrollabilityDistance({ A, B, E });
  expect(Dl.coefficient(1).equals(E)).toBe(true);
  expect(point.re).toBeCloseTo(0.5, 1);
});

it.each(['auto', 'ode'] as const)(
  '%s finds the complex pair that section 6 of Fazzi et al. rules out',
  (method) => {
    const [Dl, Nl] = ['s^3 + 2*s^2 + s + 2', 's^2 + 0.05*s + 1.02'].map((text) =>
      polynomialMatrix(R, text),
    );
    const { distance, point } = uncontrollabilityDistance({ Dl, Nl }, { method });
    expect(distance).toBeCloseTo(0.044, 3);
    expect(point.im).toBeCloseTo(1, 1);
  },
);

it('finds the one weak mode among many states', () => {
  const A = Matrix.diagonal(R, [-1, -2, -3, -4, -5, -6, -7, -8]);
  const B = Matrix.build(R, 8, 1, (i) => (i === 5 ? 1e-4 : 1));
  const { distance, point } = uncontrollabilityDistance({ A, B });
  expect(distance).toBeLessThan(1e-4);
  expect(point.re).toBeCloseTo(-6, 3);
});

import {
  C,
  fromDecimal,
  frobeniusNorm,
  Matrix,
  polynomialMatrix,
  PolynomialMatrix,
  Q,
  Qi,
  R,
  seededRandom,
  toComplex,
  transferMatrix,
  type Field,
  type RationalMatrix,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { drazin } from '../generalized/drazin.js';
import { pinv } from '../generalized/pinv.js';
import { inverse } from '../inverse/inverse.js';
import { resultOf } from '../pinverse.fixtures.js';

/** Compares a result with the exact one for the same decimals, at low and at high frequencies. */
function expectNear(rounded: RationalMatrix<unknown>, exact: RationalMatrix<unknown>, unit = 1) {
  const valueOf = (M: RationalMatrix<unknown>, s: number) =>
    M.evaluate(fromDecimal(M.field, s)).convert(C, (a) => toComplex(M.field, a));
  for (const s of [0.013, 0.77, 41.3]) {
    const expected = valueOf(exact, s * unit);
    const error = frobeniusNorm(valueOf(rounded, s * unit).sub(expected));
    expect(error).toBeLessThanOrEqual(1e-8 * frobeniusNorm(expected));
  }
}

function bothWays(text: string) {
  const fields: Field<unknown>[] = text.includes('i') ? [C, Qi] : [R, Q];
  return fields.map((field) => transferMatrix(field, text));
}

const NONSINGULAR: [string, number][] = [
  ['[1e-9*(s + 1), 2e-9; 3e9, 1e9*(s + 2)]', 1],
  ['[1e-8*s + 1, 1e8; 1e-8, 1e-8*s + 2]', 1e8],
  ['[0, 1e-15; 1e15*s, 0]', 1],
  ['[s + i, s^2; 1e-7*i, 2e-7*s]', 1],
];

describe.each(NONSINGULAR)('whatever its units, %s', (text, unit) => {
  const [A, exact] = bothWays(text);
  const expected = inverse(exact).inverse;

  it.each(['auto', 'state-space', 'leverrier', 'interpolation'] as const)(
    'has its inverse by %s',
    (method) => expectNear(inverse(A, { method }).inverse, expected, unit),
  );

  it('has that as its generalized inverses', () => {
    expectNear(pinv(A).pinv, expected, unit);
    expectNear(drazin(A).drazin, expected, unit);
  });
});

describe.each(['auto', 'leverrier', 'dft'] as const)('in floating point, %s', (method) => {
  it.each([
    '[1e-7*s, 1e-7, 0; 0, 1e7*s, 1e7]',
    '[0.1*s + 0.2, 0.3*s + 0.6; 0.7*s, 2.1*s]',
    '[1/(s + 1), 2/(s + 2), 3/(s + 3); 4/(s + 4), 1/(s + 5), 0]',
    '[s + i, 2; s^2 + i*s, 2*s; 0, 0]',
  ])('has the Moore-Penrose inverse of %s', (text) => {
    const [A, exact] = bothWays(text);
    const [result, expected] = [pinv(A, { method }), pinv(exact)];
    expect(result.rank).toBe(expected.rank);
    expectNear(result.pinv, expected.pinv);
  });

  it.each([
    '[s, 1e14, 0; 0, 0, 1e14; 0, 0, 0]',
    '[0.1*s + 0.2, 0.3*s + 0.6; 0.7*s, 2.1*s]',
    '[1/(s + 1), 1; 0, 0]',
  ])('has the Drazin inverse of %s', (text) => {
    const [A, exact] = bothWays(text);
    const [result, expected] = [drazin(A, { method }), drazin(exact)];
    expect(result.index).toBe(expected.index);
    expectNear(result.drazin, expected.drazin);
  });

  it('takes a nilpotent matrix with noise as nilpotent', () => {
    const request = { A: '[1e-12, 1e-12*s; s + 1, 1e-12]', field: 'R', method, tolerance: 1e-9 };
    expect(resultOf('drazin', request).index).toBe(2);
  });

  it('gives a wide matrix no rank from a column of rounding errors', () => {
    const rankWith = (noise: string) =>
      resultOf('pinv', { A: `[s, 1, ${noise}*s^2; 2*s, 2, 1e-17]`, field: 'R', method }).rank;
    expect(rankWith('1.1102230246251565e-16')).toBe(1);
    expect(rankWith('1e-16')).toBe(2);
  });

  it('cuts off noise at a given tolerance', () => {
    const A = '[s + 1e-9, 2*s; 1, 2 - 1e-9]';
    expect(resultOf('pinv', { A, field: 'R', method, tolerance: 1e-6 }).rank).toBe(1);
    expect(resultOf('drazin', { A, field: 'R', method, tolerance: 1e-6 }).index).toBe(1);
  });
});

describe('noise on higher powers, within a given tolerance', () => {
  const context = { tolerance: 1e-6 };
  const noisy = (text: string) => transferMatrix(R, text.replace(/e/g, '1e-14'));
  const clean = (text: string) => transferMatrix(Q, text.replace(/e/g, '0'));

  it.each(['auto', 'state-space', 'leverrier', 'interpolation'] as const)(
    'leaves the inverse by %s as it is',
    (method) => {
      const A = '[1 + e*s^3, s + e*s^2; e*s, 2 - s + e*s^3]';
      expectNear(inverse(noisy(A), { method }, context).inverse, inverse(clean(A)).inverse);
    },
  );

  it.each(['auto', 'leverrier', 'dft'] as const)(
    'leaves the others by %s as they are',
    (method) => {
      const A = '[e + e*s^3, e*s; 1 + e*s^2, 4 + s - e*s^2]';
      expectNear(pinv(noisy(A), { method }, context).pinv, pinv(clean(A)).pinv);
      expectNear(drazin(noisy(A), { method }, context).drazin, drazin(clean(A)).drazin);
    },
  );
});

it('keeps the small terms of a badly scaled Moore-Penrose inverse', () => {
  const [A, exact] = bothWays('[1e-9*s, 1e9, 0; 0, 1e9*s, 1]');
  expectNear(pinv(A).pinv, pinv(exact).pinv, 1e5);
});

it('drops leading terms that are rounding noise', () => {
  const A = polynomialMatrix(R, '[0.1*s + 1, 0.3*s; 0.7*s, 2.1*s + 1]').map((p) => p.scale(1 / 3));
  for (const method of ['auto', 'leverrier', 'interpolation', 'state-space'] as const) {
    expect(inverse(A, { method }).determinant.degree).toBe(1);
  }
});

it('inverts a large constant matrix of low rank', () => {
  const random = seededRandom();
  const factor = (rows: number, columns: number) =>
    Matrix.build(R, rows, columns, () => random.normal());
  const A = factor(40, 15).mul(factor(15, 30));
  const result = pinv(A);
  const X = result.pinv.evaluate(0);
  expect(result.rank).toBe(15);
  expect(frobeniusNorm(A.mul(X).mul(A).sub(A))).toBeLessThan(1e-10);
  expect(frobeniusNorm(X.mul(A).mul(X).sub(X))).toBeLessThan(1e-10);
});

it('realizes the resolvent of a model whose states are weakly connected', () => {
  const random = seededRandom();
  const F = Matrix.build(R, 16, 16, (i, j) => {
    if (i === j) return -(2 ** (i - 4));
    return j > i && random.uniform() < 0.2 ? random.normal() : 0;
  });
  const A = PolynomialMatrix.pencil(F);
  expectNear(inverse(A, { method: 'state-space' }).inverse, inverse(A).inverse);
});

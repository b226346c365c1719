import {
  C,
  matrix,
  polynomialMatrix,
  PolynomialMatrix,
  power,
  Q,
  sumOf,
  toComplex,
  type Matrix,
} from '@polymat/poly-core';
import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outcomeOf, resultOf } from '../pinverse.fixtures.js';
import { arSolve } from './ar-solve.js';
import type { Mode } from './modes.js';

const JONES = '[s, s^4, s^2 + s; 1, s^3, s + 1; 0, s + 1, 0]';

const respond = (A: string, initial: string) => arSolve(polynomialMatrix(Q, A), matrix(Q, initial));

/** The derivative of the given order at t = 0+. That of tᵏ·exp(a·t) is order!/(order − k)!·a^(order − k). */
function derivativeAtZero(modes: Mode[], row: number, order: number) {
  const terms = modes.flatMap(({ pole, coefficients }) => {
    const values: Matrix<unknown> = coefficients;
    let falling = 1;
    return values
      .row(row)
      .slice(0, order + 1)
      .map((value, k) => {
        const factor = C.mul(C.fromNumber(falling), power(C, pole, order - k));
        falling *= order - k;
        return C.mul(toComplex(values.field, value), factor);
      });
  });
  return sumOf(C, terms);
}

describe('arSolve', () => {
  it('has the response (6.9) of Jones, Karampetakis and Pugh (1998)', () => {
    const { forcing, solution, impulses, modes } = respond(JONES, '[0, 0; 0, 1; 0, 0]');
    expect([forcing, solution, impulses].map(String)).toEqual([
      '[s^2; s; 0]',
      '[s/(s^2 + 2*s + 2); 0; (s^2 + s)/(s^2 + 2*s + 2)]',
      '[0; 0; 1]',
    ]);
    expect(modes.map(({ coefficients }) => String(coefficients))).toEqual([
      '[1/2 - 1/2*i; 0; -1/2 - 1/2*i]',
      '[1/2 + 1/2*i; 0; -1/2 + 1/2*i]',
    ]);
  });

  it('refuses their initial conditions (6.10)', () => {
    expect(outcomeOf(() => respond(JONES, '[1; 0; 1]'))).toBe('no-solution');
  });

  it('gives t²·exp(−t)/2 for a triple pole', () => {
    expect(resultOf('ar-solve', { A: '(s + 1)^3', initial: '[0, 0, 1]' })).toMatchObject({
      impulses: [[]],
      modes: [{ pole: { multiplicity: 3, exact: '-1' }, coefficients: [['0', '0', '1/2']] }],
    });
  });

  it('gives exp(F·t)·x for the state equation of F', () => {
    const states = constantMatrices(Q, { rows: 3, columns: 3 });
    fc.assert(
      fc.property(states, constantMatrices(Q, { rows: 3, columns: 1 }), (F, x) => {
        const { modes, impulses } = arSolve(PolynomialMatrix.pencil(F), x);
        expect(impulses.columns).toBe(0);
        for (let order = 0, expected = x; order < 3; order++, expected = F.mul(expected)) {
          expected.entries.forEach((value, row) => {
            const error = C.sub(derivativeAtZero(modes, row, order), toComplex(Q, value));
            expect(C.abs(error)).toBeLessThan(1e-9);
          });
        }
      }),
    );
  });

  it('gives impulses where the determinant has a lower degree than the equations', () => {
    const A = polynomialMatrix(Q, '[1, s^2; 0, 1]');
    const { impulses, modes } = arSolve(A, matrix(Q, '[0, 0; 2, 3]'));
    expect([String(impulses), modes]).toEqual(['[3, 2; 0, 0]', []]);
  });

  it('has exact zeros where a component lacks an irrational mode, or a power of t', () => {
    const A = '[s + 1, 0, 0; 0, s^2 - 2, 0; 0, 0, (s^2 - 2)^2]';
    const { modes } = respond(A, '[1, 0, 0, 0; 0, 1, 0, 0; 0, 0, 0, 1]');
    const { pole, coefficients } = modes[2];
    expect(pole.re).toBe(Math.SQRT2);
    expect(coefficients.entries.slice(0, 4)).toEqual([
      C.zero,
      C.zero,
      { re: expect.closeTo(Math.SQRT2 / 4, 14), im: 0 },
      C.zero,
    ]);
  });

  it('keeps the digits of the modes of close irrational poles', () => {
    const { modes } = respond('(s^2 - 2)*(s^2 - 2 - 1e-11)', '[0, 0, 0, 1]');
    const residue: Matrix<unknown> = modes[2].coefficients;
    expect(toComplex(C, residue.get(0, 0)).re * 1e-11).toBeCloseTo(-Math.SQRT2 / 4, 12);
  });

  it('refuses irrational poles that have the same double', () => {
    expect(outcomeOf(() => respond('(s^2 - 2)*(s^2 - 2 - 1e-30)', '[0, 0, 0, 1]'))).toBe('limit');
  });
});

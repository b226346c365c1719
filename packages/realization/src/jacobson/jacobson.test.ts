import { constantRank, GF, Q, transferMatrix, type Field } from '@polymat/poly-core';
import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { realize } from '../systems/realize.js';
import type { ElementaryDivisor } from './blocks.js';
import { jacobson } from './jacobson.js';

const listed = (divisors: ElementaryDivisor<unknown>[] = []) =>
  divisors.map(({ factor, power }) => `(${factor})^${power}`).sort();

test.each<Field<unknown>>([Q, GF(2), GF(3)])('both methods agree over $name', (field) => {
  const property = fc.property(constantMatrices(field, { square: true, size: 3 }), (M) => {
    // The doubled matrix has repeated elementary divisors.
    const A = M.beside(M.transpose()).above(M.scale(field.zero).beside(M));
    const results = [jacobson(A), jacobson(A, { method: 'resolvent' })];
    for (const { J, T } of results) {
      expect(A.mul(T).equals(T.mul(J))).toBe(true);
      expect(constantRank(T)).toBe(A.rows);
    }
    expect(listed(results[0].elementaryDivisors)).toEqual(listed(results[1].elementaryDivisors));
  });
  fc.assert(property, { numRuns: 20 });
});

test('the example of Ito, Schmale and Wimmer', () => {
  const d = '((s^2+s+2)^2*(s^3+3*s^2+s+1))';
  const G = transferMatrix(GF(5), [
    [`(2*s^6+3*s^3+2*s^2+s+4)/${d}`, `(s^6+4*s^3+s^2+2*s+2)/${d}`],
    [`(2*s^6+3*s^3+2*s^2+s+1)/${d}`, `2*(3*s^6+2*s^3+3*s^2+s+3)/${d}`],
  ]);
  expect(listed(realize(G, { method: 'smith-mcmillan' }).elementaryDivisors)).toEqual([
    '(s^2 + s + 2)^1',
    '(s^2 + s + 2)^2',
    '(s^3 + 3*s^2 + s + 1)^1',
  ]);
});

test('a Smith–McMillan term without a pole adds no state', () => {
  const G = transferMatrix(Q, '[1/s, 1/s^3; 0, 1/s]');
  expect(listed(realize(G, { method: 'smith-mcmillan' }).elementaryDivisors)).toEqual(['(s)^3']);
});

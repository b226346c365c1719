import { determinant, Q, transferMatrix } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  ALJANAIDEH,
  diagonalByMinors,
  EXACT_FIELDS,
  texts,
  transferMatrices,
} from '../systems.fixtures.js';
import { smithMcMillan } from './smith-mcmillan.js';

describe.each(EXACT_FIELDS)('smithMcMillan over $name', (field) => {
  it('gives the quotients of the gcds of the minors, with and without transforms', () => {
    fc.assert(
      fc.property(transferMatrices(field), (G) => {
        const { S, U, V, rank } = smithMcMillan(G);
        expect(texts(S.diagonal().slice(0, rank))).toEqual(texts(diagonalByMinors(G)));
        expect(smithMcMillan(G, { transforms: false }).S.equals(S)).toBe(true);
        expect(U.mul(G).mul(V).equals(S)).toBe(true);
        expect([U, V].map((M) => determinant(M).degree)).toEqual([0, 0]);
      }),
    );
  });
});

it('finds the denominator (s + 2)(s + 3) in equation (28) of Aljanaideh, Furdui and Bernstein', () => {
  const { numerators, denominators } = smithMcMillan(ALJANAIDEH[28]);
  expect(texts(numerators)).toEqual(['1', 's + 1', 's + 1']);
  expect(texts(denominators)).toEqual(['s^2 + 5*s + 6', 's + 3', 's + 3']);
});

it('finds a pole and a zero at one point, which the determinant hides', () => {
  const G = transferMatrix(Q, '[1, 1/(s+1); 0, 1]');
  expect(smithMcMillan(G, { transforms: false }).S.toString()).toBe('[1/(s + 1), 0; 0, s + 1]');
});

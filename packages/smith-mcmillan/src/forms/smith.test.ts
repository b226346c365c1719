import {
  determinant,
  GF,
  polynomialMatrix,
  Q,
  R,
  transferMatrix,
  withParameters,
} from '@polymat/poly-core';
import { lowRankMatrices, polynomialMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  diagonalByMinors,
  EQUATION_66,
  EXACT_FIELDS,
  plantedMatrices,
  texts,
} from '../systems.fixtures.js';
import { smith } from './smith.js';

describe.each(EXACT_FIELDS)('smith over $name', (field) => {
  const matrices = fc.oneof(
    polynomialMatrices(field),
    lowRankMatrices(field),
    plantedMatrices(field),
  );

  it('gives the quotients of the gcds of the minors, with and without transforms', () => {
    fc.assert(
      fc.property(matrices, (A) => {
        const wanted = texts(diagonalByMinors(A));
        const { S, U, V, invariants } = smith(A);
        expect(texts(invariants)).toEqual(wanted);
        expect(texts(smith(A, { transforms: false }).invariants)).toEqual(wanted);
        expect(U.mul(A).mul(V).toString()).toBe(S.toString());
        expect([U, V].map((M) => determinant(M).degree)).toEqual([0, 0]);
      }),
    );
  });
});

describe.each([true, false])('smith with transforms %s', (transforms) => {
  const invariantsOf = (field, text) =>
    texts(smith(polynomialMatrix(field, text), { transforms }).invariants);

  it('reduces the matrix (66) of Aljanaideh, Furdui and Bernstein', () => {
    expect(invariantsOf(Q, EQUATION_66)).toEqual([
      '1',
      's^2 + 9*s + 20',
      's^4 + 14*s^3 + 71*s^2 + 154*s + 120',
    ]);
  });

  it('sorts a diagonal over GF(2) that no constant combination of columns puts in order', () => {
    const A = '[s*(s+1), 0, 0; 0, (s+1)*(s^2+s+1), 0; 0, 0, s*(s^2+s+1)]';
    expect(invariantsOf(GF(2), A)).toEqual(['1', 's^4 + s', 's^4 + s']);
  });

  it('gives the generic answer with parameters', () => {
    const field = withParameters(Q, ['a', 'b']);
    expect(invariantsOf(field, '[s-a, b, 0; 0, s-a, 0; 0, 0, s-a]')).toEqual([
      '1',
      's - a',
      's^2 - 2*a*s + a^2',
    ]);
  });

  it('tells an inseparable factor from a square', () => {
    const field = withParameters(GF(2), ['a']);
    expect(invariantsOf(field, '[s^2+a, s^2; 0, s^2+a]')).toEqual(['1', 's^4 + a^2']);
    expect(invariantsOf(field, '[s^2+a, 0; 0, s^2+a]')).toEqual(['s^2 + a', 's^2 + a']);
  });

  it('takes out a high power at once', () => {
    expect(invariantsOf(Q, '[s^700, s^300; 0, s^500]')).toEqual(['s^300', 's^900']);
  });
});

it('names smith-mcmillan for a rational entry, and refuses floating point', () => {
  expect(() => smith(transferMatrix(Q, '[1, 1/s]'))).toThrow(/Entry \(1, 2\).*smith-mcmillan/);
  expect(() => smith(polynomialMatrix(R, '[s]'))).toThrow(
    expect.objectContaining({ code: 'unsupported-field' }),
  );
});

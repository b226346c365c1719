import {
  characteristicPolynomial,
  determinant,
  GF,
  matrix,
  normalRank,
  points,
  polynomialMatrix,
  PolynomialMatrix,
  Q,
  Qi,
  transferMatrix,
} from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { answer, KASE, MONESS_5, plants, refusalOf } from '../plants.fixtures.js';
import { interactorFamily } from './family.js';
import { interactor } from './interactor.js';

const kase = transferMatrix(Q, KASE);
const sugimoto = {
  Dl: polynomialMatrix(Q, '[s, 0; 2*s^2 + 5*s, s^2]'),
  Nl: PolynomialMatrix.identity(Q, 2),
};

describe('the examples of the papers', () => {
  it.each(['auto', 'structure', 'pseudoinverse'] as const)('Kase 2, by %s', (method) => {
    const { L, K, ...integers } = interactor(kase, { method });
    expect(`${L} ${K}`).toBe('[s, 0; -s^3 + 2*s^2, s^3] [1, 1; 6, 8]');
    expect(integers).toEqual({
      degree: 4,
      essentialOrders: [3, 3],
      infiniteZeroOrders: [1, 3],
      indices: [1, 3],
    });
  });

  it.each(['auto', 'pseudoinverse', 'riccati'] as const)('Kase 1 and Sugimoto, by %s', (method) => {
    const doubled = '[s^3 + s^2/2 + 3*s/2, -s^3 - 5*s^2/2 + 3*s/2; -s^3 - s, s^3 + 2*s^2 - s]';
    const { L } = interactor(kase, { form: 'all-pass', method });
    expect(L.add(L).equals(polynomialMatrix(Q, doubled))).toBe(true);
    expect(`${interactor(sugimoto, { form: 'all-pass', method }).L}`).toBe(
      '[1/5*s, -2/5*s; 2*s^2 + s, s^2 - 2*s]',
    );
  });

  it('Moness and Lantos 5, on the right', () => {
    const { L } = interactor(transferMatrix(Q, MONESS_5), { side: 'right' });
    expect(`${L}`).toBe('[s, 0, -s^3 - s^2; 0, s, -2*s^3 - 3*s^2; 0, 0, s^3]');
  });
});

describe('interactor', () => {
  it.each([Q, GF(2)])('over $name is an interactor just where G has full row rank', (field) => {
    fc.assert(
      fc.property(plants(field), (G) => {
        if (normalRank(G) < G.rows) {
          expect(refusalOf(() => interactor(G))).toBe('singular');
          return;
        }
        const { L, K } = interactor(G);
        expect(L.mul(G).polynomialPart().equals(PolynomialMatrix.of(K))).toBe(true);
        expect(answer('interactor', { G: G.toStrings(), field: field.name }).L).toEqual(
          L.toStrings(),
        );
      }),
      { numRuns: 40 },
    );
  });

  it('gives the same unique forms by every method', () => {
    fc.assert(
      fc.property(plants(Q), (G) => {
        fc.pre(normalRank(G) === G.rows);
        const by = (form, method) => `${interactor(G, { form, method }).L}`;
        expect(by('all-pass', 'riccati')).toBe(by('all-pass', 'auto'));
        if (!G.isSquare()) return;
        expect(by('all-pass', 'pseudoinverse')).toBe(by('all-pass', 'auto'));
        expect(by('triangular', 'pseudoinverse')).toBe(by('triangular', 'structure'));
      }),
      { numRuns: 30 },
    );
  });

  it('conjugates in the all-pass form', () => {
    const G = transferMatrix(Qi, '[1/(s+1), i/(s+2); i/(s+i), -1/s]');
    const forms = ['auto', 'riccati', 'pseudoinverse'].map(
      (method) => answer('interactor', { G: G.toStrings(), form: 'all-pass', method }).L,
    );
    expect(forms).toEqual([forms[0], forms[0], forms[0]]);
  });

  it.each(['auto', 'factorization'] as const)(
    'keeps a parted pair of zeros real, by %s',
    (method) => {
      const { L, K } = interactor(kase, { zeros: points(Q, '[-1+2*i, -1-2*i, -3, -3]'), method });
      expect(
        determinant(L).equals(polynomialMatrix(Q, '(s^2 + 2*s + 5)*(s + 3)^2').get(0, 0)),
      ).toBe(true);
      expect(L.mul(kase).polynomialPart().equals(PolynomialMatrix.of(K))).toBe(true);
    },
  );

  it('deals the zeros along the diagonal, and reads one bare value for all', () => {
    const diagonalOf = (zeros) =>
      answer('interactor', { G: '[1/s, 0; 1/s, 1/s^2]', zeros }).L.map((row, i) => row[i]);
    expect(diagonalOf([-1, '-2+i', '-2-i'])).toEqual(['s + 1', 's^2 + 4*s + 5']);
    expect(diagonalOf('-2')).toEqual(['s + 2', 's^2 + 4*s + 4']);
  });

  it.each([
    [{ zeros: '[-2]' }, 'bad-input'],
    [{ zeros: ['i', 1, 1, 1] }, 'bad-input'],
    [{ zeros: -1, form: 'all-pass' }, 'bad-input'],
    [{ method: 'riccati' }, 'bad-input'],
    [{ method: 'factorization' }, 'bad-input'],
    [{ method: 'structure', form: 'all-pass' }, 'bad-input'],
    [{ form: 'all-pass', field: 'GF(5)' }, 'unsupported-field'],
    [{ method: 'pseudoinverse', field: 'GF(5)' }, 'unsupported-field'],
    [{ method: 'pseudoinverse', G: '[1/s, 1/s^2]' }, 'assumption'],
    [{ G: '[1/s; 1/s^2]' }, 'singular'],
  ])('refuses %j', (request, code) => {
    expect(refusalOf(() => answer('interactor', { G: KASE, ...request }))).toBe(code);
  });
});

describe('interactorFamily', () => {
  it('gives an identity interactor for any X, whose zeros are the eigenvalues of A - B*X', () => {
    const { L0, S, A, B } = interactorFamily(kase);
    const X = matrix(Q, '[1, -2, 0, 3; 0.5, 7, 1, 1]');
    const L = L0.add(PolynomialMatrix.of(X).mul(S));
    expect(L.mul(kase).polynomialPart().isIdentity()).toBe(true);
    expect(
      determinant(L)
        .monic()
        .equals(characteristicPolynomial(A.sub(B.mul(X)))),
    ).toBe(true);
  });

  it('needs only an interactor and its limit', () => {
    expect(`${interactorFamily(interactor(kase)).L0}`).toBe(`${interactorFamily(kase).L0}`);
    expect(refusalOf(() => answer('interactor-family', { L: '[1, s; 0, 1]' }))).toBe('not-proper');
    expect(refusalOf(() => answer('interactor-family', {}))).toBe('bad-input');
  });
});

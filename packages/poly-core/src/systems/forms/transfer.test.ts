import { models, rationalMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  GF,
  Matrix,
  minimalPart,
  PolynomialMatrix,
  Q,
  Qi,
  splitSystem,
  stateSpace,
  transfer,
  transferOf,
  type Field,
} from '../../index.js';
import fc from 'fast-check';

describe.each([Q, Qi, GF(2), GF(65521)] as Field<unknown>[])('systems over $name', (field) => {
  it('agree in the Markov series and in the resolvent', () => {
    fc.assert(
      fc.property(models(field), (model) => {
        const { A, B, C, D } = model;
        const E = Matrix.identity(field, A.rows).neg();
        const fraction = { Dl: PolynomialMatrix.pencil(A), Nl: PolynomialMatrix.of(B) };
        const G = transferOf(model);
        expect(PolynomialMatrix.of(C).mul(transferOf(fraction)).add(D).equals(G)).toBe(true);
        expect(transferOf({ A: A.neg(), B: B.neg(), C, D, E }).equals(G)).toBe(true);
      }),
    );
  });

  it('survive the way through a minimal model and a polynomial part', () => {
    fc.assert(
      fc.property(rationalMatrices(field, { size: 2 }), (G) => {
        const { proper, improper } = splitSystem(G);
        expect(transferOf(minimalPart(proper)).add(improper).equals(G)).toBe(true);
      }),
    );
  });
});

it('reads decimals exactly, and cancels a hidden mode', () => {
  const model = stateSpace(Q, { A: '[-0.1, 0; 0, 3]', B: '[1; 0]', C: '[0.3, 1]' });
  expect(transfer(model).G.toString()).toBe('[(3/10)/(s + 1/10)]');
});

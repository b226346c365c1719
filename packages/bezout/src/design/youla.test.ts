import {
  C,
  isStable,
  Matrix,
  minimalModel,
  Q,
  R,
  RationalMatrix,
  scalar,
  toFloats,
  transferMatrix,
  transferOf,
  frobeniusNorm,
} from '@polymat/poly-core';
import { models } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { joinBlocks } from '../identity/blocks.js';
import { refusalOf } from '../precision/accuracy.fixtures.js';
import { closedLoopPolynomial } from '../feedback/loop.js';
import { youla } from './youla.js';

describe('youla', () => {
  it('factors an unstable lag', () => {
    const { Nr, Dr, Xl, Yl, K } = youla(transferMatrix(Q, '1/(s - 1)'), { pole: scalar(Q, '-2') });
    expect([Nr, Dr, Xl, Yl, K].map(String)).toEqual([
      '[1/(s + 2)]',
      '[(s - 1)/(s + 2)]',
      '[(s + 5)/(s + 2)]',
      '[9/(s + 2)]',
      '[9/(s + 5)]',
    ]);
  });

  it('stabilizes any plant with any stable parameter', () => {
    const property = fc.property(
      models(Q, { states: 3, size: 2 }),
      fc.boolean(),
      (plant, isDiscrete) => {
        const time = isDiscrete ? 'discrete' : 'continuous';
        const lag = transferMatrix(Q, '1/(2*s + 1)').get(0, 0);
        const parameter = RationalMatrix.build(Q, plant.B.columns, plant.C.rows, () => lag);
        const result = youla(plant, { Q: parameter, time });
        const { Xl, Yl, Nl, Dl, K } = result;
        const { left, right } = joinBlocks(result);
        expect(left.mul(right).isIdentity()).toBe(true);
        expect(Dl.mul(transferOf(plant)).equals(Nl)).toBe(true);
        expect(
          Xl.sub(parameter.mul(Nl))
            .mul(K)
            .equals(Yl.add(parameter.mul(Dl))),
        ).toBe(true);
        const loop = closedLoopPolynomial(minimalModel(plant), minimalModel(K), {});
        expect(loop && isStable(loop, time)).toBe(true);
      },
    );
    fc.assert(property, { numRuns: 25 });
  });

  it('keeps the identity in floating point', () => {
    const property = fc.property(models(Q), (plant) => {
      const [A, B, outputs, D] = [plant.A, plant.B, plant.C, plant.D].map((M) => toFloats(M, R));
      const { left, right } = joinBlocks(youla({ A, B, C: outputs, D }));
      const [L, M] = [left, right].map((factor) => toFloats(factor, C).evaluate({ re: 1, im: 1 }));
      expect(frobeniusNorm(L.mul(M).sub(Matrix.identity(C, L.rows)))).toBeLessThan(1e-8);
    });
    fc.assert(property, { numRuns: 40 });
  });

  it('refuses a parameter or a pole that is not admissible', () => {
    const G = transferMatrix(Q, '(3*s + 1)/(s - 1)');
    const refusal = (text: string) => refusalOf(() => youla(G, { Q: transferMatrix(Q, text) }));
    expect(['s', '1/(s - 2)', '1/3', '[1, 1]'].map(refusal)).toEqual([
      'not-proper',
      'bad-input',
      'singular',
      'bad-input',
    ]);
    expect(refusalOf(() => youla(G, { pole: Q.zero }))).toBe('bad-input');
  });
});

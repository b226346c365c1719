import { models } from '@polymat/test-kit';
import { expect, it } from 'vitest';
import {
  C,
  frequencyResponse,
  leftCoprimeFraction,
  minimalModel,
  Q,
  rightCoprimeFraction,
  transferMatrix,
  transferOf,
} from '../../index.js';
import { expectSameResponse, FIELD_PAIRS, RUNS } from '../../numeric/dense/floats.fixtures.js';
import fc from 'fast-check';

it.each(FIELD_PAIRS)(
  'every form of a system over $exact.name has the same response',
  ({ exact }) => {
    const property = fc.property(models(exact), (model) => {
      const G = transferOf(model);
      const { Nr, Dr } = rightCoprimeFraction(G);
      const { Nl, Dl } = leftCoprimeFraction(G);
      for (const system of [model, { Nr, Dr }, { Nl, Dl }]) expectSameResponse(system, G);
    });
    fc.assert(property, { ...RUNS, numRuns: 30 });
  },
);

it('gives null at a pole', () => {
  const G = transferMatrix(Q, '[2/s]');
  for (const system of [G, minimalModel(G)]) {
    const [pole, value] = frequencyResponse(system, [C.zero, C.imaginaryUnit]);
    expect(pole).toBeNull();
    expect(value?.get(0, 0)).toEqual({ re: 0, im: -2 });
  }
});

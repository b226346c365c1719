import { describe, expect, it } from 'vitest';
import {
  eigenvalues,
  Matrix,
  minimalModel,
  range,
  systemZeros,
  transferMatrix,
  transferOf,
} from '../../index.js';
import {
  expectSamePoints,
  expectSameResponse,
  FIELD_PAIRS,
  gaussianMatrix,
} from '../dense/floats.fixtures.js';
import { polarModel } from './polar-model.js';

describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
  it('recovers a lightly damped structure from its transfer matrix of degree 32', () => {
    const mode = (k) => {
      const [w, one] = [floats.fromNumber(3 + 2 * k), floats.one];
      return Matrix.from(floats, [
        [floats.zero, one],
        [floats.neg(floats.mul(w, w)), floats.fromNumber(-0.1 - 0.1 * k)],
      ]);
    };
    const A = Matrix.zeros(floats, 0, 0).directSum(...range(16).map(mode));
    const B = gaussianMatrix(floats, 32, 2).map((b, i) => (i % 2 === 1 ? b : floats.zero));
    const C = gaussianMatrix(floats, 2, 32, 2).map((c, _, j) => (j % 2 === 0 ? c : floats.zero));
    const model = minimalModel(transferOf({ A, B, C }));
    expectSamePoints(eigenvalues(model.A), eigenvalues(A), 1e-6);
    expectSamePoints(systemZeros(model).zeros, systemZeros({ A, B, C }).zeros, 1e-5);
  });

  it.each([
    ['[1/(s + 0.1)^3, 1/(s + 0.1)^2; 1/(s + 0.1)^2, 1/(s + 0.1)]', 3],
    ['[1/s^2, 0; 1/s, 1/(s^2 + 0.3)^2; 0, s/(s^2 + 0.3)]', 6],
    ['[(s + 0.3)/((s + 0.3)*(s + 700))]', 1],
  ])('gives %s the order %d', (text, order) => {
    const G = transferMatrix(floats, text);
    const model = polarModel(G, {});
    expect(model?.A.rows).toBe(order);
    const [A, B, C] = [model?.A, model?.B, model?.C].map((M) => M.toMatrix(floats));
    expectSameResponse({ A, B, C }, G);
  });
});

import { expect, it } from 'vitest';
import {
  checkSameSystem,
  Matrix,
  minimalModel,
  R,
  splitSystem,
  transferMatrix,
  transferOf,
} from '../../index.js';

it('leaves no rounding error in the place of a term of the polynomial part that cancels', () => {
  const G = transferMatrix(R, '(1e-5*s^3 + 0.002*s^2 - 0.2*s - 50)/(s + 200)');
  const H = transferMatrix(R, '(0.1*s^3 + 0.3*s^2 + s + 1)/(s + 3)');
  for (const system of [G, H]) {
    const { improper } = splitSystem(system);
    expect(improper.degree).toBe(2);
    expect(improper.get(0, 0).coefficient(1)).toBe(0);
  }
});

it.each([1e-9, 1e-10, 1e-11, 1e-12])(
  'keeps the response of a rounded matrix with a residue of %s',
  (weak) => {
    const poles = [-0.02, -0.26, -0.7, -5.7, -13, -25.2, -25.4, -30, -2000].map(
      (p) => p * Math.SQRT2,
    );
    const A = Matrix.diagonal(R, poles);
    const B = Matrix.build(R, 9, 2, (i, j) => Math.sin(1 + i + 3 * i * j) * (i === 7 ? weak : 1));
    const C = Matrix.build(R, 2, 9, (i, j) => Math.cos(2 + j + 5 * i * j));
    const G = transferMatrix(R, transferOf({ A, B, C }).toStrings());
    const model = minimalModel(G);
    expect(model.A.rows).toBeLessThanOrEqual(9);
    expect(checkSameSystem('', model, G).holds).toBe(true);
  },
);

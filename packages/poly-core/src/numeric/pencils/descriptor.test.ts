import { expect, it } from 'vitest';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { Dense } from '../dense/dense.js';
import { denseModel, toModel } from '../dense/dense-model.js';
import { expectClose, gaussianMatrix } from '../dense/floats.fixtures.js';
import { R } from '../fields/floats.js';
import { splitDescriptor } from './descriptor.js';
import { shiftAndInvert } from './shift-invert.js';

const ports = {
  B: gaussianMatrix(R, 5, 2, 3),
  C: gaussianMatrix(R, 1, 5, 4),
  D: Matrix.zeros(R, 1, 2),
};
const withPencil = (A, E) => ({ ...denseModel({ A, ...ports }), E: Dense.of(E) });

it('keeps the response under shift and invert', () => {
  const [A, E] = [gaussianMatrix(R, 5, 5), Matrix.diagonal(R, [1, 1e-6, 0, 2, 0])];
  const inverted = shiftAndInvert(withPencil(A, E), {});
  const valueAt = ({ A, B, C, E }) => C.mul(solveLinear(E.scale(3).sub(A), B));
  const model = { ...toModel(inverted, R), E: inverted.E.toMatrix(R) };
  expectClose(valueAt(model), valueAt({ A, E, ...ports }));
});

it('still refuses a pencil that is singular but for rounding', () => {
  const left = gaussianMatrix(R, 5, 4);
  const model = withPencil(...[5, 6].map((seed) => left.mul(gaussianMatrix(R, 4, 5, seed))));
  expect(shiftAndInvert(model, {})).toBeUndefined();
  expect(() => splitDescriptor(model, model.E, 'sE − A', {})).toThrow(
    expect.objectContaining({ code: 'singular' }),
  );
});

import { describe, expect, it } from 'vitest';
import { withFallbackKernels } from '../../algebra/machine/kernel-set.js';
import { multiplyOverRing } from '../../algebra/matrices/product.js';
import { eigenvalues, kalmanDecomposition, Matrix, R, singularValues } from '../../index.js';
import { expectClose, expectSamePoints, FIELD_PAIRS, gaussianMatrix } from './floats.fixtures.js';
import { withFloatWorkspace } from './workspace.js';

describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
  it.each([
    [0, 3, 2],
    [3, 0, 2],
    [1, 101, 33],
    [33, 101, 1],
    [37, 1, 35],
    [13, 51, 7],
  ])('both kinds of kernels multiply %d × %d by %d columns', (rows, inner, columns) => {
    const [A, B] = [gaussianMatrix(floats, rows, inner), gaussianMatrix(floats, inner, columns, 2)];
    const expected = new Matrix(floats, multiplyOverRing(floats, A, B, {}));
    expectClose(A.mul(B), expected);
    expectClose(
      withFallbackKernels(() => A.mul(B)),
      expected,
    );
  });

  it('both kinds of kernels find the same hidden modes', () => {
    const [A, B, C] = [
      gaussianMatrix(floats, 25, 25),
      gaussianMatrix(floats, 25, 2, 2),
      gaussianMatrix(floats, 2, 50, 3),
    ];
    const hidden = () =>
      eigenvalues(kalmanDecomposition({ A: A.directSum(A), B: B.above(B), C }).uncontrollable);
    expectSamePoints(hidden(), eigenvalues(A));
    expectSamePoints(withFallbackKernels(hidden), eigenvalues(A));
  });
});

it('keeps its data when a callback makes the memory of the kernels grow', () => {
  const A = gaussianMatrix(R, 40, 40);
  const onProgress = ({ done }) => {
    if (done === 5) withFloatWorkspace((workspace) => workspace.allocate(workspace.doubles.length));
  };
  expect(singularValues(A, { onProgress })).toEqual(singularValues(A));
});

it('stops at a deadline', () => {
  expect(() => eigenvalues(gaussianMatrix(R, 40, 40), { deadline: 0 })).toThrow(/time limit/);
});

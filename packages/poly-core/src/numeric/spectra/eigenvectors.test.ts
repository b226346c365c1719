import { constantMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { C, eigenvalues, eigenvectors, frobeniusNorm, Matrix, R, toFloats } from '../../index.js';
import {
  expectClose,
  expectSamePoints,
  FIELD_PAIRS,
  gaussianMatrix,
  randomUnits,
  RUNS,
} from '../dense/floats.fixtures.js';

const inC = (M) => M.convert(C, M.field.toComplex);

function expectEigenvectors(A) {
  const { eigenvalues: values, V } = eigenvectors(A);
  expectClose(inC(A).mul(V), V.mul(Matrix.diagonal(C, values)));
  values.forEach((_, k) => expect(frobeniusNorm(V.sliceColumns(k, k + 1))).toBeCloseTo(1, 14));
  return { values, V };
}

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  it('A·V = V·Λ, also with multiple eigenvalues', () => {
    const squares = constantMatrices(exact, { size: 7, square: true });
    fc.assert(
      fc.property(squares, (A) => void expectEigenvectors(toFloats(A, floats))),
      RUNS,
    );
    expectEigenvectors(Matrix.build(floats, 60, 60, (i, j) => floats.fromNumber(+(j === i + 1))));
  });

  it('does not depend on units', () => {
    const A = gaussianMatrix(floats, 40, 40);
    expectSamePoints(expectEigenvectors(A).values, eigenvalues(A));
    const [P, p] = randomUnits(floats, 40);
    const { eigenvalues: values, V } = eigenvectors(P.mul(A).mul(p));
    const W = inC(p).mul(V);
    const unit = W.map((w, _, k) =>
      C.div(w, C.fromNumber(frobeniusNorm(W.sliceColumns(k, k + 1)))),
    );
    expectClose(inC(A).mul(unit), unit.mul(Matrix.diagonal(C, values)));
  });
});

it('gives a real matrix real vectors and conjugate pairs', () => {
  const { values, V } = expectEigenvectors(gaussianMatrix(R, 9, 9));
  values.forEach(({ im }, k) => {
    const partner = k - Math.sign(im);
    expect(
      V.sliceColumns(k, k + 1)
        .conjugate()
        .equals(V.sliceColumns(partner, partner + 1)),
    ).toBe(true);
  });
});

import { constantMatrices } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  characteristicPolynomial,
  eigenvalues,
  Matrix,
  qr,
  R,
  schur,
  tabulate,
  toFloats,
} from '../../index.js';
import {
  expectBanded,
  expectClose,
  expectOrthonormal,
  expectSamePoints,
  FIELD_PAIRS,
  gaussianMatrix,
  RUNS,
} from '../dense/floats.fixtures.js';
import fc from 'fast-check';

function expectOrderedSchur(A) {
  const first = (z) => z.re < 0.1;
  const { Q, T, eigenvalues: values } = schur(A, { first });
  expectClose(Q.mul(T).mul(Q.conjugateTranspose()), A);
  expectOrthonormal(Q);
  const count = values.filter(first).length;
  expect(values.slice(0, count).every(first)).toBe(true);
  expect(T.sliceRows(count).sliceColumns(0, count).isZero()).toBe(true);
  expectBanded(T, A.field === R ? 1 : 0);
  return { leading: T.sliceRows(0, count).sliceColumns(0, count), chosen: values.slice(0, count) };
}

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  const squares = constantMatrices(exact, { size: 7, square: true });

  it('schur gives an ordered triangular form', () => {
    fc.assert(
      fc.property(squares, (A) => void expectOrderedSchur(toFloats(A, floats))),
      RUNS,
    );
    const { leading, chosen } = expectOrderedSchur(gaussianMatrix(floats, 60, 60));
    expectSamePoints(eigenvalues(leading), chosen);
  });

  it('the multishift iteration gives the form, and the same eigenvalues without it', () => {
    const A = gaussianMatrix(floats, 290, 290);
    const { leading, chosen } = expectOrderedSchur(A);
    expectSamePoints(eigenvalues(leading), chosen);
    expectSamePoints(eigenvalues(A), schur(A).eigenvalues);
  });

  it.each([4, 7, 12, 30, 240])('parts the ring of a Jordan block of size %d', (size) => {
    const J = Matrix.build(floats, size, size, (i, j) =>
      floats.fromNumber(i === j ? 0.1 : +(j === i + 1 && j % 9 > 0)),
    );
    for (let seed = 1; seed <= 300 / size; seed++) {
      const { Q } = qr(gaussianMatrix(floats, size, size, seed));
      expectOrderedSchur(Q.mul(J).mul(Q.conjugateTranspose()));
    }
  });

  it('the eigenvalues give the exact characteristic polynomial', () => {
    const row = (p) => Matrix.from(p.field, [p.coefficients]);
    const property = fc.property(squares, (A) => {
      const expected = toFloats(row(characteristicPolynomial(A)), floats);
      expectClose(row(characteristicPolynomial(toFloats(A, floats))), expected, 1e-10);
    });
    fc.assert(property, RUNS);
  });

  it.each([2, 3, 4, 9, 240])('converges on a cyclic shift of size %d', (size) => {
    const A = Matrix.build(floats, size, size, (i, j) =>
      floats.fromNumber(+(i === (j + 1) % size)),
    );
    const angles = tabulate(size, (k) => (2 * Math.PI * k) / size);
    expectSamePoints(
      eigenvalues(A),
      angles.map((t) => ({ re: Math.cos(t), im: Math.sin(t) })),
    );
  });
});

it('eigenvalues do not depend on the units of the states', () => {
  const A = gaussianMatrix(R, 6, 6);
  expectSamePoints(eigenvalues(A.map((a, i, j) => a * 1e6 ** (i - j))), eigenvalues(A));
});

it('reads the eigenvalues of a lower triangular matrix without rounding', () => {
  const A = Matrix.build(R, 4, 4, (i, j) => (i >= j ? 0.3 : 0));
  expect(eigenvalues(A)).toEqual(tabulate(4, () => ({ re: 0.3, im: 0 })));
});

import { describe, it } from 'vitest';
import { hessenberg } from '../../index.js';
import {
  expectBanded,
  expectClose,
  expectOrthonormal,
  FIELD_PAIRS,
  gaussianMatrix,
} from '../dense/floats.fixtures.js';

describe.each(FIELD_PAIRS)('in $name', ({ floats }) => {
  const random = (size) => gaussianMatrix(floats, size, size);
  it.each([
    ...[0, 1, 2, 7, 128, 150].map((size) => [`size ${size}`, random(size)]),
    ['three blocks', random(5).directSum(random(20), random(120))],
  ])('hessenberg reduces a matrix of %s', (_, A) => {
    const { Q, H } = hessenberg(A);
    expectClose(Q.mul(H).mul(Q.conjugateTranspose()), A);
    expectOrthonormal(Q);
    expectBanded(H, 1);
  });
});

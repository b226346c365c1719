import { describe, expect, it } from 'vitest';
import {
  GF,
  hermite,
  kernel,
  normalRank,
  Polynomial,
  PolynomialMatrix,
  popov,
  seededRandom,
  tabulate,
  withFallbackKernels,
} from '../../index.js';
import { onGeneric } from '../forms/fields.fixtures.js';

// The largest primes whose products take one piece, and two.
describe.each([2, 16777213, 2147483647])('the kernels modulo %i', (p) => {
  const field = GF(p);
  const random = seededRandom();
  const dense = (rows: number, columns: number, degree: number) =>
    PolynomialMatrix.build(
      field,
      rows,
      columns,
      () =>
        new Polynomial(
          field,
          tabulate(degree + 1, () => random.integer(0, p - 1)),
        ),
    );

  it.each([
    ['many additions to one row', dense(1, 2, 80).above(dense(1, 2, 2), dense(1, 2, 30))],
    ['a deficient rank', dense(7, 3, 2).mul(dense(3, 6, 3))],
    ['uneven indices', dense(2, 1, 20).directSum(dense(5, 1, 1))],
  ])('agree with the generic engine on %s', (_, A) => {
    const results = (M: typeof A) =>
      [popov(M).U, hermite(M).U, kernel(M, { side: 'left' }).N].map(String);
    const expected = results(onGeneric(A));
    expect(results(A)).toEqual(expected);
    expect(withFallbackKernels(() => results(A))).toEqual(expected);
  });

  it('combine more pivot rows than one exact sum holds', () => {
    const A = dense(60, 62, 0);
    const { N, rank } = kernel(A);
    expect(A.mul(N).isZero()).toBe(true);
    expect(rank).toBe(normalRank(A));
  });
});

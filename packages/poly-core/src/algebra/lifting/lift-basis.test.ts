import { expect, it } from 'vitest';
import {
  hermite,
  kernel,
  normalRank,
  Polynomial,
  polynomialMatrix,
  PolynomialMatrix,
  popov,
  Q,
  rational,
  seededRandom,
  tabulate,
} from '../../index.js';
import { onGeneric } from '../forms/fields.fixtures.js';
import { modularPrimes } from '../modular/primes.js';

/** The product of the first primes that the engine tries. */
function unlucky(count: number) {
  const primes = modularPrimes();
  return tabulate(count, () => BigInt(primes.next().value)).reduce((a, b) => a * b);
}

it.each([1, 2, 5, 12])('is not misled where the first %i primes see another matrix', (count) => {
  const M = unlucky(count);
  const texts = [
    `[s, 1; s, 1 + ${M}]`,
    `[s + 1, s + 1 + ${M}]`,
    `[${M}*s^2 + 1, s, 3]`,
    `[s/${M}, 1; 1, s; 2, 3]`,
    `[1, ${M + 7n}]`,
    `[${M}*s, ${M}]`,
  ];
  for (const A of texts.map((text) => polynomialMatrix(Q, text))) {
    const generic = onGeneric(A);
    expect(normalRank(A)).toBe(normalRank(generic));
    expect(popov(A).U.toString()).toBe(popov(generic).U.toString());
    expect(hermite(A).H.toString()).toBe(hermite(generic).H.toString());
    expect(kernel(A).indices).toEqual(kernel(generic).indices);
    expect(A.mul(kernel(A).N).isZero()).toBe(true);
  }
});

it('finds every denominator, whichever the sketch loses', () => {
  const A = polynomialMatrix(Q, '[37*s + 1, 0, 0; 0, 41*s + 1, 0; 0, 0, 2^70*s + 1]');
  const expected = popov(onGeneric(A)).P.toString();
  for (let seed = 1; seed <= 100; seed++)
    expect(popov(A, {}, { seed }).P.toString()).toBe(expected);
});

it('lifts a dense null space with long coefficients, as integers without a common factor', () => {
  const random = seededRandom();
  const entry = () =>
    new Polynomial(
      Q,
      tabulate(4, () => rational(random.integer(-9999, 9999), 100)),
    );
  const A = PolynomialMatrix.build(Q, 6, 8, entry);
  const { N, indices } = kernel(A);
  expect(indices).toEqual([9, 9]);
  expect(A.mul(N).isZero()).toBe(true);
  expect(kernel(polynomialMatrix(Q, '[0.4*s, -0.6]')).N.toString()).toBe('[3; 2*s]');
});

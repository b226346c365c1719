// Sizes at which the kernels reduce in between, and at which other methods are chosen.
import { describe, expect, it } from 'vitest';
import {
  characteristicPolynomial,
  constantDeterminant,
  cramer,
  determinant,
  echelon,
  extendedGcd,
  GF,
  Matrix,
  Polynomial,
  PolynomialMatrix,
  Q,
  transferOf,
  withFallbackKernels,
  type Field,
} from '../../index.js';
import { Draw, expectAgreement } from './engine.fixtures.js';

const PRIMES = [3, 65537, 16777213, 2147483647];
/** Seeds that draw any residues, and those of the largest size. */
const SEEDS = [1, 2];

describe.each(PRIMES.map((p) => GF(p)))('over $name', (field) => {
  it.each(SEEDS)('long sums stay exact in products and eliminations (%i)', (seed) => {
    expectAgreement(field, (engine) => {
      const draw = new Draw(engine, seed);
      const A = draw.matrix(62, 62);
      const product = draw.matrix(5, 300).mul(draw.matrix(300, 5));
      return [product, constantDeterminant(A), echelon(A.beside(draw.matrix(62, 2)))];
    });
  });

  it.each(SEEDS)('long polynomials multiply, divide and have gcds (%i)', (seed) => {
    expectAgreement(field, (engine) => {
      const draw = new Draw(engine, seed);
      const [a, b] = [draw.polynomial(900), draw.polynomial(700)];
      return [a.mul(b), a.divide(b), extendedGcd(a.truncate(150), b.truncate(80))];
    });
  });

  it('the Hessenberg recurrence and the lanes find the same polynomial', () => {
    const A = new Draw(field, 1).matrix(60, 60);
    const characteristic = characteristicPolynomial(A);
    expect(characteristic.degree).toBe(60);
    expect(determinant(PolynomialMatrix.pencil(A)).equals(characteristic)).toBe(true);
  });

  it("Newton's iteration undoes a product", () => {
    const draw = new Draw(field, 1);
    const [quotient, remainder] = [draw.polynomial(4300), draw.polynomial(4000)];
    const divisor = draw.polynomial(4100).add(Polynomial.monomial(field, 4101));
    const found = quotient.mul(divisor).add(remainder).divide(divisor);
    expect([found.quotient.equals(quotient), found.remainder.equals(remainder)]).toEqual([
      true,
      true,
    ]);
  });
});

describe.each([Q, GF(2), GF(65521), GF(65537), GF(2147483647)] as Field<unknown>[])(
  'over $name',
  (field) => {
    it.each([
      [2, 300],
      [7, 12],
    ])('A·adj(A)·B = det A·B for size %i and degree %i', (size, degree) => {
      const draw = new Draw(field, 4);
      const lead = PolynomialMatrix.identity(field, size).map((a) => a.shift(degree + 1));
      const A = draw.polynomialMatrix(size, size, degree).add(lead);
      const B = draw.polynomialMatrix(size, size, degree);
      const solution = cramer(A, B) ?? expect.unreachable();
      expect(solution.determinant.degree).toBe(size * (degree + 1));
      expect(A.mul(solution.N).equals(B.scale(solution.determinant))).toBe(true);
      expect(withFallbackKernels(() => determinant(A)).equals(solution.determinant)).toBe(true);
    });

    it.each([1, 2])(
      "a model with %i equal halves has the transfer matrix of Cramer's rule",
      (copies) => {
        const draw = new Draw(field, 5);
        const half = draw.matrix(20 / copies, 20 / copies);
        const A = copies === 1 ? half : half.directSum(half);
        const [B, C, D] = [draw.matrix(20, 3), draw.matrix(2, 20), draw.matrix(2, 3)];
        const E = Matrix.identity(field, 20);
        const shear = E.map((a, i, j) => (i === 0 && j === 1 ? field.one : a));
        const descriptor = { A: shear.mul(A), B: shear.mul(B), C, D, E: shear };
        expect(transferOf({ A, B, C, D }).equals(transferOf(descriptor))).toBe(true);
      },
    );
  },
);

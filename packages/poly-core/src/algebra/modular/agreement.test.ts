import { describe, expect, it } from 'vitest';
import {
  characteristicPolynomial,
  constantDeterminant,
  constantRank,
  controllablePart,
  cramer,
  determinant,
  echelon,
  extendedGcd,
  kernelsInUse,
  krylovBasis,
  markovParameters,
  Matrix,
  minimalPart,
  polynomialGcd,
  polynomialLcm,
  RationalMatrix,
  solveLinear,
  transferOf,
  withFallbackKernels,
} from '../../index.js';
import { expectAgreementOnDraws, FIELDS, type Draw } from './engine.fixtures.js';

it('runs on SIMD, unless the fallback is forced', () => {
  expect(kernelsInUse()).toBe('WebAssembly SIMD');
  expect(withFallbackKernels(kernelsInUse)).toBe('JavaScript');
  expect(kernelsInUse()).toBe('WebAssembly SIMD');
});

/** Has hidden modes and early ends of chains, which no pattern of zeros shows. */
function drawModel<T>(draw: Draw<T>) {
  const [n, inputs, outputs] = [draw.size(5), draw.size(3), draw.size(3)];
  const [reached, shift] = [draw.size(n + 2), draw.size(1)];
  const { field } = draw;
  const A = draw.lowRank(n, n).map((a, i, j) => (i >= reached && j < reached ? field.zero : a));
  const B = draw.lowRank(n, inputs).map((b, i) => (i >= reached ? field.zero : b));
  const shear = (sign: number) =>
    Matrix.identity(field, n).map((a, i, j) =>
      j === 0 && i > 0 ? field.fromInteger(sign * shift * i) : a,
    );
  const [T, inverse] = [shear(1), shear(-1)];
  const [C, D] = [draw.matrix(outputs, n), draw.matrix(outputs, inputs)];
  return { A: T.mul(A).mul(inverse), B: T.mul(B), C, D };
}

describe.each(FIELDS)('the three engines over $name agree', (field) => {
  const agree = (name: string, compute: (draw: Draw<unknown>) => unknown) =>
    it(`on ${name}`, () => expectAgreementOnDraws(field, compute));

  agree('products and divisions of polynomials', (draw) => {
    const [a, b] = [draw.polynomial(draw.size(40)), draw.polynomial(draw.size(25))];
    const product = a.mul(b);
    if (b.isZero()) return product;
    return [product, product.divide(b), a.truncate(b.degree + 4).divide(b), b.monic()];
  });

  agree('greatest common divisors', (draw) => {
    const shared = draw.polynomial(draw.size(2));
    const [a, b] = [0, 1].map(() => draw.polynomial(draw.size(3)).mul(shared));
    const lcm = a.isZero() || b.isZero() ? null : polynomialLcm(draw.field, [a, b]);
    return [polynomialGcd(a, b), extendedGcd(a, b), lcm];
  });

  agree('cancellation against one denominator', (draw) => {
    const factors = [0, 1, 2].map(() => draw.polynomial(1));
    const denominator = factors.reduce((a, b) => a.mul(b));
    const N = draw.polynomialMatrix(2, 3, 1).map((a) => a.mul(factors[draw.size(2)]));
    return denominator.isZero() || RationalMatrix.over(N, denominator);
  });

  agree('matrix products', (draw) => {
    const [rows, inner, columns] = [draw.size(11), draw.size(11), draw.size(11)];
    const degree = draw.size(5);
    return [
      draw.matrix(rows, inner).mul(draw.matrix(inner, columns)),
      draw
        .polynomialMatrix(rows >> 1, inner >> 1, degree)
        .mul(draw.polynomialMatrix(inner >> 1, columns >> 1, degree)),
    ];
  });

  agree('echelon forms, ranks and solutions', (draw) => {
    const A = draw.lowRank(draw.size(5), draw.size(5));
    const solvable = A.mul(draw.matrix(A.columns, draw.size(2)));
    const solutions = [solvable, draw.matrix(A.rows, 1)].map((B) => solveLinear(A, B));
    return [echelon(A), constantRank(A), solutions];
  });

  agree('determinants and characteristic polynomials', (draw) => {
    const n = draw.size(6);
    const A = draw.size(1) ? draw.matrix(n, n) : draw.lowRank(n, n);
    return [draw.field.format(constantDeterminant(A)), characteristicPolynomial(A)];
  });

  agree("Cramer's rule", (draw) => {
    const n = draw.size(4);
    const A = draw
      .polynomialMatrix(n, n, 2)
      .mul(draw.size(2) ? draw.matrix(n, n) : draw.lowRank(n, n));
    return [determinant(A), cramer(A, draw.polynomialMatrix(n, draw.size(2), 3))];
  });

  agree('Krylov spaces', (draw) => {
    const model = drawModel(draw);
    return [krylovBasis(model.A, model.B), controllablePart(model), minimalPart(model)];
  });

  agree('transfer matrices and Markov parameters', (draw) => {
    const model = drawModel(draw);
    return [transferOf(model), markovParameters(model, draw.size(6))];
  });
});

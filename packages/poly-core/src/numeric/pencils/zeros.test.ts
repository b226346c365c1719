import { models } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  determinant,
  hermite,
  kernel,
  linearizeSplit,
  Matrix,
  polynomialFromEigenvalues,
  PolynomialMatrix,
  qr,
  R,
  splitSystem,
  systemZeros,
  transferMatrix,
} from '../../index.js';
import {
  expectClosePolynomial,
  FIELD_PAIRS,
  gaussianMatrix,
  inOtherUnits,
  roundAll,
  roundPolynomial,
  RUNS,
} from '../dense/floats.fixtures.js';
import fc from 'fast-check';

/** The product of the invariants: compress the rows, and then the columns, by unimodular steps. */
function invariantProduct(P) {
  const { H, rank } = hermite(P);
  return determinant(hermite(H.sliceRows(0, rank).transpose()).H.sliceRows(0, rank));
}

const counts = ({ zeros, ...rest }) => ({ zeros: zeros.length, ...rest });

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  it('the zeros and the indices are those of the exact system matrix', () => {
    const property = fc.property(models(exact), (model) => {
      const { A, B, C, D } = model;
      const E = Matrix.identity(exact, A.rows).directSum(Matrix.zeros(exact, D.rows, D.columns));
      const P = PolynomialMatrix.pencil(A.beside(B).above(C.beside(D)), E);
      const { zeros, rank, leftIndices, rightIndices } = systemZeros(roundAll(model, floats));
      expectClosePolynomial(
        polynomialFromEigenvalues(floats, zeros),
        roundPolynomial(invariantProduct(P), floats),
        1e-8,
      );
      expect(leftIndices).toEqual(kernel(P, { side: 'left' }).indices);
      expect(kernel(P)).toMatchObject({ indices: rightIndices, rank: rank + A.rows });
    });
    fc.assert(property, RUNS);
  });

  it('other units, or an invertible E, change no decision', () => {
    const property = fc.property(models(exact), fc.nat(), (plant, seed) => {
      const model = roundAll(plant, floats);
      const expected = counts(systemZeros(model));
      const scaled = inOtherUnits(model, seed);
      const E = Matrix.identity(floats, model.A.rows).scale(floats.fromNumber(3));
      expect(counts(systemZeros(scaled))).toEqual(expected);
      expect(counts(systemZeros({ ...scaled, E }))).toEqual(expected);
    });
    fc.assert(property, RUNS);
  });
});

it('keeps the small zeros accurate beside a huge one', () => {
  const { proper } = splitSystem(transferMatrix(R, '[(1e-8*s + 1)*(s + 2)/((s + 1)*(s + 3))]'));
  const [far, near] = systemZeros(proper).zeros;
  expect(far.re / 1e8).toBeCloseTo(-1, 6);
  expect(near.re).toBeCloseTo(-2, 12);
});

it('reads the structure of an improper matrix from its descriptor model', () => {
  const model = linearizeSplit(splitSystem(transferMatrix(R, '[s + 1, s^3; 0, s + 1]')));
  expect(counts(systemZeros(model))).toMatchObject({ zeros: 2, rank: 2, infiniteZeroOrders: [1] });
});

it('finds the rank of a series connection through one channel, for all the noise of its chains', () => {
  const random = (rows, columns, seed) => gaussianMatrix(R, rows, columns, seed);
  const zeros = (rows, columns) => Matrix.zeros(R, rows, columns);
  const link = random(20, 1, 1).mul(random(1, 20, 2));
  const A = random(20, 20, 3)
    .beside(link)
    .above(zeros(20, 20).beside(random(20, 20, 4)));
  const { Q } = qr(random(40, 40, 5));
  const B = Q.mul(zeros(20, 2).above(random(20, 2, 6)));
  const C = random(2, 20, 7).beside(zeros(2, 20)).mul(Q.transpose());
  const structure = systemZeros({ A: Q.mul(A).mul(Q.transpose()), B, C });
  expect(structure).toMatchObject({ rank: 1, zeros: [], leftIndices: [19], rightIndices: [19] });
});

import { models } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import {
  characteristicPolynomial,
  controllablePart,
  eigenvalues,
  kalmanDecomposition,
  Matrix,
  minimalPart,
  minimalReduction,
  observablePart,
  qr,
  R,
  range,
} from '../../index.js';
import {
  expectClosePolynomial,
  expectSamePoints,
  expectSameResponse,
  FIELD_PAIRS,
  gaussianMatrix,
  inOtherUnits,
  roundAll,
  roundPolynomial,
  RUNS,
} from '../dense/floats.fixtures.js';
import fc from 'fast-check';

const counts = ({ minimal, uncontrollable, unobservable, uncontrollableUnobservable }) =>
  [minimal.A, uncontrollable, unobservable, uncontrollableUnobservable].map(({ rows }) => rows);

describe.each(FIELD_PAIRS)('in $name', ({ exact, floats }) => {
  // Two copies of a model side by side hide modes that no pattern of zeros shows.
  const doubled = models(exact, { states: 3 }).map(({ A, B, C, D }) => ({
    A: A.directSum(A),
    B: B.above(B),
    C: C.beside(C),
    D,
  }));
  const plants = fc.oneof(models(exact, { states: 5, size: 2 }), doubled);

  it('the parts are the exact ones', () => {
    const property = fc.property(plants, (model) => {
      const parts = kalmanDecomposition(roundAll(model, floats));
      const [reached, seen, minimal] = [
        controllablePart(model),
        observablePart(model),
        minimalPart(model),
      ];
      const [poles, input, output, all] = [minimal.A, reached.hidden, seen.hidden, model.A].map(
        (A) => characteristicPolynomial(A),
      );
      const expectModes = (A, p) =>
        expectClosePolynomial(characteristicPolynomial(A), roundPolynomial(p, floats), 1e-8);
      expectModes(parts.minimal.A, poles);
      const [first, ...others] = minimalReduction(roundAll(model, floats)).hidden;
      expectModes(first.directSum(...others), all.quotient(poles));
      expectModes(parts.uncontrollable, input);
      expectModes(parts.unobservable, output);
      expectModes(parts.uncontrollableUnobservable, poles.mul(input).mul(output).quotient(all));
      expect([parts.controllabilityIndices, parts.observabilityIndices]).toEqual([
        reached.indices,
        seen.indices,
      ]);
      expectSameResponse(parts.minimal, model);
      expectSameResponse(minimalPart(roundAll(model, floats)), model);
      expectModes(observablePart(controllablePart(roundAll(model, floats)).model).model.A, poles);
    });
    fc.assert(property, RUNS);
  });

  it('no decision depends on the units', () => {
    const property = fc.property(plants, fc.nat(), (plant, seed) => {
      const model = roundAll(plant, floats);
      expect(counts(kalmanDecomposition(inOtherUnits(model, seed)))).toEqual(
        counts(kalmanDecomposition(model)),
      );
    });
    fc.assert(property, RUNS);
  });

  it('finds hidden modes at the end of a long staircase', () => {
    const [size, order] = [50, 40];
    const A = gaussianMatrix(floats, size, size).map((a, i, j) =>
      i >= order && j < order ? floats.zero : a,
    );
    const fast = Matrix.diagonal(
      floats,
      range(size).map((k) => floats.fromNumber(k < order ? 0 : -30)),
    );
    const B = gaussianMatrix(floats, size, 1, 2).map((b, i) => (i < order ? b : floats.zero));
    const { Q } = qr(gaussianMatrix(floats, size, size, 3));
    const model = {
      A: Q.mul(A.add(fast)).mul(Q.conjugateTranspose()),
      B: Q.mul(B),
      C: gaussianMatrix(floats, 1, size, 4),
    };
    const { minimal, uncontrollable } = kalmanDecomposition(model);
    expectSamePoints(
      eigenvalues(uncontrollable),
      eigenvalues(A.add(fast).select(range(order, size), range(order, size))),
    );
    expectSameResponse(minimal, model);
  });
});

describe('noise', () => {
  const withCoupling = (b) => ({
    A: Matrix.diagonal(R, [-1, -3]),
    B: Matrix.from(R, [[1], [b]]),
    C: Matrix.from(R, [[1, 1]]),
  });

  it('is not scaled up to a coupling', () => {
    expect(kalmanDecomposition(withCoupling(1e-17)).minimal.A.rows).toBe(1);
  });

  it('is what the tolerance says', () => {
    expect(kalmanDecomposition(withCoupling(1e-11)).minimal.A.rows).toBe(2);
    expect(kalmanDecomposition(withCoupling(1e-11), { tolerance: 1e-9 }).minimal.A.rows).toBe(1);
  });
});

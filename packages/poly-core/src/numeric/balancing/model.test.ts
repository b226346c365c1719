import { models } from '@polymat/test-kit';
import { expect, it } from 'vitest';
import { balanceModel, Q, R } from '../../index.js';
import { gaussianMatrix, inOtherUnits, roundAll, RUNS } from '../dense/floats.fixtures.js';
import fc from 'fast-check';

it('changes the units that it names, without rounding', () => {
  const property = fc.property(models(Q), fc.nat(), (plant, seed) => {
    const { A, B, C, D } = inOtherUnits(roundAll(plant, R), seed);
    const { model, states, inputs, outputs, time } = balanceModel({ A, B, C, D });
    const scaled = (M, rows, columns, unit = 1) =>
      M.map((a, i, j) => (a * columns[j]) / rows[i] / unit);
    expect(model.A.equals(scaled(A, states, states, time))).toBe(true);
    expect(model.B.equals(scaled(B, states, inputs, time))).toBe(true);
    expect(model.C.equals(scaled(C, outputs, states))).toBe(true);
    expect(model.D.equals(scaled(D, outputs, inputs))).toBe(true);
  });
  fc.assert(property, RUNS);
});

it('gives nearly the same model in any units', () => {
  const [A, B, C, D] = [
    [6, 6],
    [6, 2],
    [2, 6],
    [2, 2],
  ].map(([m, n], k) => gaussianMatrix(R, m, n, k));
  const chain = { A: A.map((a, i, j) => (Math.abs(i - j) <= 1 ? a : 0)), B, C, D };
  const [first, second] = [1, 2].map((seed) => balanceModel(inOtherUnits(chain, seed)).model);
  for (const name of ['A', 'B', 'C', 'D']) {
    first[name].entries.forEach((a, k) => {
      if (a !== 0) expect(Math.abs(Math.log2(second[name].entries[k] / a))).toBeLessThan(4);
    });
  }
});

import {
  C,
  Matrix,
  Q,
  Qi,
  R,
  stateSpace,
  toComplex,
  toFloats,
  transferMatrix,
} from '@polymat/poly-core';
import { rationalMatrices } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkSystemInvariants } from '../checks/results.js';
import { systemInvariants } from '../structure/system-invariants.js';
import { failures, hidingModels } from '../systems.fixtures.js';
import { polesZeros } from './poles-zeros.js';
import { ROW_NAMES } from './result.js';

const INTEGERS = [
  'degree',
  'rank',
  'infinitePoleOrders',
  'infiniteZeroOrders',
  'leftIndices',
  'rightIndices',
];

describe.each([
  [Q, R],
  [Qi, C],
])('the staircase against exact arithmetic %#', (field, floats) => {
  function expectAgreement(system, rounded) {
    const context = { tolerance: 1e-10 };
    const [exact, found] = [systemInvariants(system), systemInvariants(rounded, {}, context)];
    expect(INTEGERS.map((name) => found[name])).toEqual(INTEGERS.map((name) => exact[name]));
    for (const { polynomial } of Object.values(ROW_NAMES).filter((row) => exact[row.polynomial])) {
      const wanted = exact[polynomial].map(C, (a) => toComplex(field, a));
      const error = found[polynomial].map(C, (a) => floats.toComplex(a)).sub(wanted);
      const norm = (p) => Math.hypot(...p.coefficients.map(C.abs));
      expect(norm(error)).toBeLessThan(1e-6 * norm(wanted));
    }
    expect(failures(checkSystemInvariants(rounded, found, {}, context))).toEqual([]);
  }

  it('agrees on models with hidden modes', () => {
    fc.assert(
      fc.property(hidingModels(field), (model) => {
        const rounded = Object.entries(model).map(([name, M]) => [name, toFloats(M, floats)]);
        expectAgreement(model, Object.fromEntries(rounded));
      }),
    );
  });

  it('agrees on proper and improper transfer matrices', () => {
    fc.assert(fc.property(rationalMatrices(field), (G) => expectAgreement(G, toFloats(G, floats))));
  });
});

it('shows no zero at infinity as a huge finite one', () => {
  const motor = stateSpace(R, {
    A: '[0, 1, 0; 0, 0, 1e4; 0, -2, -500]',
    B: '[0; 0; 300]',
    C: '[1, 0, 0]',
  });
  expect(polesZeros(motor)).toMatchObject({ zeros: [], invariantZeros: [], stable: false });
});

it('puts a lone zero that is rounding noise on the boundary', () => {
  const withZeroAt = (place: string) =>
    polesZeros(transferMatrix(R, `[(s + ${place})/((s + 1)*(s + 3))]`));
  const rounded = withZeroAt('5.551115123125783e-17');
  expect(rounded.minimumPhase).toBe(false);
  expect(rounded.warnings.map(({ code }) => code)).toEqual(['near-cancellation']);
  expect(withZeroAt('1e-17')).toMatchObject({ minimumPhase: true, warnings: [] });
});

it.each([1e200, 1e-200])('gives the roots but no polynomial for poles near %d', (scale) => {
  const ones = (rows, columns) => Matrix.build(R, rows, columns, () => 1);
  const result = polesZeros({
    A: Matrix.diagonal(R, [-scale, -2 * scale]),
    B: ones(2, 1),
    C: ones(1, 2),
  });
  expect(result.polePolynomial).toBeNull();
  expect(result.poles.map(({ re }) => re / scale)).toEqual([
    expect.closeTo(-2),
    expect.closeTo(-1),
  ]);
});

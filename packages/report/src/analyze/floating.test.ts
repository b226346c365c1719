import {
  execute,
  Matrix,
  matrixExponential,
  polynomialFromEigenvalues,
  R,
  Registry,
  seededRandom,
  valuesOfRoots,
} from '@polymat/poly-core';
import { plugin as structure } from '@polymat/smith-mcmillan';
import { ORDINARY_MODELS } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { plugin } from '../plugin.js';
import { analyze } from './analyze.js';

const registry = new Registry([plugin, structure]);
const DOUBTS = ['near-cancellation', 'ill-conditioned'];

it.each(Object.keys(ORDINARY_MODELS))('analyzes ordinary models in R as in Q: %s', (family) => {
  for (const seed of [1, 2]) {
    const request = ORDINARY_MODELS[family](seededRandom({ seed }));
    const [exact, rounded] = ['Q', 'R'].map((field) => {
      const { result, warnings } = execute(registry, 'analyze', { ...request, field });
      const { degree, rank, stable, minimumPhase, infiniteZeroOrders, poles, zeros } = result;
      const places = [poles, zeros].map(valuesOfRoots);
      const doubts = warnings.filter(({ code }) => DOUBTS.includes(code));
      return { degree, rank, stable, minimumPhase, infiniteZeroOrders, places, doubts };
    });
    expect(rounded).toEqual(exact);
  }
});

it('keeps the relative degree 1 of a sampled chain of lags, however small its first response', () => {
  const size = 9;
  const lags = Matrix.build(R, size + 1, size + 1, (i, j) => (i === 0 ? 0 : ([-i, 1][i - j] ?? 0)));
  const held = matrixExponential(lags.scale(0.05));
  const { decoupling, zeros, warnings } = analyze(
    {
      A: held.sliceRows(1).sliceColumns(1),
      B: held.sliceRows(1).sliceColumns(0, 1),
      C: Matrix.identity(R, size).sliceRows(size - 1),
    },
    { time: 'discrete' },
  );
  expect([decoupling.relativeDegrees, zeros.length, warnings]).toEqual([[1], size - 1, []]);
});

const TYPED = { G: '[(s + 3)/((s + 1)*(s + 2)*(s + 5))]' };
/** The poles −1, −2 and −5 and the zero −3, and a mode at −7 that only rounding excites. */
const ROUNDED = {
  A: Matrix.diagonal(R, [-1, -2, -5, -7]).toArray(),
  B: [[1], [1], [1], [1.2345678901234567e-17]],
  C: [[1 / 2, -1 / 3, -1 / 6, 1]],
};

const SPOILERS = {
  missing: (roots) => roots.slice(1),
  spare: (roots) => [{ re: -6, im: 0, multiplicity: 1 }, ...roots],
  moved: ([first, ...rest]) => [{ ...first, re: 1.2 * first.re }, ...rest],
};

/** The result with other roots, and with the polynomial and the counts that fit these. */
function spoiled(result, poles, row: string, spoil) {
  const roots = spoil(row === 'pole' ? poles : result.zeros);
  const polynomial = polynomialFromEigenvalues(R, valuesOfRoots(roots));
  const counts = row === 'pole' && { degree: roots.length, finiteDegree: roots.length };
  return { ...result, [`${row}s`]: roots, [`${row}Polynomial`]: polynomial, ...counts };
}

describe.each([undefined, 1e-3])('the checks in R at the tolerance %s', (tolerance) => {
  const poles = [-5, -2, -1].map((re) => ({ re, im: 0, multiplicity: 1 }));
  it.each([
    ['analyze', ['pole', 'zero']],
    ['poles-zeros', ['pole', 'zero']],
    ['mcmillan-degree', ['pole']],
  ])('of %s reject a root that is missing, spare or moved', (name, rows) => {
    for (const given of [TYPED, ROUNDED]) {
      const request = { ...given, field: 'R', tolerance };
      const { command, input, settings, result, warnings } = execute(registry, name, request);
      const holds = (claimed) =>
        command.verify(input, { ...claimed, warnings }, settings).every((check) => check.holds);
      expect(warnings.map(({ code }) => code)).not.toContain('ill-conditioned');
      for (const row of rows) {
        expect(holds(spoiled(result, poles, row, (roots) => roots))).toBe(true);
        for (const [kind, spoil] of Object.entries(SPOILERS))
          expect(holds(spoiled(result, poles, row, spoil)), `${kind} ${row}`).toBe(false);
      }
    }
  });
});

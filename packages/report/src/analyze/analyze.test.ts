import {
  checkSameSystem,
  execute,
  GF,
  Q,
  R,
  Registry,
  stateSpace,
  transferMatrix,
} from '@polymat/poly-core';
import { mcmillanDegree, smithMcMillan, structure } from '@polymat/smith-mcmillan';
import { models, rationalMatrices, spoilEachName } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plugin } from '../plugin.js';
import { analyze } from './analyze.js';
import { analyzeCommand } from './command.js';

const registry = new Registry([plugin]);
const HIDING = { A: '[-1, 0, 0; 0, 2, 0; 0, 0, -3]', B: '[1; 0; 1]', C: '[1, 1, 1]' };

describe.each([Q, GF(3)])('analyze over $name', (field) => {
  it('assembles what the single functions give, with a model of the plant', () => {
    fc.assert(
      fc.property(fc.oneof(models(field), rationalMatrices(field, { degree: 1 })), (system) => {
        const analysis = analyze(system);
        const { numerators, denominators } = smithMcMillan(system, { transforms: false });
        const { rank, leftIndices, rightIndices, infiniteZeroOrders } = structure(system);
        expect(analysis).toMatchObject({ rank, leftIndices, rightIndices, infiniteZeroOrders });
        expect(analysis.degree).toBe(mcmillanDegree(system).degree);
        expect(`${analysis.numerators} / ${analysis.denominators}`).toBe(
          `${numerators} / ${denominators}`,
        );
        expect(checkSameSystem('', analysis.realization, system).holds).toBe(true);
        expect('E' in analysis.realization).toBe(!analysis.proper);
      }),
    );
  });
});

it.each([Q, R])('finds a hidden unstable mode in $name', (field) => {
  const analysis = analyze(stateSpace(field, HIDING));
  expect(analysis).toMatchObject({
    states: 3,
    degree: 2,
    stable: true,
    inputDecouplingZeros: [{ re: 2 }],
  });
  expect(analysis.warnings.map(({ code }) => code)).toEqual(['unstable-cancellation']);
});

it('says why a row does not apply', () => {
  const finite = analyze(transferMatrix(GF(5), '[1/s]'));
  expect(finite).toMatchObject({
    stable: null,
    notes: { stable: expect.stringContaining('GF(5)') },
  });
  const rounded = analyze(transferMatrix(R, '[1/s]'));
  expect(rounded).toMatchObject({
    numerators: null,
    notes: { numerators: expect.stringContaining('exact') },
  });
});

it.each([
  { G: '[s^2, s; s, 1/(s+1)]' },
  { G: '[s^2, s; s, 1/(s+1)]', field: 'R' },
  { G: '[s + i, 1/(s - i)]', field: 'C' },
  { G: '[k/(s+a), s; 0, (s-b)/(s+a)]' },
  { Dl: '[s, 1; 0, s]', Nl: '[s; 0]', field: 'GF(2)' },
  { E: '[0, 1; 0, 0]', A: '[1, 0; 0, 1]', B: '[0; 1]', C: '[0, 1]' },
  { E: '[0, 1; 0, 0]', A: '[1, 0; 0, 1]', B: '[0; 1]', C: '[1, 0]', field: 'R' },
])('passes its checks on %j', (request) => {
  expect(execute(registry, 'analyze', request).checks.length).toBeGreaterThan(4);
});

it('notices each spoiled name', () => {
  const noticed = spoilEachName(registry, analyzeCommand, HIDING);
  expect(Object.keys(noticed).filter((name) => !noticed[name])).toEqual([]);
});

import { describe, expect, it } from 'vitest';
import { rank } from '../../algebra/forms/rank.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { check } from '../checks/check.js';
import { plugin as corePlugin } from '../commands/plugin.js';
import { defineCommand } from '../contract/contract.js';
import { Registry } from '../contract/registry.js';
import { input } from '../requests/inputs.js';
import { toAnswer } from './answer.js';
import { execute } from './execute.js';

/** A + 1 − 1, whose check fails wherever doubles lose A. */
const roundTrip = defineCommand({
  name: 'round-trip',
  summary: 'A again',
  inputs: { A: input.constantMatrix('a square matrix') },
  example: { A: '[1]' },
  run({ A }) {
    const unit = Matrix.identity(A.field, A.rows);
    return { X: A.add(unit).sub(unit), rank: rank(A).rank };
  },
  verify: ({ A }, { X }) => [check('X = A', X.equals(A))],
  searched: () => ['X', 'absent'],
});
const broken = { ...roundTrip, name: 'broken', verify: () => [check('nothing', false)] };
const registry = new Registry([
  corePlugin,
  { name: 'mine', contract: 1, commands: [roundTrip, broken] },
]);
const answer = (name: string, request: Record<string, unknown>) =>
  toAnswer(execute(registry, name, request));

describe('a check that fails in R', () => {
  const request = { A: '[1e-30]', field: 'R' };

  it('leads to an exact run, whose result is rounded', () => {
    expect(answer('round-trip', request)).toMatchObject({
      field: 'R',
      result: { X: [['1e-30']] },
      checks: [{ holds: true, residual: 0 }],
      warnings: [],
    });
  });

  it('says so if that ignores the tolerance', () => {
    const { warnings } = answer('round-trip', { ...request, tolerance: 1e-6 });
    expect(warnings).toMatchObject([{ code: 'ill-conditioned' }]);
  });

  it.each([
    ['R', 'no-convergence'],
    ['Q', 'internal'],
  ])('is, if it fails again in %s, %s', (field, code) => {
    expect(() => answer('broken', { ...request, field })).toThrow(
      expect.objectContaining({ code }),
    );
  });
});

it('gives the gap at each decision, where a tolerance decides', () => {
  const request = { A: '[1, 1; 1, 1.000001]', field: 'R' };
  const { result, gaps = [] } = answer('rank', { ...request, tolerance: 1e-3 });
  expect(result.rank).toBe(1);
  expect(gaps[0].kept).toBeGreaterThan(1e-3);
  expect(gaps[0].dropped).toBeLessThan(1e-6);
  expect(answer('rank', request).gaps).toBeUndefined();
});

it('names the results that are not exact', () => {
  expect(answer('roots', { p: 's^2 - 2' }).inexact).toEqual({ rounded: ['roots'] });
  expect(answer('roots', { p: 's^2 - 1/4' }).inexact).toBeUndefined();
  expect(answer('roots', { p: 's^2 - 2', field: 'R' }).inexact).toBeUndefined();
  expect(answer('round-trip', { A: '[1]' }).inexact).toEqual({ searched: ['X'] });
});

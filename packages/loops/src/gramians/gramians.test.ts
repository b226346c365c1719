import { GF, R, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkGramians } from '../checks/gramians.js';
import { expectRefusal, failed, misfit, shapes, stableModel } from '../modes/models.fixtures.js';
import { gramians } from './gramians.js';

const LAGS = { A: '[-1, 0; 0, -2]', B: '[1; 1]', C: '[1, 1]' };

it('is exact in Q', () => {
  const result = gramians(system(LAGS));
  expect(result.controllability.toString()).toBe('[1/2, 1/3; 1/3, 1/4]');
  const root = Math.sqrt(73);
  expect(misfit(result.hankelSingularValues, [(9 + root) / 24, (9 - root) / 24])).toBeLessThan(
    1e-14,
  );
  expect(result.A).toBeUndefined();
});

it('gives the model of a transfer matrix, and solves the discrete equation', () => {
  const G = system('1/(z - 1/2)');
  const result = gramians(G);
  expect(result.controllability.mul(result.observability).toString()).toBe('[16/9]');
  expect(failed(checkGramians(G, result))).toEqual([]);
});

it('refers to the given states, whatever their units', () => {
  const model = { A: '[-1, 1e8; 0, -2]', B: '[1e4; 1e-4]', C: '[1e-4, 1e4]' };
  const [exact, rounded] = [system(model), system(model, { field: R })].map((G) => gramians(G));
  for (const name of ['controllability', 'observability'])
    rounded[name].entries.forEach((x, k) => expect(x / exact[name].entries[k]).toBeCloseTo(1, 12));
});

it('satisfies its checks for any shape, time and field', () => {
  fc.assert(
    fc.property(shapes, (shape) => {
      const G = stableModel(shape);
      expect(failed(checkGramians(G, gramians(G)))).toEqual([]);
    }),
  );
});

it('refuses modes that are not stable, also hidden ones', () => {
  expectRefusal(() => gramians(system('1/(s^2 + 4)')), 'bad-input', /0 ± 2i/);
  expectRefusal(() => gramians(system({ ...LAGS, A: '[-1, 0; 0, 2]', B: '[1; 0]' })), 'bad-input');
  expectRefusal(() => gramians(system('s')), 'not-proper');
  expectRefusal(() => gramians(system('1/(s+1)', { field: GF(5) })), 'unsupported-field');
});

it.each([undefined, R])('has checks that notice a spoiled answer', (field) => {
  const G = system(LAGS, { field });
  const result = gramians(G);
  const [first, second] = result.hankelSingularValues;
  const spoiled = [
    { controllability: result.controllability.scale(1.000001) },
    { observability: result.observability.scale(1.000001) },
    { hankelSingularValues: [first, second * 1.01] },
    { hankelSingularValues: [second, first] },
  ];
  for (const change of spoiled)
    expect(failed(checkGramians(G, { ...result, ...change }))).not.toEqual([]);
});

import { eigenvalues, R, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkReducedModel } from '../checks/reduction.js';
import { codes, expectRefusal, failed, shapes, stableModel } from '../modes/models.fixtures.js';
import { norm } from '../norms/norm.js';
import { discretize } from '../sampling/discretize.js';
import { reduceOrder } from './reduce-order.js';

const G = system('(s + 4)/((s + 1)*(s + 3)*(s + 5)*(s + 10))');

describe.each(['truncate', 'residualize'])('%s', (method) => {
  it('has the error 2σ when it drops one state', () => {
    const { error, errorBound, hankelSingularValues } = reduceOrder(G, { order: 3, method });
    expect(hankelSingularValues[0]).toBeCloseTo(1.5938e-2, 6);
    expect(errorBound).toBe(2 * hankelSingularValues[3]);
    expect(error.value / errorBound).toBeCloseTo(1, 6);
  });

  it('keeps what is not stable, also a rounded double integrator', () => {
    const plant = system('(s + 2)/(s^2*(s - 1)*(s + 3)*(s + 30))');
    for (const given of [plant, discretize(plant, { period: 0.1 })]) {
      const result = reduceOrder(given, { order: 4, method });
      expect(result.hankelSingularValues).toHaveLength(2);
      expect(failed(checkReducedModel(given, { order: 4, method }, result))).toEqual([]);
      expectRefusal(() => reduceOrder(given, { order: 2, method }), 'bad-input', /at least 3/);
    }
  });

  it('stays stable when it cuts between equal values', () => {
    const allPass = system('(s^2 - s + 1)*(s - 2)/((s^2 + s + 1)*(s + 2))');
    for (const order of [1, 2]) {
      const { A, error } = reduceOrder(allPass, { order, method });
      expect(eigenvalues(A).every(({ re }) => re < -1e-6)).toBe(true);
      expect(error.value).toBeLessThan(2.00001);
    }
  });

  it('gives the peak of the difference, within its bounds', () => {
    fc.assert(
      fc.property(shapes, fc.nat(5), (shape, asked) => {
        const plant = stableModel(shape);
        const options = { order: Math.min(asked, shape.states), method };
        const result = reduceOrder(plant, options);
        expect(failed(checkReducedModel(plant, options, result))).toEqual([]);
        const next = result.hankelSingularValues[result.order] ?? 0;
        expect(result.error.value).toBeGreaterThanOrEqual(next * 0.999999 - 1e-14);
      }),
    );
  });
});

it('keeps the gain at infinity or at 0, as the method says', () => {
  expect(reduceOrder(G, { order: 1 }).D.get(0, 0)).toBe(0);
  const gain = system(reduceOrder(G, { order: 1, method: 'residualize' })).dcGain();
  expect(gain.get(0, 0)).toBeCloseTo(4 / 150, 14);
});

it('finds the least order for an error, and can be passed on', () => {
  const result = reduceOrder(G, { error: 1e-3 });
  expect(result.order).toBe(2);
  expect(norm(system(G, { field: R }).sub(result)).hinf / result.error.value).toBeCloseTo(1, 5);
  expect(reduceOrder(G, { error: 1e-30 })).toMatchObject({ order: 4, errorBound: 0 });
});

it('keeps the digits of a slow pole, and so the gain', () => {
  const slow = system('1/(s + 1e-10) * (s + 3)/(s^2 + s + 2) + 1/((s + 0.01)*(s + 4))');
  const options = { order: 3, method: 'residualize' };
  const result = reduceOrder(slow, options);
  expect(system(result).dcGain().get(0, 0) / (1.5e10 + 25)).toBeCloseTo(1, 8);
  expect(failed(checkReducedModel(slow, options, result))).toEqual([]);
});

it('drops hidden states, and says so', () => {
  const hidden = system({ A: '[-1, 0, 0; 0, -2, 0; 0, 0, -3]', B: '[1; 0; 1]', C: '[1, 1, 0]' });
  const result = reduceOrder(hidden, { order: 2 });
  expect([result.order, codes(result)]).toEqual([1, ['lower-order']]);
  expect(failed(checkReducedModel(hidden, { order: 2 }, result))).toEqual([]);
});

it('refuses bad targets and systems', () => {
  for (const options of [{}, { order: 1, error: 1 }, { order: 1.5 }, { order: 5 }, { error: NaN }])
    expectRefusal(() => reduceOrder(G, options), 'bad-input');
  expectRefusal(() => reduceOrder(G, { oder: 1 }), 'bad-input', /order/);
  expectRefusal(() => reduceOrder(system('s^2/(s+1)'), { order: 1 }), 'not-proper');
});

it('has checks that notice a spoiled answer', () => {
  const options = { order: 2, method: 'residualize' };
  const result = reduceOrder(G, options);
  const spoiled = [
    { order: 3 },
    { errorBound: 2 * result.errorBound },
    { error: { ...result.error, value: 0.99 * result.error.value } },
    { B: result.B.scale(1.0001) },
    reduceOrder(G, { order: 2 }),
  ];
  for (const change of spoiled)
    expect(failed(checkReducedModel(G, options, { ...result, ...change }))).not.toEqual([]);
});

import { constantInverse, eigenvalues, Matrix, R, system } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { checkReducedController } from '../checks/reduction.js';
import { loop } from '../loop/loop.js';
import { codes, expectRefusal, failed } from '../modes/models.fixtures.js';
import { discretize } from '../sampling/discretize.js';
import { reduceController } from './reduce-controller.js';

const G = system('1/(s+1)^3');
const K = system('(1 + 0.4/s)*(s + 9)*(s + 21)/((s + 10)*(s + 20)*(0.01*s + 1))');

it('finds the PI controller inside a longer one, in both times', () => {
  const sampled = [
    discretize(G, { period: 0.1 }),
    discretize(K, { period: 0.1, method: 'tustin' }),
  ];
  for (const [plant, controller, pole] of [
    [G, K, 0],
    [...sampled, 1],
  ]) {
    const result = reduceController(plant, controller);
    expect([result.order, result.before.order]).toEqual([1, 4]);
    expect(result.controller.A.get(0, 0)).toBeCloseTo(pole, 12);
    const after = loop(plant, result);
    expect(after.loopPeak).toBeLessThan(1.1 * loop(plant, controller).loopPeak);
    expect(after.peaks.SG.value).toBe(result.disturbancePeak);
    expect(failed(checkReducedController(plant, {}, result))).toEqual([]);
  }
});

it('leaves exact integrators, whatever coordinates they came in', () => {
  const plant = system('[1/(s+1), 0.2/(s+2); 0.1/(s+1), 1/(s+3)]');
  const T = Matrix.from(R, [
    [1, 0.3, 0.7],
    [0.2, 1, 0.9],
    [0.6, 0.1, 1],
  ]);
  const inverse = constantInverse(T);
  const controller = {
    A: T.mul(Matrix.diagonal(R, [0, 0, -50])).mul(inverse),
    B: T.mul([
      [0.5, 0],
      [0, 1],
      [1, 1],
    ]),
    C: Matrix.from(R, [
      [1, 0, 1],
      [0, 1, 1],
    ]).mul(inverse),
  };
  const result = reduceController(plant, controller);
  expect([result.controller.A.toString(), codes(result)]).toEqual(['[0, 0; 0, 0]', []]);
});

it('keeps the notch that the loop needs, and drops a larger mode that it does not', () => {
  const plant = system('1/(s + 1) * 100/(s^2 + 0.1*s + 100)');
  const controller = system('(s^2 + 0.1*s + 100)/(s^2 + 14*s + 100) * 2 + 20*s/(s^2 + 2*s + 1e6)');
  const { order, controller: small } = reduceController(plant, controller);
  expect(order).toBeLessThanOrEqual(2);
  expect(eigenvalues(small.A).every(({ im }) => Math.abs(im) < 100)).toBe(true);
});

it('reduces an unstable controller that no stable one can replace', () => {
  const plant = system('(s - 1)/(s*(s - 2))');
  const result = reduceController(plant, system('(32*s - 1)/(s - 27) * 1e5/(s + 1e5)'));
  expect(result).toMatchObject({ order: 1, loop: { stable: true, controllerStable: false } });
  expectRefusal(() => reduceController(plant, result, { order: 0 }), 'no-convergence');
});

it('says what a given order costs', () => {
  const result = reduceController(system('1/(s*(s + 1))'), '(10*s + 10)/(0.05*s + 1)', {
    order: 0,
  });
  expect(codes(result)).toContain('loop-degraded');
});

it('refuses what it cannot keep', () => {
  expectRefusal(() => reduceController(G, K, { order: 0 }), 'no-convergence', /integrators/);
  expectRefusal(() => reduceController(G, K, { order: 5 }), 'bad-input', /only 4/);
  expectRefusal(() => reduceController(G, 100), 'bad-input', /does not stabilize/);
});

it('has checks that notice a spoiled answer', () => {
  const result = reduceController(G, K);
  const { controller } = result;
  const spoiled = [
    { order: 2 },
    { controller: { ...controller, D: controller.D.scale(2) } },
    { controller: { ...controller, C: controller.C.neg() } },
    { disturbancePeak: 2 * result.disturbancePeak },
  ];
  for (const change of spoiled)
    expect(failed(checkReducedController(G, {}, { ...result, ...change }))).not.toEqual([]);
});

import { Matrix, R, range, system } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { checkRga } from '../checks/rga.js';
import { dcGain, rga } from './dc-gain.js';

const WOOD_BERRY =
  '[12.8*exp(-s)/(16.7*s+1), -18.9*exp(-3*s)/(21*s+1); 6.6*exp(-7*s)/(10.9*s+1), -19.4*exp(-3*s)/(14.4*s+1)]';

it('has the exact relative gains of a plant with delays, and rounds them once in R', () => {
  const G = system(WOOD_BERRY);
  expect(rga(G).toString()).toBe('[12416/6179, -6237/6179; -6237/6179, 12416/6179]');
  expect(rga(system(WOOD_BERRY, { field: R })).get(0, 0)).toBe(12416 / 6179);
  for (const plant of [G, system(WOOD_BERRY, { field: R })]) {
    const [gain, array] = [dcGain(plant), rga(plant)];
    const verdicts = [array, array.scale(1.000001), null].map((one) => checkRga(gain, one).holds);
    expect(verdicts).toEqual([true, false, false]);
  }
});

it('has none with a pole at rest, a singular gain, or another shape', () => {
  for (const text of ['[1/s, 0; 0, 1]', '[1/(z-1), 0; 0, 1]', '[1/3, 1/(s+1); 1, 3]', '[1, 2]'])
    for (const field of [undefined, R]) expect(rga(system(text, { field }))).toBeNull();
  expect(dcGain(system('1/(s+1)'), { time: 'discrete' }).toString()).toBe('[1/2]');
  expect(dcGain(system('(1 - exp(-2*s))/s')).toString()).toBe('[2]');
  expect(rga(system('[k, 1; 1, 1/(s+1)]')).toStrings()[0][0]).toBe('k/(k - 1)');
});

it('tells a pole at rest from a hidden mode in a large model of doubles', () => {
  const model = (first, seen) => ({
    A: Matrix.diagonal(R, [first, ...range(1, 64).map(() => -2)]),
    B: Matrix.build(R, 64, 1, () => 1),
    C: Matrix.build(R, 1, 64, (_, j) => (j === 0 ? seen : 1)),
  });
  const gains = [model(-1, 1), model(0, 1), model(0, 0)].map((G) => dcGain(G)?.get(0, 0));
  expect(gains).toEqual([32.5, undefined, 31.5]);
});

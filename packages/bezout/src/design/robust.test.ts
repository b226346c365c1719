import { loop } from '@polymat/loops';
import {
  characteristicPolynomial,
  closeLoop,
  minimalModel,
  Q,
  R,
  system,
  takeSystem,
  transferOf,
} from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { DESIGNS, AIRCRAFT, COLUMN, COLUMN_POLES } from './plants.fixtures.js';
import { place } from './place.js';
import { youla } from './youla.js';

const codes = ({ warnings }) => warnings.map(({ code }) => code);
const polynomialOf = (plant, { controller }) =>
  characteristicPolynomial(closeLoop(minimalModel(plant), controller).A);

describe.each(DESIGNS)('$name', ({ plant, options, peak }) => {
  it('gets exactly the wanted poles with a low peak', () => {
    const G = system(plant);
    const design = place(G, options);
    expect(polynomialOf(G, design).equals(design.polynomial)).toBe(true);
    expect(transferOf(design.controller).equals(design.K)).toBe(true);
    expect(design.loop?.loopPeak).toBeLessThan(peak);
    expect(codes(design)).not.toContain('poles-off');
  });

  it.each([Q, R])('gets a robust central controller in $name', (field) => {
    const G = system(plant, { field });
    const design = youla(G);
    expect(design.loop?.loopPeak).toBeLessThan(2.1);
    expect(design.K.isZero()).toBe(false);
    expect(loop(G, design).loopPeak).toBeCloseTo(design.loop.loopPeak, 4);
  });
});

describe('place', () => {
  it('uses both actuators of an aircraft, and leaves one row short', () => {
    const { D } = place(system(AIRCRAFT), { poles: '[-1, -2, -1.5+i, -1.5-i]' }).controller;
    const rows = D.toArray();
    expect(rows.map((row) => row.some((gain) => !Q.isZero(gain)))).toEqual([true, true]);
    expect(rows.some((row) => row.every(({ d }) => 1000n % d === 0n))).toBe(true);
  });

  it('judges a design on a Padé model in R too', () => {
    const design = place(system(COLUMN, { field: R }).pade(1), { poles: COLUMN_POLES });
    expect(design.loop?.stable).toBe(true);
    expect(design.loop?.loopPeak).toBeLessThan(3);
  });

  it('names lqg where the poles force a fragile loop', () => {
    const { warnings } = place(system('(s - 1)/(s*(s - 2))'), { poles: '[-1+i, -1-i, -3]' });
    expect(warnings.find(({ code }) => code === 'fragile-loop')?.message).toMatch(/lqg/);
  });

  it('warns of a multiple pole that rounding scatters', () => {
    const design = place(system('1/(3*s^6 + s + 1)'), { polynomial: '(s + 1/7)^11' });
    expect(codes(design)).toContain('poles-off');
  });
});

describe('a judged design', () => {
  it('is not stable if the plant hides an unstable mode', () => {
    const plant = system({ A: '[-1, 0; 0, 1]', B: '[1; 0]', C: '[1, 1]' });
    for (const design of [place(plant, { poles: [-2] }), youla(plant)]) {
      expect(design.loop?.stable).toBe(false);
      expect(codes(design)).toContain('unstable-loop');
    }
  });

  it('has the time of the plant and the names of its signals', () => {
    const names = { inputNames: ['valve'], outputNames: ['level'] };
    const plant = system('1/(z - 1)', { sampleTime: 0.5, ...names });
    for (const { controller } of [place(plant, { poles: [0.5] }), youla(plant)]) {
      const { sampleTime, inputNames, outputNames } = takeSystem(controller);
      expect([sampleTime, inputNames, outputNames]).toEqual([0.5, ['level'], ['valve']]);
    }
  });

  it('has no loop with parameters', () => {
    const design = youla(system('k/(s - 1)'));
    expect(design.loop).toBeUndefined();
    expect(transferOf(design.controller).equals(design.K)).toBe(true);
  });
});

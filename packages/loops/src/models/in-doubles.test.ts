import { frequencyResponse, R, system } from '@polymat/poly-core';
import { describe, expect, it } from 'vitest';
import { modelInDoubles, statesInDoubles } from './in-doubles.js';

const gainAt = (model, point) => {
  const { re, im } = frequencyResponse(model, [point])[0].get(0, 0);
  return Math.hypot(re, im);
};

describe('modelInDoubles', () => {
  it.each([undefined, R])('keeps the gain of a slow sampled plant', (field) => {
    const model = modelInDoubles(system('1e-30/(z-0.999)^10', { field, sampleTime: 0.1 }));
    expect(model.A.timebase).toEqual({ time: 'discrete', sampleTime: 0.1 });
    expect(gainAt(model, 1)).toBeCloseTo(1, 8);
  });

  it('keeps a slow part that rounding would hide beside a fast one', () => {
    const model = modelInDoubles(system('[1 + 1/(z-0.5), 1e-24/(z-0.9999)^6]'));
    expect(frequencyResponse(model, [1])[0].get(0, 1).re).toBeCloseTo(1, 7);
  });

  it('keeps a repeated resonance', () => {
    const model = modelInDoubles(system('1e-18/(s^2+0.001*s+1)^6'));
    expect(gainAt(model, { re: 0, im: 1 })).toBeCloseTo(1, 7);
  });

  it('takes coefficients that are beyond the range of doubles', () => {
    expect(gainAt(modelInDoubles(system('1e400/(s+1e20)^20')), 0)).toBeCloseTo(1, 8);
  });

  it('keeps hidden states, and takes a constant', () => {
    const hidden = system({ A: '[1, 0; 0, -1]', B: '[0; 1]', C: '[1, 1]' });
    expect(modelInDoubles(hidden).A.rows).toBe(2);
    expect(modelInDoubles(system('[1, 2]')).D.toArray()).toEqual([[1, 2]]);
  });

  it('refuses what is improper or not real', () => {
    expect(() => modelInDoubles(system('s+1'))).toThrow(/must be proper/);
    expect(() => modelInDoubles(system('a/(s+1)'))).toThrow(/real numbers/);
  });
});

it('statesInDoubles gives the unit of each state', () => {
  const given = system({ A: '[-1, 1e6; -1e-6, -2]', B: '[1e6; 0]', C: '[1e-6, 0]' });
  const { model, units } = statesInDoubles(given);
  expect((model.A.get(0, 1) * units[0]) / units[1]).toBe(1e6);
  expect(Math.abs(model.A.get(0, 1))).toBeLessThan(10);
});

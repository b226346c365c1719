import { constantInverse, feedback, Matrix, R, rational, system } from '@polymat/poly-core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkFrequencyResponse } from '../checks/frequency-response.js';
import { frequencyResponse } from './frequency-response.js';

const DEGREES = 180 / Math.PI;
const bothForms = (text) => [system(text), system(text).toStateSpace()];
const failed = (G, result) =>
  checkFrequencyResponse(G, result, {})
    .filter(({ holds }) => !holds)
    .map(({ name }) => name);

function at(G, frequencies) {
  const result = frequencyResponse(G, { frequencies });
  expect(failed(G, result)).toEqual([]);
  return { gain: result.magnitude[0][0], phase: result.phase[0][0] };
}

describe('the phase', () => {
  it.each([
    ['1/(s+1)^6', 10, -6 * Math.atan(10) * DEGREES],
    ['1/s^3', 5, -270],
    ['s^2/(s+1)', 1, 135],
    ['-1/(s+1)', 1, 135],
    ['1/(s-1)', 1, -135],
    ['(1-s)^3/(1+s)^3', 100, -6 * Math.atan(100) * DEGREES],
    ['exp(-7*s)/(s+1)', 1000, -(7000 + Math.atan(1000)) * DEGREES],
    ['1/((s^2+1)*(s^2+4))', 3, -360],
    ['(s^2+1)^2/(s+1)^4', 3, 360 - 4 * Math.atan(3) * DEGREES],
    ['1/(s^2 + 1e-4*s + 1)^2', 1e4, -360],
    ['1/(s^2 - 1e-4*s + 1)', 1e4, 180],
    ['1/z^9', 3, -27 * DEGREES],
    ['1/(z-1)', 1, -90 - DEGREES / 2],
    ['1/z^2', 20, -40 * DEGREES],
  ])('of %s at %d alone is that of the whole way from rest', (text, frequency, expected) => {
    for (const G of bothForms(text)) expect(at(G, [frequency]).phase[0]).toBeCloseTo(expected, 4);
  });

  it('follows a delay inside a loop', () => {
    // T = exp(−s)/(2s + exp(−s)), whose denominator is stable and ends near 90°.
    const T = feedback(system('exp(-s)/(2*s)'));
    const { gain, phase } = at(T, [200, 0]);
    const below = Math.atan2(400 - Math.sin(200), Math.cos(200));
    expect(phase[0]).toBeCloseTo(-(200 + below) * DEGREES, 6);
    expect([gain[1], phase[1]]).toEqual([1, 0]);
  });

  it('is the sum of the angles of the poles and zeros', () => {
    const pair = fc.record({
      damping: fc.constantFrom(1e-5, 1e-2, 0.5, 3, -1e-3, -0.3),
      speed: fc.integer({ min: 1, max: 3000 }).map((k) => k / 100),
      power: fc.constantFrom(1, -1),
    });
    fc.assert(
      fc.property(fc.array(pair, { minLength: 1, maxLength: 4 }), (pairs) => {
        const factors = pairs.map(
          ({ damping, speed, power }) =>
            `(s^2 + 2*(${damping})*${speed}*s + ${speed}^2)^(${power})`,
        );
        const frequencies = [40.5, 0.005, 1.005];
        const { phase } = at(system(factors.join('*')), frequencies);
        frequencies.forEach((w, k) => {
          const angles = pairs.map(
            ({ damping, speed, power }) =>
              power * Math.atan2(2 * damping * speed * w, speed ** 2 - w ** 2),
          );
          expect(phase[k]).toBeCloseTo(angles.reduce((a, b) => a + b) * DEGREES, 5);
        });
      }),
    );
  });
});

describe('the default frequencies', () => {
  it('meet a narrow resonance, and a slow zero', () => {
    for (const G of bothForms('(s + 1e-4)/s + 1e-3*s/(s^2 + 1e-5*s + 53)')) {
      const { frequencies, magnitude } = frequencyResponse(G);
      expect(Math.max(...magnitude[0][0].filter((_, k) => frequencies[k] > 1))).toBeCloseTo(101, 2);
      expect(frequencies[0]).toBeLessThan(2e-5);
      expect(frequencies.length).toBeLessThan(400);
    }
  });

  it('end at the Nyquist frequency', () => {
    const { frequencies, magnitude } = frequencyResponse(system('1/(z-0.5)', { sampleTime: 0.1 }));
    expect(frequencies.at(-1)).toBeCloseTo(10 * Math.PI, 12);
    expect(magnitude[0][0].at(-1)).toBeCloseTo(2 / 3, 14);
  });
});

it('keeps its digits under fast sampling', () => {
  for (const field of [undefined, R]) {
    const { gain } = at(system('1e-24/(z - 0.9999)^6', { field }), [0, 1e-4]);
    expect(gain[0]).toBeCloseTo(1, 12);
    expect(gain[1]).toBeCloseTo(1 / 8, 4);
  }
});

it('keeps the digits of a gain that has rolled off', () => {
  const chain = system({
    A: '[-1 0 0 0 1; 0 -2 0 1 0; 0 1 -3 0 0; 1 0 0 -4 0; 0 0 0 0 -5]',
    B: '[0; 0; 0; 0; 1]',
    C: '[0 0 1 0 0]',
  });
  const { gain, phase } = at(chain, [1e12]);
  expect(gain[0] * 1e60).toBeCloseTo(1, 12);
  expect(phase[0]).toBeCloseTo(-450, 6);
});

it('finds a mode of a descriptor model that is too fast for a decision on ranks', () => {
  const G = system({
    E: '[1 0 0; 0 1e-15 0; 0 0 0]',
    A: '[-1 0 0; 1 -1 0; 0 1 -1]',
    B: '[1; 0; 0]',
    C: '[0 0 1]',
  });
  expect(frequencyResponse(G).phase[0][0].at(-1)).toBeLessThan(-170);
  const singular = system({ E: '[1 0; 0 0]', A: '[1 0; 0 0]', B: '[1; 1]', C: '[1 1]' });
  expect(() => frequencyResponse(singular)).toThrow(/singular/);
});

it('does not chase rounding errors, and says where they show', () => {
  // In these coordinates the gain rolls off only by cancellation.
  const { A, B, C } = system('[1/(s+1)^8; 0]').toStateSpace();
  const T = Matrix.build(A.field, 8, 8, (i, j) => rational(i === j ? 2 : 1, i + 2 * j + 1));
  const G = { A: T.mul(A).mul(constantInverse(T)), B: T.mul(B), C: C.mul(constantInverse(T)) };
  const { frequencies, warnings } = frequencyResponse(G, { frequencies: [1e5] });
  expect([frequencies, warnings[0].code]).toEqual([[1e5], 'ill-conditioned']);
  expect(frequencyResponse(G, { frequencies: [0.1, 1] }).warnings).toEqual([]);
  const sampled = system('(z+1)^2/(z-0.5)^2').toStateSpace();
  expect(frequencyResponse(sampled).warnings).toEqual([]);
});

it('takes descriptor models, poles, hidden modes and empty shapes', () => {
  const derivative = system({ E: '[0 1; 0 0]', A: '[1 0; 0 1]', B: '[0; -1]', C: '[1 0]' });
  expect(at(derivative, [3]).gain[0]).toBeCloseTo(3, 12);
  expect(at(system('1/(s*(s^2+4))'), [0, 2, 1]).gain).toEqual([null, null, 1 / 3]);
  expect(at(system({ A: '[0 0; 0 -1]', B: '[0; 2]', C: '[1 1]' }), [0]).gain).toEqual([2]);
  const empty = frequencyResponse(system('[1/s, 1]').select([], [1, 2]), { frequencies: [1] });
  expect(empty).toEqual({
    frequencies: [1],
    singularValues: [[]],
    magnitude: [],
    phase: [],
    warnings: [],
  });
});

it('gives the singular values with the delays, and its check notices a wrong value', () => {
  const G = system('[1, 1; 1, exp(-s)]/(s+1)');
  const result = frequencyResponse(G, { frequencies: [0, Math.PI] });
  expect(result.singularValues[0][1]).toBeCloseTo(0, 14);
  expect(result.singularValues[1][1]).toBeCloseTo(Math.sqrt(2 / (1 + Math.PI ** 2)), 14);
  expect(failed(G, result)).toEqual([]);
  for (const spoil of [
    (copy) => (copy.phase[1][1][1] += 1e-6),
    (copy) => (copy.singularValues[1][1] *= 1 - 1e-8),
    (copy) => copy.singularValues[0].reverse(),
  ]) {
    const copy = structuredClone(result);
    spoil(copy);
    expect(failed(G, copy)).not.toEqual([]);
  }
});

it('refuses what has no frequency response', () => {
  for (const frequencies of [[], [-1], [NaN], 3])
    expect(() => frequencyResponse(system('1/s'), { frequencies })).toThrow(/list of finite/);
  expect(() => frequencyResponse(system('k/s'))).toThrow(/frequency response/);
  expect(() => frequencyResponse(system('1/s'), { frequences: [1] })).toThrow(/frequencies/);
  expect(() => frequencyResponse(system('1 + exp(-s)'), { frequencies: [1e9] })).toThrow(/lower/);
});

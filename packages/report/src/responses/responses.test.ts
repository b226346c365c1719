import {
  checkSameSystem,
  closeLoop,
  Q,
  Qi,
  R,
  stateSpace,
  toFloats,
  transferMatrix,
} from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { floatModel } from './float-model.js';
import { gainResponse } from './gains.js';
import { stepResponse } from './step.js';

it('a stiff step response is its closed form', () => {
  const { times, values } = stepResponse(transferMatrix(Q, '[1/(s + 1) + 1e6/(s + 1e6), 2]'));
  times.forEach((t, k) => {
    expect(values[0][0][k]).toBeCloseTo(2 - Math.exp(-t) - Math.exp(-1e6 * t), 8);
    expect(values[0][1][k]).toBe(2);
  });
  expect(values[0][0].at(-1)).toBeCloseTo(2, 1.9);
  expect(times.at(-1)).toBeCloseTo(times[1] * (times.length - 1), 12);
});

it('a slow discrete step response skips samples, but stays on them', () => {
  const G = transferMatrix(Q, '0.0001/(z - 0.9999)');
  const { times, values } = stepResponse(G, { time: 'discrete', sampleTime: 2 });
  expect(times.length).toBeLessThanOrEqual(2001);
  times.forEach((t, k) => expect(values[0][0][k]).toBeCloseTo(1 - 0.9999 ** (t / 2), 9));
});

it('an unstable hidden mode stays out of the step response', () => {
  const model = stateSpace(Q, { A: '[49.5, -50.5; -50.5, 49.5]', B: '[0.1; 0.1]', C: '[10, 0]' });
  expect(stepResponse(model).values[0][0].at(-1)).toBeCloseTo(1, 2);
});

it('an improper system has gains, but no step response', () => {
  const G = transferMatrix(Q, '[s, 0; 0, 1]');
  const { frequencies, values } = gainResponse(G);
  expect(values.at(-1)?.[0]).toBeCloseTo(frequencies.at(-1) ?? NaN);
  expect(() => stepResponse(G)).toThrow(expect.objectContaining({ code: 'not-proper' }));
});

it('the gains do not miss a sharp resonance', () => {
  const { values } = gainResponse(transferMatrix(Q, '9/(s^2 + 0.0006*s + 9)'));
  expect(Math.max(...values.flat())).toBeCloseTo(5000, 1);
});

it('a complex system has the real part of its response, and its own gains', () => {
  const G = transferMatrix(Qi, '1/(s + 1 - 2*i)');
  const { times, values } = stepResponse(G);
  times.forEach((t, k) => {
    const swing = Math.exp(-t) * (Math.cos(2 * t) - 2 * Math.sin(2 * t));
    expect(values[0][0][k]).toBeCloseTo((1 - swing) / 5, 10);
  });
  const gains = gainResponse(G);
  gains.frequencies.forEach((w, k) =>
    expect(gains.values[k][0]).toBeCloseTo(1 / Math.hypot(1, w - 2), 10),
  );
});

it('the closed loop is G·(I + K·G)⁻¹', () => {
  const [G, K] = ['(s + 2)/(s - 1)', '(3*s + 1)/s'].map((text) =>
    floatModel(transferMatrix(Q, text), {}),
  );
  const wanted = toFloats(transferMatrix(Q, 's*(s + 2)/(s*(s - 1) + (s + 2)*(3*s + 1))'), R);
  expect(checkSameSystem('', closeLoop(G, K, {}), wanted).holds).toBe(true);
});

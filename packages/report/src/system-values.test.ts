import {
  execute,
  feedback,
  Q,
  R,
  Registry,
  series,
  system,
  timebaseOf,
  transferMatrix,
} from '@polymat/poly-core';
import { rootTwoPlugin } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { renderFragment, renderHtml } from './html/index.js';
import { analyze, gainResponse, plugin, renderText, stepResponse } from './index.js';

const registry = new Registry([plugin, rootTwoPlugin]);

describe.each([Q, R])('in $name', (field) => {
  it('a plant in z is judged in discrete time, unless an option says otherwise', () => {
    const G = transferMatrix(field, '[1/(z-1/2), 1/(z+2); 0, 1/z]');
    expect(analyze(G)).toMatchObject({ stable: false, fixedModes: { stabilizable: false } });
    expect(analyze(G, { time: 'continuous' }).fixedModes.stabilizable).toBe(true);
  });

  it('the realization keeps the time and the names', () => {
    const G = system('1/(z-1/2)', { field, sampleTime: 0.1, inputNames: ['valve'] });
    const { realization } = analyze(G);
    expect(timebaseOf(realization)).toEqual({ time: 'discrete', sampleTime: 0.1 });
    expect(system(realization).inputNames).toEqual(['valve']);
  });

  it('a loop warns once of the mode that its controller cancels', () => {
    const [G, K] = ['1/(s-1)', '(s-1)/(s+2)'].map((text) => system(text, { field }));
    for (const plant of [G, G.toStateSpace()]) {
      const { stable, warnings } = analyze(feedback(series(K, plant)));
      expect(stable).toBe(true);
      expect(warnings.map(({ code }) => code)).toEqual(['unstable-cancellation']);
    }
  });

  it('responses follow the sample time of the plant', () => {
    const G = system('1/(z-1/2)', { field, sampleTime: 0.25 });
    const { times, values } = stepResponse(G);
    expect(times.slice(0, 3)).toEqual([0, 0.25, 0.5]);
    times.forEach((_, k) => expect(values[0][0][k]).toBeCloseTo(2 - 2 ** (1 - k), 12));
    expect(gainResponse(G).frequencies.at(-1)).toBeCloseTo(Math.PI / 0.25, 12);
    expect(gainResponse(G, { sampleTime: 2 }).frequencies.at(-1)).toBeCloseTo(Math.PI / 2, 12);
  });
});

it.each([analyze, stepResponse, gainResponse])('$name refuses what it cannot take', (run) => {
  expect(() => run(system('1/z'), { sampletime: 2 })).toThrow('Did you mean sampleTime?');
  expect(() => run(null)).toThrow('A system is needed');
});

it('the responses take true delays, which analyze refuses', () => {
  const G = system('exp(-s)/s');
  const { times, values } = stepResponse(G);
  times.forEach((t, k) => expect(values[0][0][k]).toBeCloseTo(Math.max(t - 1, 0), 10));
  const gains = gainResponse(G);
  gains.frequencies.forEach((w, k) => expect(w * gains.values[k][0]).toBeCloseTo(1, 10));
  expect(() => analyze(G)).toThrow('A delay is not');
});

it.each([renderText, renderHtml, renderFragment])('$name refuses a misspelt option', (render) => {
  const outcome = execute(registry, 'analyze', { G: '1/s' });
  expect(() => render(outcome, { digit: 3 })).toThrow('Did you mean digits?');
});

it('an outside field with an embedding gets verdicts and plots', () => {
  const request = { G: '(s - sqrt2)/(s^2 + sqrt2*s + 1)', field: 'Q(sqrt2)' };
  const outcome = execute(registry, 'analyze', request);
  expect(outcome.result).toMatchObject({ stable: true, minimumPhase: false, notes: {} });
  expect(renderText(outcome)).toContain('≈-0.707107 ± 0.707107i');
  expect(renderHtml(outcome)).toContain('Step responses');
});

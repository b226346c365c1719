import { plugin } from '@polymat/loops';
import { execute, Registry } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { renderText } from '../text/render-text.js';
import { figuresOf } from './figures.js';

const registry = new Registry([plugin]);
const captionsOf = (command, request) =>
  figuresOf(execute(registry, command, request)).flatMap(({ caption }) => caption ?? []);

it('plots a fast overshoot beside a slow tail, and says so', () => {
  const request = { G: '100/(s^2+4*s+100) + 0.1/(100*s+1)' };
  for (const command of ['simulate', 'norm']) {
    const [{ series }] = figuresOf(execute(registry, command, request)).at(-1).charts;
    expect(Math.max(...series[0].points.map(([, y]) => y))).toBeCloseTo(1.5269, 4);
  }
  expect(renderText(execute(registry, 'simulate', request))).toMatch(
    /final 1.1; overshoot 38.8%; peak 1.53 at 0.321 s; rises in .* s; settles\s+in 151 s/,
  );
});

it('plots the effort of a loop with delays', () => {
  const request = { G: 'exp(-s)/(s+1)', K: '0.5/s' };
  expect(captionsOf('simulate', request)).toEqual(['Responses', 'Control effort']);
});

it('plots a model beside the one that it came from, each in its own time', () => {
  expect(captionsOf('discretize', { G: 'exp(-s)/(s+1)', period: 0.3 })).toEqual([
    'Step responses, continuous',
    'Step responses, discrete',
  ]);
  const request = { G: '1/((s+1)*(s+9))', order: 1 };
  expect(captionsOf('reduce-order', request)).toEqual([
    'Step responses, whole',
    'Step responses, reduced',
  ]);
  expect(renderText(execute(registry, 'reduce-order', request))).toMatch(/a model with 1 state/);
});

import { judgeDesign, plugin } from '@polymat/loops';
import { execute, Registry, system } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { describeOutcome } from './describe.js';

const registry = new Registry([plugin]);
const textsOf = (outcome) => describeOutcome(outcome).verdicts.map(({ text }) => text);
const verdictsOf = (command, request) => textsOf(execute(registry, command, request));

it('leads a loop with its verdict, its peak and its margins', () => {
  expect(verdictsOf('loop', { G: '4/(s+1)^3' })).toEqual([
    'stable loop of order 3 (proved)',
    'loop peak 3',
    'margins: gain up to ×2 (6.02 dB), phase 27.1° at 1.23 rad/s, delay 0.384 s',
  ]);
  expect(verdictsOf('loop', { G: '9/(s+1)^3' })).toEqual([
    'unstable loop of order 3: 2 poles in the right half-plane',
  ]);
});

it('leads a design with the loop of its rounded controller', () => {
  const design = judgeDesign(system('(s-1)/(s*(s-2))'), system('(21*s-1)/(s-16)'));
  const { controller, loop, warnings } = design;
  const outcome = {
    ...execute(registry, 'norm', { G: '1' }),
    result: { controller, loop },
    warnings,
  };
  expect(textsOf(outcome)).toEqual([
    'stable loop, with the controller rounded to doubles (proved)',
    expect.stringMatching(/^fragile: loop peak/),
    'the controller itself is unstable',
    'a controller with 1 state',
  ]);
  expect(describeOutcome(outcome).entries.map(({ label }) => label)).toEqual(['controller']);
});

it.each([
  ['1/(s^2+0.2*s+1)', ['stable (proved)', 'H∞ norm 5.02519 at 0.99 rad/s', 'H2 norm 1.58114']],
  ['1/(z-2)', ['unstable, so its norms are infinite', 'peak gain 1 at 0 rad/sample']],
  ['s', ['improper, so its norms are infinite', 'peak gain infinite at infinite frequency']],
])('tells the norms of %s', (G, verdicts) => {
  expect(verdictsOf('norm', { G })).toEqual(verdicts);
});

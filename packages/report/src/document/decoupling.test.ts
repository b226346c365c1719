import { plugin } from '@polymat/interactor';
import { execute, Registry } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { figuresOf } from '../plots/figures.js';
import { describeOutcome } from './describe.js';

const registry = new Registry([plugin]);
const [STATIC, COUPLED] = ['[1/s, 1/s; 0, 1/(s+2)]', '[1/s, 1/s; 1/s, 1/(s+2)]'];

it.each([
  ['decouple', STATIC, 'u = L*v - F*x, with no precompensator', false],
  ['decouple', COUPLED, 'u = Gc*(L*v - F*x)', true],
  ['precompensator', STATIC, 'no precompensator is needed', false],
  ['diagonal-precompensator', COUPLED, 'no diagonal precompensator exists', true],
])('%s of %s says "%s"', (command, G, words, showsGc) => {
  const { verdicts, entries } = describeOutcome(execute(registry, command, { G }));
  expect(verdicts.at(-1).text).toContain(words);
  expect(entries.some(({ label }) => label === 'Gc')).toBe(showsGc);
});

it.each(['decouple', 'interactor-feedback'])(
  '%s draws the closed loop beside the open one',
  (command) => {
    const captions = figuresOf(execute(registry, command, { G: COUPLED })).map(
      ({ caption }) => caption,
    );
    expect(captions.slice(-2)).toEqual([
      'Step responses, open loop',
      'Step responses, closed loop',
    ]);
  },
);

it.each([
  [STATIC, 'internally stable, also with F rounded to doubles (proved)', 'good'],
  ['1/((s+10001/7)*(s+200000/3)^5)', 'unstable loop, with F rounded to doubles', 'bad'],
  ['[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]', 'not internally stable', 'bad'],
])('decouple of %s leads with "%s"', (G, words, tone) => {
  const { verdicts, entries } = describeOutcome(execute(registry, 'decouple', { G }));
  expect(verdicts).toHaveLength(2);
  expect(verdicts[0]).toEqual({ text: expect.stringContaining(words), tone });
  expect(entries.map(({ label }) => label)).not.toContain('loop');
});

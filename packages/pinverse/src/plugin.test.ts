import { execute } from '@polymat/poly-core';
import { assertPluginContract, spoilEachName } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { outcomeOf, registry, resultOf } from './pinverse.fixtures.js';
import { plugin } from './plugin.js';

function unnoticed(name: string, request?: Record<string, unknown>) {
  const verdicts = spoilEachName(registry, registry.command(name), request);
  return Object.keys(verdicts).filter((key) => !verdicts[key]);
}

describe('the commands of pinverse', () => {
  it('keep the plugin contract', () => {
    expect(() => assertPluginContract(registry, plugin)).not.toThrow();
  });

  it.each(plugin.commands ?? [])('$name rejects each spoiled value', ({ name }) => {
    expect(unnoticed(name)).toEqual([]);
  });

  it.each([
    ['inverse', { A: '[s + 1, 2; 1, s]', method: 'state-space' }],
    ['inverse', { A: '[s + 1, 2; 1, s]', field: 'R' }],
    ['inverse', { A: '[x, 2; 1, y]', field: 'GF(3)' }],
    ['laurent', { A: '[s + 1, 2; 1, s]', field: 'R' }],
    ['pinv', { A: '[1, z, 0; 0, i, z]', adjoint: 'conjugate' }],
    ['pinv', { A: '[1, z, 0; 0, i, z]', adjoint: 'conjugate', field: 'C' }],
    ['pinv', { A: '[1, s; s, s^2]', field: 'R' }],
    ['solve', { A: '[1, s]', B: '[s; 1]', C: '1' }],
    ['model-match', { G: '[1/s, 2]', H: '[1/(s + 1), 2*s/(s + 1)]' }],
  ])('%s rejects each spoiled value for %o', (name, request) => {
    expect(unnoticed(name, request)).toEqual([]);
  });

  it.each([
    ['inverse', { A: '[1, s]' }, 'bad-input'],
    ['inverse', { A: '[1, s; s, s^2]' }, 'singular'],
    ['inverse', { A: '[0.1*s, 0.3*s; 0.7, 2.1]', field: 'R' }, 'singular'],
    ['inverse', { A: '[1/s]', method: 'state-space' }, 'assumption'],
    ['inverse', { A: '[x, y; 1, 0]', method: 'state-space' }, 'assumption'],
    ['laurent', { A: 's', count: 0 }, 'bad-input'],
    ['laurent', { A: 's', count: 10_001 }, 'limit'],
    ['laurent', { A: 's - 3', count: 1000, field: 'R' }, 'limit'],
    ['pinv', { A: '[1, i]' }, 'no-solution'],
    ['pinv', { A: '[1, i]', field: 'C' }, 'no-solution'],
    ['pinv', { A: '[1, 1]', field: 'GF(2)' }, 'no-solution'],
    ['pinv', { A: 's', field: 'GF(5)', adjoint: 'conjugate' }, 'unsupported-field'],
    ['pinv', { A: 's', adjoint: 'hermitian' }, 'bad-input'],
    ['pinv', { A: '1/(s - 1)', at: { s: 1 } }, 'bad-input'],
    ['pinv', { A: 's', at: { w: 1 } }, 'bad-input'],
    ['pinv', { A: '[s, w]', at: { s: 'w' } }, 'bad-input'],
    ['pinv', { A: 's', at: '{"s": }' }, 'parse'],
    ['pinv', { A: '[s^100000, 1]', method: 'dft' }, 'limit'],
    ['drazin', { A: '[1, s]' }, 'bad-input'],
    ['solve', { A: 's', C: '1', field: 'R' }, 'unsupported-field'],
    ['solve', { A: '[1, s]', C: '[1; 1]' }, 'bad-input'],
    ['ar-solve', { A: 's', initial: '1', field: 'GF(5)' }, 'unsupported-field'],
    ['ar-solve', { A: 'z', initial: '1' }, 'bad-input'],
    ['ar-solve', { A: '[s, 1]', initial: '[1, 2]' }, 'bad-input'],
    ['model-match', { G: '[1/s, 1]', H: '1' }, 'bad-input'],
  ])('%s refuses %o with %s', (name, request, code) => {
    expect(outcomeOf(() => resultOf(name, request))).toBe(code);
  });

  it.each([{ x: 1, y: '2 - i' }, '{"x": 1, "y": "2 - i"}', 'x=1, y=2-i'])('reads at = %o', (at) => {
    expect(resultOf('drazin', { A: 'x*y', at }).drazin).toEqual([['2/5 + 1/5*i']]);
  });

  it('warns where the rank drops, and only there', () => {
    const warningsAt = (s: number) =>
      execute(registry, 'pinv', { A: '[s, 1; 0, s]', at: { s } }).warnings.map(({ code }) => code);
    expect(warningsAt(0)).toEqual(['rank-drop']);
    expect(warningsAt(1)).toEqual([]);
  });
});

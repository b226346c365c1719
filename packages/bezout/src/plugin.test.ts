import { execute, Registry, toAnswer } from '@polymat/poly-core';
import { assertPluginContract, spoilEachName } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { plugin } from './plugin.js';

const registry = new Registry([plugin]);

describe('the commands of bezout', () => {
  it('keep the plugin contract', () => {
    expect(() => assertPluginContract(registry, plugin)).not.toThrow();
  });

  it.each(plugin.commands ?? [])('$name rejects each spoiled value', (command) => {
    const unnoticed = Object.entries(spoilEachName(registry, command)).filter(
      ([, noticed]) => !noticed,
    );
    expect(unnoticed.map(([name]) => name)).toEqual([]);
  });

  it('prints the errors of levinson as values of the field', () => {
    const request = { U: '[1, s; 0, 1]', method: 'levinson', field: 'R' };
    expect(toAnswer(execute(registry, 'unimodular-inverse', request)).result.errors).toEqual([
      '1',
      '0',
    ]);
  });
});

import { assertPluginContract, spoilEachName } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { registry, THESIS } from './plugin.fixtures.js';
import { plugin } from './plugin.js';

describe('the commands of decentralized', () => {
  it('keep the plugin contract', () => {
    expect(() => assertPluginContract(registry, plugin)).not.toThrow();
  });

  const unnoticed = (command, request) =>
    Object.entries(spoilEachName(registry, command, request)).flatMap(([name, isNoticed]) =>
      isNoticed ? [] : [name],
    );

  it.each(plugin.commands ?? [])('$name rejects each spoiled value', (command) => {
    expect(unnoticed(command, command.example)).toEqual([]);
  });

  it.each(['fixed-modes', 'decentralized-place', 'reduce-channel'])('%s does so in R', (name) => {
    const command = registry.command(name);
    const request = name === 'fixed-modes' ? THESIS['3.9.2'] : command.example;
    const names = unnoticed(command, { ...request, field: 'R' });
    // A verdict in R rests on a tolerance, so "not stabilizable" cannot be refuted.
    expect(names.filter((item) => item !== 'stabilizable')).toEqual([]);
  });

  it('rejects a spoiled feedforward', () => {
    const request = { G: '1/(s-1)', poles: '[-1]', Gd: '1/((s-1)*(s+2))' };
    expect(unnoticed(registry.command('decentralized-place'), request)).toEqual([]);
  });
});

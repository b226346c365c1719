import { Registry } from '@polymat/poly-core';
import { assertPluginContract, spoilEachName } from '@polymat/test-kit';
import { expect, test } from 'vitest';
import { plugin } from './plugin.js';

const registry = new Registry([plugin]);

test('the commands keep the contract', () => {
  expect(() => assertPluginContract(registry, plugin)).not.toThrow();
});

test.each(plugin.commands ?? [])('$name rejects every spoiled value', (command) => {
  const verdicts = Object.entries(spoilEachName(registry, command));
  expect(verdicts.filter(([, isRejected]) => !isRejected)).toEqual([]);
});

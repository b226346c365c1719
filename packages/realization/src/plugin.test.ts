import { Registry } from '@polymat/poly-core';
import { assertPluginContract, spoilEachName } from '@polymat/test-kit';
import { expect, test } from 'vitest';
import { plugin } from './plugin.js';

const registry = new Registry([plugin]);

test('the commands keep the contract', () => {
  expect(() => assertPluginContract(registry, plugin)).not.toThrow();
});

test.each(plugin.commands ?? [])('$name rejects every spoiled value', (command) => {
  // Essential polynomials are not unique, and those of the example stay right when spoiled.
  const fibonacci = { markov: ['[1]', '[1]', '[2]', '[3]', '[5]'] };
  const request = command.name === 'essential-polynomials' ? fibonacci : command.example;
  const verdicts = Object.entries(spoilEachName(registry, command, request));
  expect(verdicts.filter(([, isRejected]) => !isRejected)).toEqual([]);
});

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

  it.each([
    ['spectral-factor', { A: 's^4 + 1' }, 'R'],
    ['approximate-gcd', { A: 's + i', B: 's + 1.1*i', degree: 1 }, 'C'],
    ['uncontrollability-distance', { Dl: 's + 1', Nl: 's + 1.1' }, 'R'],
  ])('%s does not call its rounded answer exact', (name, request, field) => {
    expect(toAnswer(execute(registry, name, request)).field).toBe(field);
  });

  it('youla passes its checks in R on a plant in poor units', () => {
    const { checks } = execute(registry, 'youla', {
      Dl: '[1e-8*s^3 - 1.5e-6*s^2 + 0.005, 0; 2e-8*s^3 - 3e-6*s^2 + 0.01, 1e-5*s - 0.001]',
      Nl: '[0, 10, -1000; 0, -0.1*s + 15, 20*s - 1000]',
      field: 'R',
    });
    expect(Math.max(...checks.map(({ residual = 0 }) => residual))).toBeLessThan(1e-9);
  });

  it('prints the errors of levinson as values of the field', () => {
    const request = { U: '[1, s; 0, 1]', method: 'levinson', field: 'R' };
    expect(toAnswer(execute(registry, 'unimodular-inverse', request)).result.errors).toEqual([
      '1',
      '0',
    ]);
  });
});

import { assertCommandContract, spoilEachName } from '@polymat/test-kit';
import { describe, expect, it } from 'vitest';
import { answer, KASE, MONESS_3, refusalOf, registry } from './plants.fixtures.js';
import { plugin } from './plugin.js';

const commands = plugin.commands ?? [];
const ofSystems = commands.map(({ name }) => name).filter((name) => name !== 'regularize');

describe.each(commands)('$name', (command) => {
  it('keeps the contract', () => {
    // No one request suits all four methods of `interactor`. Its own tests run them.
    const tested = command.name === 'interactor' ? { ...command, methods: {} } : command;
    expect(() => assertCommandContract(registry, tested)).not.toThrow();
  });

  it.each(['Q', 'R'])('notices any spoiled name in %s', (field) => {
    const example =
      command.name === 'diagonal-precompensator'
        ? { G: '[1/s, 1/s^2; 1/s, 2/s^2]' }
        : command.example;
    const noticed = spoilEachName(registry, command, { ...example, field });
    expect(Object.keys(noticed).filter((name) => !noticed[name])).toEqual([]);
  });
});

describe.each(ofSystems)('%s', (command) => {
  it('serves every field', () => {
    for (const field of ['Q', 'Q(i)', 'GF(7)', 'R', 'C']) {
      expect(refusalOf(() => answer(command, { G: MONESS_3, field }))).toBeUndefined();
    }
    expect(refusalOf(() => answer(command, { G: KASE.replace('s+4', 's+a') }))).toBeUndefined();
  });

  it.each([
    { G: '[1, 2; 3, 4]' },
    { G: [] },
    { Nr: '[s+1, s+2; s+3, s+4]', Dr: '[s^2+4*s+3, 0; 0, s^2+6*s+8]' },
    { Dl: '[s, 0; 2*s^2+5*s, s^2]', Nl: '[1, 0; 0, s-1]' },
    {
      E: '[1, 0, 0; 0, 2, 0; 0, 0, 0]',
      A: '[-1, 1, 0; 0, -2, 1; 1, 0, 1]',
      B: '[1, 0; 0, 1; 0, 1]',
      C: '[1, 0, 0; 1, 0, 1]',
    },
  ])('takes the plant %j', (plant) => {
    for (const field of ['Q', 'R']) {
      expect(refusalOf(() => answer(command, { ...plant, field }))).toBeUndefined();
    }
  });

  it.each(['Q', 'R'])('refuses an improper plant, and one of deficient rank, in %s', (field) => {
    expect(refusalOf(() => answer(command, { G: '[s, 1; 0, 1/s]', field }))).toBe('not-proper');
    expect(
      refusalOf(() => answer(command, { G: '[1/(s+1), 1/(s+2); 1/(s^2+s), 1/(s^2+2*s)]', field })),
    ).toBe(command === 'decouplability' ? undefined : 'singular');
  });
});

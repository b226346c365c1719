import {
  polynomial,
  polynomialMatrix,
  probe,
  Q,
  R,
  readRequest,
  toAnswer,
  execute,
  transferMatrix,
} from '@polymat/poly-core';
import { assertPluginContract, spoilEachName } from '@polymat/test-kit';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { smith } from '../forms/smith.js';
import { plugin } from '../plugin.js';
import { systemInvariants } from '../structure/system-invariants.js';
import {
  EXACT_FIELDS,
  failures,
  hidingModels,
  registry,
  transferMatrices,
} from '../systems.fixtures.js';
import { checkMcmillanDegree, checkPolesZeros, checkSystemInvariants } from './results.js';

const TALL = { G: '[1/(s+1)^2, 1/(s+1); 0, (s+2)*s; 1/(s+1), (s+2)/(s+3)]' };
const HIDING = {
  A: '[-1, 0, 0, 0; 0, -2, 0, 0; 0, 0, -3, 0; 0, 0, 0, -4]',
  B: '[1; 1; 0; 0]',
  C: '[1, 0, 1, 0]',
  D: '[1]',
};

/** The checks that fail once some names of the right result are replaced. */
function failuresWith(name, request, replace) {
  const command = registry.command(name);
  const { input, settings } = readRequest(registry, command, request);
  const result = command.run(input, settings);
  return failures(
    command.verify(input, { ...result, ...replace(settings.field, result) }, settings),
  );
}

it('keeps the plugin contract', () => {
  expect(() => assertPluginContract(registry, plugin)).not.toThrow();
});

describe.each(['Q', 'Q(i)', 'GF(5)', 'GF(65521)'])('the checks in %s', (field) => {
  it.each([
    ['smith', { A: '[s, s^2; s^3, s; s, 0]' }],
    ['smith', { A: '[s, s^2; s^3, s; s, 0]', transforms: false }],
    ['smith-mcmillan', TALL],
    ['smith-mcmillan', { ...TALL, transforms: false }],
    ['mcmillan-degree', TALL],
    ['poles-zeros', TALL],
    ['poles-zeros', HIDING],
    ['structure', TALL],
  ])('of %s notice each spoiled name', (name, request) => {
    const noticed = spoilEachName(registry, registry.command(name), { ...request, field });
    expect(Object.keys(noticed).filter((key) => !noticed[key])).toEqual([]);
  });

  it.each([
    ['[s, 0; 0, s]', '[1, 0; 0, s^2]'],
    ['[s, 1; 0, s]', '[s, 0; 0, s]'],
    [
      '[s, 1, 0, 0; 0, s, 0, 0; 0, 0, s, 0; 0, 0, 0, s^2]',
      '[1, 0, 0, 0; 0, s, 0, 0; 0, 0, s, 0; 0, 0, 0, s^3]',
    ],
  ])('reject another chain with the determinant of %s', (A, wrong) => {
    const other = (field) => smith(polynomialMatrix(field, wrong), { transforms: false });
    expect(failuresWith('smith', { A, field, transforms: false }, other)).toEqual([
      expect.stringContaining('minors'),
    ]);
  });

  it('reject other orders and indices with the same sums', () => {
    const indices = failuresWith('structure', { G: '[1, s, s^4]', field }, () => ({
      rightIndices: [2, 2],
    }));
    expect(indices).toEqual([expect.stringContaining('null vectors')]);
    const lower = failuresWith('structure', { G: '[1, s^2, s^4]', field }, () => ({
      rightIndices: [1, 3],
    }));
    expect(lower).toEqual([expect.stringContaining('null vectors')]);
    const orders = failuresWith('structure', { G: '[1/s, 0; 0, 1/s^3]', field }, () => ({
      infiniteZeroOrders: [2, 2],
    }));
    expect(orders).toEqual([expect.stringContaining('at infinity')]);
  });

  it('reject a pole that is counted once too seldom', () => {
    const fewer = (field) => ({
      degree: 1,
      finiteDegree: 1,
      polePolynomial: polynomial(field, 's'),
    });
    expect(failuresWith('mcmillan-degree', { G: '[1/s, 0; 0, 1/s]', field }, fewer)).toHaveLength(
      1,
    );
  });
});

it.each([
  ['poles-zeros', HIDING],
  ['poles-zeros', TALL],
  ['mcmillan-degree', { G: '[1/(s+1), 1/(s+2); 0, 1/(s+1)]' }],
])('the checks of %s in R notice each spoiled name', (name, request) => {
  const noticed = spoilEachName(registry, registry.command(name), { ...request, field: 'R' });
  expect(Object.keys(noticed).filter((key) => !noticed[key])).toEqual([]);
});

it('rejects a wrong pole or zero in R that fits its own polynomial', () => {
  const [G, other] = ['[(s + 1)/(s + 2)]', '[(s + 1.01)/(s + 2.01)]'].map((text) =>
    transferMatrix(R, text),
  );
  expect(failures(checkSystemInvariants(G, systemInvariants(other)))).toHaveLength(2);
});

it('passes a right result whose first prime is unlucky', () => {
  const p = probe(Q).field.characteristic;
  for (const G of [`[s, ${p}/(s + 1); 0, s]`, `[s, 1/${p}; 0, s]`, `[s, s; s, ${p + 1n}*s]`]) {
    expect(toAnswer(execute(registry, 'structure', { G })).result.rank).toBe(2);
  }
});

describe.each(EXACT_FIELDS)('the checks over $name', (field) => {
  it('pass every right result', () => {
    fc.assert(
      fc.property(fc.oneof(transferMatrices(field), hidingModels(field)), (system) => {
        const result = systemInvariants(system);
        expect(failures(checkSystemInvariants(system, result))).toEqual([]);
        expect(failures(checkPolesZeros(system, result, 'continuous', {}))).toEqual([]);
        expect(failures(checkMcmillanDegree(system, result, {}))).toEqual([]);
      }),
    );
  });
});

it('passes a right result in GF(2), where most combinations of minors are zero', () => {
  const zeros = (rows, columns) => Array.from({ length: rows }, () => new Array(columns).fill(0));
  const request = { A: zeros(4, 4), B: zeros(4, 1), C: zeros(1, 4), field: 'GF(2)' };
  expect(toAnswer(execute(registry, 'poles-zeros', request)).result.invariantZeroPolynomial).toBe(
    's^4',
  );
});

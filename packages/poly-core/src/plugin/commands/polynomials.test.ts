import { expect, it } from 'vitest';
import { execute, plugin, Registry, toAnswer } from '../../index.js';

const registry = new Registry([plugin]);
const resultOf = (name: string, request: Record<string, unknown>) =>
  toAnswer(execute(registry, name, request)).result;

it('prints the unit of a factorization as a value of the field', () => {
  expect(resultOf('factor', { p: '3*s^2 + 3', field: 'GF(5)' })).toMatchObject({
    unit: '3',
    factors: { length: 2 },
  });
});

it('prints exact roots, and takes the time from the variable', () => {
  expect(resultOf('roots', { p: '(2*z - 1)^2' })).toEqual({
    roots: [{ re: 0.5, im: 0, multiplicity: 2, exact: '1/2' }],
    stable: true,
  });
});

it('reads further letters as parameters, in exact fields only', () => {
  const A = '[T1*s + 1, k; 1/k, s]';
  expect(resultOf('det', { A })).toEqual({ det: 'T1*s^2 + s - 1' });
  const refusal = expect.objectContaining({ code: 'unsupported-field' });
  expect(() => resultOf('det', { A, field: 'R' })).toThrow(refusal);
  expect(() => resultOf('roots', { p: 's + k' })).toThrow(refusal);
});

it.each([
  ['roots', { stable: false }],
  ['roots', { roots: [] }],
  ['factor', { factors: [] }],
])('rejects a result of %s that is spoiled by %j', (name, change) => {
  const { command, input, settings } = execute(registry, name, { p: '2*s^3 + 4*s^2 + 4*s + 2' });
  const spoiled = { ...command.run(input, settings), ...change };
  expect(command.verify(input, spoiled, settings).every(({ holds }) => holds)).toBe(false);
});

import { expect, it } from 'vitest';
import {
  kernel,
  polynomialMatrix,
  Q,
  requireKnownOptions,
  requireNoMisspeltOptions,
} from '../../index.js';

const KNOWN = ['time', 'keepZeros', 'method', 'K'];

it.each([
  ['tmie', 'time'],
  ['Time', 'time'],
  ['keep-zeros', 'keepZeros'],
  ['keepZero', 'keepZeros'],
  ['metod', 'method'],
  ['k', 'K'],
])('%s is taken for %s', (name, meant) => {
  for (const require of [requireKnownOptions, requireNoMisspeltOptions]) {
    expect(() => require('f', { [name]: 1 }, KNOWN)).toThrow(
      `f has no option ${name}. Did you mean ${meant}?`,
    );
  }
});

it('a name that resembles none is refused by a new function, and ignored by a released one', () => {
  expect(() => requireKnownOptions('f', { colour: 1 }, KNOWN)).toThrow(
    'Its options are time, keepZeros, method, K.',
  );
  const A = polynomialMatrix(Q, '[s, 1]');
  expect(kernel(A, { colour: 1, seed: 2, sied: undefined }).rank).toBe(1);
  expect(() => kernel(A, { sied: 'left' })).toThrow(expect.objectContaining({ code: 'bad-input' }));
  expect(() => kernel(A, 'left')).toThrow('The options of kernel must be an object');
});

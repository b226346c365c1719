import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GF } from '../../algebra/fields/prime-field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { R } from '../../numeric/fields/floats.js';
import { rationalFunction } from '../values/constructors.js';
import { readPlainPolynomial } from './plain-polynomial.js';

function outcome(field, text) {
  try {
    return String(rationalFunction(field, text));
  } catch (error) {
    return error.code;
  }
}

it('takes the sums that programs print', () => {
  for (const text of ['-90*s^8 + s - 87', '1/3*z^2-0.25', 's', '12345678901234567890*s + 1']) {
    expect(readPlainPolynomial(text)).toBeDefined();
  }
});

it('leaves every other text to the grammar', () => {
  const others = ['', '-', 's +', '2s', '1/2s', 's^-1', 's^2^3', '1e3*s', 'sz', '2*', '1 2', 's*2'];
  for (const text of others) expect(readPlainPolynomial(text)).toBeUndefined();
});

it('reads what the grammar reads', () => {
  const pieces = ['s', 's^2', '7', '0', '0.5', '10', '/', '/3', '*', '*s', ' + ', '-', ' ', '^'];
  const texts = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
    .map((list) => list.join(''))
    .filter((text) => readPlainPolynomial(text) !== undefined);
  fc.assert(
    fc.property(texts, fc.constantFrom(Q, R, GF(7)), (text, field) => {
      expect(outcome(field, text)).toBe(outcome(field, `(${text})`));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

import { describe, expect, it } from 'vitest';
import { typedDigits } from '../../algebra/matrices/exact-data.js';
import { roots } from '../../algebra/roots/roots.js';
import { R } from '../../numeric/fields/floats.js';
import { system } from '../systems/system.js';
import { polynomial, transferMatrix } from './constructors.js';

describe('a value in R', () => {
  it.each([
    ['1/(s + 0.123456)^9', 6],
    ['1/(3*s + 1200000)', 2],
    ['1/(s + 0.3333333333333)', 13],
    ['1/(s + pi)', 17],
  ])('counts the digits that were typed in %s', (text, digits) => {
    expect(typedDigits(transferMatrix(R, text))).toBe(digits);
    const G = system(text, { field: R });
    expect(typedDigits(system('1/s', { field: R }).mul(G).toTransferMatrix().G)).toBe(digits);
  });

  it.each([
    ['(s + 0.999)^12', -0.999, 12],
    ['(s + sqrt(2))^5', -Math.SQRT2, 5],
  ])('keeps the multiple root of %s', (text, re, multiplicity) => {
    expect(roots(polynomial(R, text)).roots).toEqual([{ re, im: 0, multiplicity }]);
  });
});

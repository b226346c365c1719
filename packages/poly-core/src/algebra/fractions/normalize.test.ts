import { describe, expect, it } from 'vitest';
import { normalizeFraction, polynomialMatrix, Q, R, transferOf, type Field } from '../../index.js';

const fractionIn = <T>(field: Field<T>, Nr: string, Dr: string) => ({
  Nr: polynomialMatrix(field, Nr),
  Dr: polynomialMatrix(field, Dr),
});

describe('normalizeFraction', () => {
  it('keeps the system and its time, and makes Dr row reduced with ascending degrees', () => {
    const given = fractionIn(Q, '[z, 1]', '[2*z^2 + 1, 3; 4*z^2 + z, 2*z]');
    const found = normalizeFraction(given);
    expect(found.Dr.toString('z')).toBe('[3/2, z^2 - 3*z - 1/4; z, 0]');
    expect(transferOf(found).equals(transferOf(given))).toBe(true);
    expect(found.Dr.timebase?.time).toBe('discrete');
  });

  it('takes the largest leading coefficient as the pivot in floating point', () => {
    const { Dr } = normalizeFraction(fractionIn(R, '[1, 0]', '[8, s; 1, s]'));
    expect(Dr.toString()).toBe('[1, 0; 0.125, s]');
  });

  it('refuses a denominator whose leading columns are dependent', () => {
    expect(() => normalizeFraction(fractionIn(Q, '[1 2]', '[1 2; 1 2]'))).toThrow(/column reduced/);
    expect(() => normalizeFraction(fractionIn(R, '[1 2]', '[1 2; 1 2]'))).toThrow(/singular/);
  });
});

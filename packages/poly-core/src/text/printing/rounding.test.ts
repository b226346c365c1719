import fc from 'fast-check';
import { expect, it } from 'vitest';
import { roundNumbers } from './rounding.js';

it.each([
  ['3/10*s^2 + 1/3*s - 12', '0.3*s^2 + 1/3*s - 12', false],
  ['T1*s^1234567890123 + 1/s^2', 'T1*s^1234567890123 + 1/s^2', false],
  ['1000000000000*s + 1/1000000000', '1e12*s + 1e-9', false],
  ['123456789/987654323', '0.125', true],
  ['0.30000000000000004 + 2.5e-7*i', '0.3 + 2.5e-7*i', true],
  ['99999999999/10000000001', '10', true],
  [`${'7'.repeat(400)}/3`, '2.59259e399', true],
])('prints %s as %s', (written, text, isRounded) => {
  expect(roundNumbers(written, 6)).toEqual({ text, isRounded });
});

it('stays within half a unit of the last digit', () => {
  const integers = fc.bigInt({ min: 10n ** 9n, max: 10n ** 30n });
  fc.assert(
    fc.property(integers, integers, (n, d) => {
      const rounded = Number(roundNumbers(`${n}/${d}`, 6).text);
      expect(Math.abs((rounded * Number(d)) / Number(n) - 1)).toBeLessThanOrEqual(5.0001e-6);
    }),
  );
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { polynomial } from '../../text/values/constructors.js';
import { Qi } from '../fields/complex.js';
import { GF } from '../fields/prime-field.js';
import { Q } from '../fields/rationals.js';
import { RationalFunction } from './rational-function.js';

const products = fc
  .array(fc.constantFrom('s', '(s + 1)', '(2*s - 1)', '(s^2 + 2)', '(s + 1/11)', '3'), {
    maxLength: 4,
  })
  .map((factors) => ['1', ...factors].join('*'));

it.each([Q, Qi, GF(7), GF(2147483647)])('many numerators cancel as each does in $name', (field) => {
  const numerators = fc.array(fc.oneof(products, products, fc.constant('0')), { maxLength: 6 });
  fc.assert(
    fc.property(numerators, products, (texts, text) => {
      const list = texts.map((a) => polynomial(field, a));
      const b = polynomial(field, text);
      const expected = list.map((a) => String(RationalFunction.of(a, b)));
      expect(RationalFunction.over(list, b).map(String)).toEqual(expected);
    }),
    { seed: 1 },
  );
});

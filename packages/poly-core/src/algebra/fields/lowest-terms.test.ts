import fc from 'fast-check';
import { Fraction } from 'fraction.js';
import { expect, it } from 'vitest';
import { fractionsOver } from './lowest-terms.js';

const FACTORS = [2n ** 127n - 1n, 2n ** 521n - 1n, 3n ** 200n, 10n ** 40n, 7n];

const products = fc
  .array(fc.constantFrom(...FACTORS), { maxLength: 3 })
  .map((factors) => factors.reduce((a, b) => a * b, 1n));
const parts = ({ s, n, d }) => [s * n, d];

it('cancels long factors that all, some or none of the numerators share', () => {
  const run = fc
    .tuple(products, fc.array(fc.bigInt(-99n, 99n), { maxLength: 25, size: 'max' }))
    .map(([factor, multiples]) => multiples.map((n) => n * factor));
  const runs = fc.array(run, { maxLength: 4 });
  fc.assert(
    fc.property(runs, products, products, (lists, content, other) => {
      const numerators = lists.flat().map((n) => n * content);
      const d = content * other;
      const expected = numerators.map((n) => parts(new Fraction(n, d)));
      expect(fractionsOver(numerators, d).map(parts)).toEqual(expected);
    }),
    { seed: 1 },
  );
});

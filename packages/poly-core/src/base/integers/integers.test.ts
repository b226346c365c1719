import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fractionsOver } from '../../algebra/fields/lowest-terms.js';
import { Fraction } from '../../index.js';
import { absolute, binaryLogarithm, bitLength, ratioToNumber } from './bits.js';
import { integerGcd, integerLcm, reconstructRatio } from './gcd.js';
import { isPrime } from './primality.js';
import { inverseModulo, powerModulo, residue, wordInverseModulo } from './residues.js';

const integers = fc.nat(400).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
const positives = integers.map((n) => absolute(n) + 1n);
const MERSENNE = 2n ** 1279n - 1n;

const euclid = (a: bigint, b: bigint): bigint => (b === 0n ? absolute(a) : euclid(b, a % b));

it("Lehmer's gcd is Euclid's", () => {
  fc.assert(
    fc.property(integers, integers, integers, (a, b, shared) => {
      expect(integerGcd(a * shared, b * shared)).toBe(euclid(a * shared, b * shared));
    }),
  );
});

it('the lcm times the gcd is the product', () => {
  fc.assert(fc.property(positives, positives, (a, b) => integerLcm(a, b) * euclid(a, b) === a * b));
});

it('a ratio comes back from its residue', () => {
  fc.assert(
    fc.property(integers, positives, (n, d) => {
      const x = residue(n * inverseModulo(d, MERSENNE), MERSENNE);
      expect(reconstructRatio(x, MERSENNE, 600)).toEqual([n / euclid(n, d), d / euclid(n, d)]);
    }),
  );
});

it('fractions over one denominator are those of fraction.js', () => {
  const smooth = fc
    .tuple(fc.nat(90), fc.nat(90), fc.nat(2), fc.oneof(fc.constant(1n), positives))
    .map(([a, b, c, n]) => 2n ** BigInt(a) * 5n ** BigInt(b) * (2n ** 61n - 1n) ** BigInt(c) * n);
  const numerators = fc.array(
    fc.oneof(
      integers,
      smooth,
      smooth.map((n) => -n),
    ),
    { maxLength: 40, size: 'max' },
  );
  fc.assert(
    fc.property(numerators, fc.oneof(smooth, positives), (list, d) => {
      const parts = ({ s, n, d }: Fraction) => [s * n, d];
      expect(fractionsOver(list, d).map(parts)).toEqual(list.map((n) => parts(new Fraction(n, d))));
    }),
  );
});

it('sizes are right beyond the range of doubles', () => {
  expect([0n, 1n, -255n, 256n, MERSENNE].map(bitLength)).toEqual([0, 1, 8, 9, 1279]);
  expect(binaryLogarithm(-3n << 2000n)).toBeCloseTo(2000 + Math.log2(3), 8);
  expect(ratioToNumber(-(10n ** 400n), 3n * 10n ** 400n)).toBe(-1 / 3);
});

it('strong pseudoprimes are composite', () => {
  expect([2n, 65521n, 2n ** 127n - 1n].every(isPrime)).toBe(true);
  expect([0n, 1n, 561n, 3215031751n, 3317044064679887385961981n].some(isPrime)).toBe(false);
});

it("inverses are those of Fermat's theorem", () => {
  const p = 2147483647;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: p - 1 }), (a) => {
      expect(BigInt(wordInverseModulo(a, p))).toBe(
        powerModulo(BigInt(a), BigInt(p - 2), BigInt(p)),
      );
    }),
  );
});

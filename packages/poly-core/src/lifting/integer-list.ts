import type { Fraction } from 'fraction.js';
import type { GaussianRational } from '../fields/complex.js';
import { isComplexField, type Field } from '../fields/field.js';
import { fractionsOver } from '../fields/lowest-terms.js';
import { wordPrimeField } from '../fields/prime-field.js';
import { overCommonDenominator } from '../fields/rationals.js';
import { absolute, binaryLogarithm } from '../integers/bits.js';
import { powerModulo } from '../integers/residues.js';
import { modularPrimes } from '../modular/primes.js';
import { integerReducer } from '../modular/reduction.js';
import { toResidues, type Residues } from '../modular/residues/modulo.js';
import type { Context } from '../runtime/context.js';
import { tabulate } from '../runtime/sequences.js';

/** A value of `Q` or `Q(i)`. */
export type ExactNumber = Fraction | GaussianRational;

/** Values of `Q` or `Q(i)`, times their common denominator, as seen modulo one prime after another. */
export class IntegerList {
  /** How many integers make one value: 1, or 2 for its real and imaginary parts. */
  readonly parts: number;
  /** Every value, once multiplied, has parts of at most 2^bits in size. */
  readonly bits: number;
  private readonly denominator: bigint;
  private readonly reduce: (p: number) => Residues;

  constructor(field: Field<ExactNumber>, values: readonly ExactNumber[]) {
    this.parts = isComplexField(field) ? 2 : 1;
    const fractions =
      this.parts === 1
        ? (values as readonly Fraction[])
        : (values as readonly GaussianRational[]).flatMap(({ re, im }) => [re, im]);
    const { numerators, denominator } = overCommonDenominator(fractions);
    this.bits = Math.max(largestBits(numerators), 0);
    this.denominator = denominator;
    this.reduce = integerReducer(numerators);
  }

  /** The primes that keep the denominator invertible, and for `Q(i)` have a square root of −1. */
  *primes(): Generator<number, never> {
    for (const sequence = modularPrimes(2 * this.parts); ;) {
      const p = sequence.next().value;
      if (this.denominator % BigInt(p) !== 0n) yield p;
    }
  }

  /** The residues: one list for `Q`, and for `Q(i)` one for each square root of −1. */
  modulo(p: number): Residues[] {
    const residues = this.reduce(p);
    if (this.parts === 1) return [residues];
    const field = wordPrimeField(p);
    const root = imaginaryUnit(p);
    const part = (k: number): number => (residues[k] + p) % p;
    return [root, p - root].map((i) =>
      toResidues(
        tabulate(residues.length / 2, (k) => field.add(part(2 * k), field.mul(i, part(2 * k + 1)))),
        p,
      ),
    );
  }
}

/** Undoes `modulo` for `Q(i)`: the real and imaginary parts in turn, from x ± i·y. */
export function separateParts(p: number, plus: Residues, minus: Residues): number[] {
  const field = wordPrimeField(p);
  const half = field.inv(2);
  const factors = [half, field.div(half, imaginaryUnit(p))];
  return tabulate(2 * plus.length, (k) => {
    const combined = plus[k >> 1] + (k % 2 === 0 ? minus[k >> 1] : -minus[k >> 1]);
    return field.mul((combined + 2 * p) % p, factors[k % 2]);
  });
}

/** The values of the field with these parts over a positive denominator. */
export function valuesOver(
  field: Field<ExactNumber>,
  numerators: readonly bigint[],
  denominator: bigint,
  context: Context,
): ExactNumber[] {
  const fractions = fractionsOver(numerators, denominator, context);
  if (!isComplexField(field)) return fractions;
  return tabulate(fractions.length / 2, (k) => ({
    re: fractions[2 * k],
    im: fractions[2 * k + 1],
  }));
}

/** log₂ of the largest size; −∞ if all are zero. */
export function largestBits(integers: readonly bigint[]): number {
  let [least, greatest] = [0n, 0n];
  for (const n of integers) {
    if (n > greatest) greatest = n;
    else if (n < least) least = n;
  }
  return Math.max(binaryLogarithm(greatest), binaryLogarithm(absolute(least)));
}

/** A square root of −1 modulo p ≡ 1 (mod 4): the power (p − 1)/4 of the least nonsquare. */
function imaginaryUnit(p: number): number {
  const modulus = BigInt(p);
  for (let base = 2n; ; base++) {
    const root = powerModulo(base, (modulus - 1n) / 4n, modulus);
    if ((root * root) % modulus === modulus - 1n) return Number(root);
  }
}

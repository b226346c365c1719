import type { Fraction } from 'fraction.js';
import type { GaussianRational } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { GF } from '../fields/prime-field.js';
import { numeratorOf } from '../fields/rationals.js';
import { isFieldAmong } from '../fields/requirements.js';
import { isPrime } from '../integers/primality.js';
import { powerModulo } from '../integers/residues.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction, rationalFunctionField } from '../polynomials/rational-function.js';
import type { Random } from '../runtime/random.js';

/** A homomorphism from an exact field into one whose values are short and many. */
export interface Embedding<T, U = unknown> {
  readonly target: Field<U>;
  /** How a check names a test in the target. */
  readonly description: string;
  /** Refuses, as a division by zero, the few values that have no image. */
  image(value: T): U;
  /** A fresh value of the target, which no polynomial of the problem is likely to have as a root. */
  draw(): U;
}

/** The target has at least this many values. The modular engine's own primes lie below. */
const LEAST_SIZE = 2 ** 30;

export function randomEmbedding<T>(field: Field<T>, random: Random): Embedding<T> {
  if (isFieldAmong(field, ['Q', 'Q(i)'])) return moduloFreshPrime(random) as Embedding<T>;
  const isLarge = field.characteristic === 0n || field.characteristic >= LEAST_SIZE;
  return isLarge ? intoItself(field, random) : intoRationalFunctions(field);
}

/** Reduces modulo a prime p = 8k + 5. There 2 is no square, so 2^((p − 1)/4) stands for i. */
function moduloFreshPrime(random: Random): Embedding<Fraction | GaussianRational, number> {
  let p = 1n;
  while (!isPrime(p)) p = BigInt(8 * random.integer(LEAST_SIZE / 8, LEAST_SIZE / 4 - 1) + 5);
  const target = GF(Number(p));
  const imaginaryUnit = Number(powerModulo(2n, (p - 1n) / 4n, p));
  const reduce = (a: Fraction): number => {
    const numerator = target.fromInteger(numeratorOf(a));
    return a.d === 1n ? numerator : target.div(numerator, target.fromInteger(a.d));
  };
  return {
    target,
    description: 'at a random point modulo a fresh prime',
    image: (a) =>
      're' in a ? target.add(reduce(a.re), target.mul(reduce(a.im), imaginaryUnit)) : reduce(a),
    draw: () => random.integer(0, target.modulus - 1),
  };
}

function intoItself<T>(field: Field<T>, random: Random): Embedding<T, T> {
  return {
    target: field,
    description: 'at a random point',
    image: (a) => a,
    draw: () => field.fromInteger(random.integer(1, LEAST_SIZE)),
  };
}

/** For a field too small to draw from, the points s, s², … test an identity outright. */
function intoRationalFunctions<T>(field: Field<T>): Embedding<T, RationalFunction<T>> {
  let exponent = 0;
  return {
    target: rationalFunctionField(field),
    description: '',
    image: (a) => RationalFunction.of(Polynomial.constant(field, a)),
    draw: () => RationalFunction.of(Polynomial.monomial(field, ++exponent)),
  };
}

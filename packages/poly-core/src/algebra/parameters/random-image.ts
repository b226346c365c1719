import type { Fraction } from 'fraction.js';
import { remembered, tabulate } from '../../base/arrays/sequences.js';
import { isPrime } from '../../base/integers/primality.js';
import { powerModulo } from '../../base/integers/residues.js';
import type { Context } from '../../base/runtime/context.js';
import { seededRandom, type Random } from '../../base/runtime/random.js';
import { hasCapability } from '../fields/capabilities.js';
import type { GaussianRational } from '../fields/complex.js';
import type { Field } from '../fields/field.js';
import { GF, SHORT_PRIME, wordModulus } from '../fields/prime-field.js';
import { requireExactField } from '../fields/requirements.js';
import { extensionField } from '../finite-fields/extension-field.js';
import type { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import { MultivariatePoint } from '../multivariate/point.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction, rationalFunctionField } from '../polynomials/rational-function.js';
import { isFieldWithParameters, type ParameterFraction } from './parameters.js';

/** A homomorphism from an exact field into one whose values are short and many. */
export interface Embedding<T, U = unknown> {
  readonly target: Field<U>;
  /** How a check names a test in the target. */
  readonly description: string;
  /** How many independent tests in the target must agree. */
  readonly rounds: number;
  /** Refuses, as a division by zero, the few values that have no image. */
  image(value: T): U;
  /** A fresh value of the target, which no polynomial of the problem is likely to have as a root. */
  draw(): U;
  /** A faster way than Horner's to the values of polynomials at one point. */
  evaluator?(point: U): (p: Polynomial<T>) => U;
}

/** The target has at least this many values. The modular engine's own primes lie below. */
const LEAST_SIZE = 2 ** 30;

/** A prime field of this size serves as its own target, in three rounds. */
const LEAST_PRIME = 2 ** 14;

/** With `mustBeLarge`, a small prime field gets a larger target, even where that is slower. */
function randomEmbedding<T>(field: Field<T>, random: Random, mustBeLarge: boolean): Embedding<T> {
  const p = field.characteristic;
  if (hasCapability(field, 'rational')) return moduloFreshPrime(random) as Embedding<T>;
  if (isFieldWithParameters(field)) {
    const embedding = randomEmbedding(field.base, random, true);
    if (embedding.description !== '') {
      const values = field.parameters.map(() => embedding.draw());
      return atParameters(embedding, values) as Embedding<T>;
    }
  }
  if (p === 0n || p >= LEAST_SIZE) return intoItself(field, random, 1);
  if (!hasCapability(field, 'prime')) return intoRationalFunctions(field);
  return p < LEAST_PRIME || mustBeLarge
    ? intoExtension(field, random)
    : intoItself(field, random, 3);
}

/** Reduces modulo a prime p = 8k + 5. There 2 is no square, so 2^((p − 1)/4) stands for i. */
function moduloFreshPrime(random: Random): Embedding<Fraction | GaussianRational, number> {
  let p = 1n;
  while (!isPrime(p)) p = BigInt(8 * random.integer(LEAST_SIZE / 8, LEAST_SIZE / 4 - 1) + 5);
  const target = GF(Number(p));
  const imaginaryUnit = Number(powerModulo(2n, (p - 1n) / 4n, p));
  // The coefficients of a result mostly share a few denominators.
  const invert = remembered((d: number) => target.inv(d));
  const reduce = (a: Fraction): number => {
    const size = target.fromInteger(a.n);
    const numerator = a.s === -1n ? target.neg(size) : size;
    return a.d === 1n ? numerator : target.mul(numerator, invert(target.fromInteger(a.d)));
  };
  return {
    target,
    description: 'at a random point modulo a fresh prime',
    rounds: 1,
    image: (a) =>
      're' in a ? target.add(reduce(a.re), target.mul(reduce(a.im), imaginaryUnit)) : reduce(a),
    draw: () => random.integer(0, target.modulus - 1),
  };
}

function intoItself<T>(field: Field<T>, random: Random, rounds: number): Embedding<T, T> {
  const p = wordModulus(field);
  return {
    target: field,
    description: rounds === 1 ? 'at a random point' : 'at random points',
    rounds,
    image: (a) => a,
    draw: () => field.fromInteger(random.integer(1, LEAST_SIZE)),
    evaluator: (point) => (f) =>
      p && p < SHORT_PRIME
        ? (hornerModulo(f.coefficients as readonly number[], point as number, p) as T)
        : f.evaluate(point),
  };
}

function hornerModulo(coefficients: readonly number[], point: number, p: number): number {
  let value = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) {
    value = value * point + coefficients[k];
    value -= Math.floor(value / p) * p;
  }
  return value;
}

function intoExtension<T>(field: Field<T>, random: Random): Embedding<T, Polynomial<T>> {
  const degree = Math.ceil(Math.log(LEAST_SIZE) / Math.log(Number(field.characteristic)));
  const target = extensionField(field, degree);
  return {
    target,
    description: 'at a random point of an extension field',
    rounds: 1,
    image: (a) => target.embed(a),
    draw: () => target.random(random),
    // With coefficients in the base, a sum of known powers needs no product in the extension.
    evaluator(point) {
      const powers = [target.one];
      return ({ coefficients }) => {
        while (powers.length < coefficients.length) {
          powers.push(target.mul(powers[powers.length - 1], point));
        }
        const digit = (j: number): T =>
          coefficients.reduce(
            (total, a, k) => field.add(total, field.mul(a, powers[k].coefficient(j))),
            field.zero,
          );
        return new Polynomial(field, tabulate(degree, digit));
      };
    },
  };
}

/** The embedding of a field with parameters that gives them these values. */
export function atParameters<Base>(
  base: Embedding<Base>,
  values: readonly unknown[],
): Embedding<ParameterFraction<Base>> {
  const { target } = base;
  const point = new MultivariatePoint<Base>(target, values, (a) => base.image(a));
  const below = remembered((p: MultivariatePolynomial<Base>) => point.value(p));
  return {
    ...base,
    evaluator: undefined,
    image: (a) => target.div(point.value(a.numerator), below(a.denominator)),
  };
}

/** For a field too small to draw from, the points s, s², … test an identity outright. */
function intoRationalFunctions<T>(field: Field<T>): Embedding<T, RationalFunction<T>> {
  let exponent = 0;
  return {
    target: rationalFunctionField(field),
    description: '',
    rounds: 1,
    image: (a) => RationalFunction.of(Polynomial.constant(field, a)),
    draw: () => RationalFunction.of(Polynomial.monomial(field, ++exponent)),
  };
}

/** Sets the random numbers of checks apart from those of algorithms with the same seed. */
const SEED_OFFSET = 0x5eed_0000;

/** From this attempt on, the points come from a large field whatever that costs. */
export const WARY_ATTEMPT = 5;

/** The homomorphism for one attempt at a random test. Each attempt has its own prime and points. */
export function embeddingOf<T>(
  field: Field<T>,
  { seed = 1 }: Context,
  attempt: number,
): Embedding<T> {
  requireExactField(field, 'A test at a random point');
  const random = seededRandom({ seed: seed + SEED_OFFSET + attempt });
  return randomEmbedding(field, random, attempt >= WARY_ATTEMPT);
}

import {
  extensionField,
  hasCapability,
  hasParameters,
  PolymatError,
  Polynomial,
  probe,
  RationalFunction,
  rationalFunctionField,
  seededRandom,
  tabulate,
  type Context,
  type Field,
  type Random,
} from '@polymat/poly-core';

/** A field that the plant maps into, with enough values to draw gains from. */
export interface Sampler<T> {
  readonly field: Field<unknown>;
  embed(value: T): unknown;
  draw(): unknown;
}

/** A sampler whose field holds the plant's own, so that results can be taken back. */
export interface Gains<T> extends Sampler<T> {
  restrict(value: unknown): T;
  /** So many draws all miss a nonzero polynomial, at some mode, with a probability below 2⁻⁴⁸. */
  readonly trials: number;
}

const CERTAINTY_BITS = 48;
/** Gains come from a set that is this many bits larger than the degree that they must beat. */
const SPARE_BITS = 14;
/** A prime field serves without extension if it is larger than the degree by so many bits. */
const LEAST_SPARE_BITS = 3;

/** Random gains for a model whose loops have at most this degree in the gains and in s. */
export function gainsIn<T>(field: Field<T>, degree: number, context: Context): Gains<T> {
  const random = seededRandom(context);
  const degreeBits = Math.log2(degree + 2);
  const bits = Math.ceil(degreeBits + SPARE_BITS);
  const trialsAt = (size: number): number =>
    Math.ceil((CERTAINTY_BITS + degreeBits) / (size - degreeBits));
  const own = { field, embed: (a: T): T => a, restrict: (a: unknown): T => a as T };

  const size = field.characteristic === 0n ? Infinity : Number(field.characteristic);
  if (Math.log2(size) >= degreeBits + LEAST_SPARE_BITS) {
    const count = Math.min(size, 2 ** bits);
    const draw = (): T => field.fromInteger(random.integer(0, count - 1));
    return { ...own, draw, trials: trialsAt(Math.log2(count)) };
  }

  const length = Math.ceil(bits / Math.log2(size));
  const trials = trialsAt(bits);
  const digits = (): Polynomial<T> => randomDigits(field, length, random);
  if (hasCapability(field, 'prime')) {
    const extension = extensionField(field, length, context);
    const restrict = (a: unknown): T => (a as Polynomial<T>).coefficient(0);
    return { field: extension, embed: (a) => extension.embed(a), restrict, draw: digits, trials };
  }
  const parameter = hasParameters(field) ? field.symbols?.get(field.parameters[0]) : undefined;
  if (parameter !== undefined) return { ...own, draw: () => digits().evaluate(parameter), trials };
  return {
    field: rationalFunctionField(field),
    embed: (a) => RationalFunction.of(Polynomial.constant(field, a)),
    restrict: (a) => (a as RationalFunction<T>).numerator.coefficient(0),
    draw: () => RationalFunction.of(digits()),
    trials,
  };
}

function randomDigits<T>(field: Field<T>, length: number, random: Random): Polynomial<T> {
  const largest = Number(field.characteristic) - 1;
  return new Polynomial(
    field,
    tabulate(length, () => field.fromInteger(random.integer(0, largest))),
  );
}

/** Keeps the primes of the algorithms apart from those of the checks. */
const FIRST_ATTEMPT = 64;
const ATTEMPTS = 8;

/**
 * Runs a task in an image of the field where values cannot grow: modulo a prime, and at random
 * parameters. A gcd can only gain factors there, so coprime images prove polynomials coprime. If a
 * value has no image, or the task returns `undefined` to call it unlucky, another one is taken.
 */
export function inImage<T, Result>(
  field: Field<T>,
  degree: number,
  task: (image: Sampler<T>) => Result | undefined,
  context: Context,
): Result {
  for (let attempt = FIRST_ATTEMPT; attempt < FIRST_ATTEMPT + ATTEMPTS; attempt++) {
    try {
      const result = task(imageOf(field, degree, attempt, context));
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof PolymatError && error.code === 'bad-input')) throw error;
    }
  }
  throw new PolymatError('internal', 'Every random image of the plant was unlucky.');
}

function imageOf<T>(
  field: Field<T>,
  degree: number,
  attempt: number,
  context: Context,
): Sampler<T> {
  if (field.characteristic !== 0n && !hasParameters(field)) {
    return gainsIn(field, degree, { ...context, seed: (context.seed ?? 1) + attempt });
  }
  const at = probe(field, context, attempt);
  return { field: at.field, embed: (a) => at.constant(a), draw: () => at.elsewhere().point };
}

import {
  check,
  completeModel,
  hasCapability,
  isStateSpace,
  lazy,
  PolymatError,
  probe,
  seededRandom,
  tabulate,
  transferOf,
  type Check,
  type Context,
  type Field,
  type Model,
  type Polynomial,
  type PolynomialMatrix,
  type Random,
  type System,
} from '@polymat/poly-core';

/** A system where numbers cannot grow: modulo a fresh prime, if its field has such an image. */
export interface Image<T> {
  readonly field: Field<unknown>;
  readonly context: Context;
  readonly random: Random;
  polynomial(p: Polynomial<T>): Polynomial<unknown>;
  /** The image of state-space input. */
  model(): Model<unknown> | undefined;
  /** G = N / denominator, computed anew in the image. */
  fraction(): { N: PolynomialMatrix<unknown>; denominator: Polynomial<unknown> };
}

/** Makes a check of a test on an image of the system. */
export type ImageChecker<T> = (name: string, test: (image: Image<T>) => boolean) => Check;

const PRIMES = 3;

/**
 * A prime may raise the gcd of minors, so a failed test is repeated with another. A wrong result
 * passes only if its error vanishes modulo the prime.
 */
export function imageChecker<T>(
  system: System<T>,
  field: Field<T>,
  context: Context,
): ImageChecker<T> {
  if (!hasCapability(field, 'rational')) {
    const itself = imageOf(system, field, (a) => a, context);
    return (name, test) => check(name, test(itself));
  }
  const images = tabulate(PRIMES, (attempt) =>
    lazy(() => {
      const at = probe(field, context, attempt);
      return imageOf(system, at.field, (a) => at.constant(a), context);
    }),
  );
  return (name, test) =>
    check(
      `${name} modulo a fresh prime`,
      images.some((image) => passes(test, image())),
    );
}

/** The prime may divide a denominator, or make sE − A singular. */
function passes<T>(test: (image: Image<T>) => boolean, image: Image<T>): boolean {
  try {
    return test(image);
  } catch (error) {
    if (error instanceof PolymatError && ['bad-input', 'singular'].includes(error.code))
      return false;
    throw error;
  }
}

function imageOf<T>(
  system: System<T>,
  field: Field<unknown>,
  map: (a: T) => unknown,
  context: Context,
): Image<T> {
  const mapped = lazy(() => convertSystem(system, field, map));
  return {
    field,
    context,
    random: seededRandom({ seed: ~(context.seed ?? 1) }),
    polynomial: (p) => p.map(field, (a) => map(a)),
    model() {
      const image = mapped();
      return isStateSpace(image) ? completeModel(image) : undefined;
    },
    fraction: lazy(() => transferOf(mapped(), context).clearDenominators(context)),
  };
}

function convertSystem<T>(
  system: System<T>,
  field: Field<unknown>,
  map: (a: T) => unknown,
): System<unknown> {
  if (isStateSpace(system)) {
    const { A, B, C, D, E } = system;
    return {
      A: A.convert(field, map),
      B: B.convert(field, map),
      C: C.convert(field, map),
      D: D?.convert(field, map),
      E: E?.convert(field, map),
    };
  }
  if ('Nr' in system)
    return { Nr: system.Nr.convert(field, map), Dr: system.Dr.convert(field, map) };
  if ('Dl' in system)
    return { Dl: system.Dl.convert(field, map), Nl: system.Nl.convert(field, map) };
  return ('G' in system ? system.G : system).convert(field, map);
}

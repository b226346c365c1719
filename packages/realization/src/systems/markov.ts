import {
  frobeniusNorm,
  isStateSpace,
  markovParameters,
  poll,
  PolymatError,
  PolynomialMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  requireWithinLimit,
  splitSystem,
  takeSystem,
  transferOf,
  withReferee,
  type Context,
  type Matrix,
  type RationalMatrix,
  type System,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';

/** The options of `markov`. */
export interface MarkovOptions extends TimeOptions {
  readonly method?: 'auto';
}

/** G = D + G₁/s + G₂/s² + … */
export interface MarkovResult<T> {
  readonly D: Matrix<T>;
  /** G₁, G₂, …. They carry the time of the system on to `realizeMarkov`. */
  readonly markov: Matrix<T>[];
}

/**
 * The first `count` Markov parameters of a proper system: in discrete time, its impulse response.
 * MarkovParameters of Adukov and Fadeeva (2014), §2.2.
 */
export function markov<T>(
  given: SystemLike<T>,
  count: number,
  options: MarkovOptions = {},
  context: Context = {},
): MarkovResult<T> {
  requireNoMisspeltOptions('markov', options, ['time', 'sampleTime', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  if (!Number.isInteger(count) || count < 1) {
    throw new PolymatError('bad-input', `count must be an integer from 1 up, not ${count}.`);
  }
  const { system, field, outputs, inputs, inTime } = takeSystem(given, options);
  // Exact numbers grow by about a digit from term to term.
  const bytes = field.exact && field.characteristic === 0n ? Math.max(count, 20) : 20;
  requireWithinLimit('degree', count, `A count of ${count}`, context);
  requireWithinLimit('size', count * outputs * inputs * bytes, `A count of ${count}`, context);

  const result = expand(system, count, context);
  if (!field.exact) {
    const overflow = result.markov.findIndex((term) => !Number.isFinite(frobeniusNorm(term)));
    if (overflow >= 0) {
      const message = `Term ${overflow + 1} is beyond the range of doubles. Use an exact field.`;
      throw new PolymatError('limit', message);
    }
  }
  const { timebase } = inTime(PolynomialMatrix.of(result.D));
  return { D: result.D, markov: result.markov.map((term) => term.withTimebase(timebase)) };
}

function expand<T>(system: System<T>, count: number, context: Context): MarkovResult<T> {
  if (isStateSpace(system)) {
    const { proper, improper } = splitSystem(system, context);
    requireProper(improper, '', context);
    return { D: proper.D, markov: markovParameters(proper, count, context) };
  }
  const G = transferOf(system, context);
  requireProper(G.polynomialPart(), '', context);
  const find = (M: RationalMatrix<T>, inner: Context): MarkovResult<T> => {
    poll(inner, 'Markov parameters', 0, count);
    return {
      D: M.polynomialPart().coefficient(0),
      markov: M.strictlyProperPart().expansion(count),
    };
  };
  // The recurrence of a multiple pole amplifies the rounding of its coefficients. Exact terms have
  // digits in proportion to their number, and a gcd for each is quadratic in those.
  return withReferee(G.field, G, { exact: find, floating: find, effort: count ** 3 }, context);
}

/** Refuses with `not-proper`, and the advice, if the polynomial part of a system is not constant. */
export function requireProper<T>(
  { degree }: PolynomialMatrix<T>,
  advice: string,
  { variable = 's' }: Context,
): void {
  if (degree < 1) return;
  const growth = degree === 1 ? variable : `${variable}^${degree}`;
  const message = `The system must be proper, but it grows like ${growth}. ${advice}`;
  throw new PolymatError('not-proper', message.trimEnd());
}

import {
  isStateSpace,
  markovParameters,
  PolynomialMatrix,
  splitSystem,
  transferOf,
  type Context,
  type Matrix,
  type System,
} from '@polymat/poly-core';

/** G = polynomial + markov[0]/s + markov[1]/s² + … */
export interface Expansion<T> {
  readonly polynomial: PolynomialMatrix<T>;
  readonly markov: readonly Matrix<T>[];
}

/** The expansion at infinity with `count` Markov parameters. */
export function expand<T>(system: System<T>, count: number, context: Context): Expansion<T> {
  if (!isStateSpace(system)) {
    const G = transferOf(system, context);
    return { polynomial: G.polynomialPart(), markov: G.expansion(count) };
  }
  const { proper, improper } = splitSystem(system, context);
  return {
    polynomial: improper.add(PolynomialMatrix.of(proper.D)),
    markov: markovParameters(proper, count, context),
  };
}

export function transposeExpansion<T>({ polynomial, markov }: Expansion<T>): Expansion<T> {
  return { polynomial: polynomial.transpose(), markov: markov.map((M) => M.transpose()) };
}

/** The polynomial part of L·G, which takes deg L Markov parameters. */
export function polynomialPartOfProduct<T>(
  L: PolynomialMatrix<T>,
  { polynomial, markov }: Expansion<T>,
  context: Context,
): PolynomialMatrix<T> {
  const whole = L.mul(polynomial, context);
  if (L.degree < 1) return whole;
  const series = PolynomialMatrix.fromCoefficients(markov.slice(0, L.degree).reverse());
  return whole.add(L.mul(series, context).map((entry) => entry.shift(-L.degree)));
}

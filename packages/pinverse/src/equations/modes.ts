import {
  C,
  Matrix,
  poll,
  PolymatError,
  Qi,
  roots,
  roundingLevel,
  tabulate,
  toComplex,
  type Complex,
  type Context,
  type Fraction,
  type GaussianRational,
  type Polynomial,
  type RationalMatrix,
  type Root,
} from '@polymat/poly-core';
import { divideSeries, taylorCoefficients, toGaussian } from './taylor.js';

/** The terms tᵏ·exp(a·t) of one pole a. */
export interface Mode {
  readonly pole: Root;
  /** Column k + 1 multiplies tᵏ·exp(a·t). It is exact if the pole is. */
  readonly coefficients: Matrix<GaussianRational> | Matrix<Complex>;
}

/**
 * The last 6 bits of a double. Poles that differ only there cannot be told apart, and the others
 * are refined until their error is at most this share of their distance.
 */
const RESOLUTION = /* @__PURE__ */ roundingLevel(2 ** 6);
const MOST_STEPS = 10;

/**
 * The inverse Laplace transform of the strictly proper part of a column. The arithmetic is exact at
 * approximate poles, so the only error of a coefficient is that of its pole.
 */
export function modesOf(column: RationalMatrix<Fraction>, context: Context): Mode[] {
  const rest = column.strictlyProperPart();
  const { N, denominator } = rest.clearDenominators(context);
  const poles = roots(denominator, {}, context).roots;
  const absent = rest.entries.map((f) =>
    multiplicitiesAt(poles, denominator.quotient(f.denominator), context),
  );
  return poles.map((pole, done) => {
    poll(context, 'poles', done, poles.length);
    const m = pole.multiplicity;
    const point = pole.exact ?? refine(denominator, pole, poles, context);
    const below = taylorCoefficients(denominator, point, m, m, context);
    const rows = N.entries.map((numerator, i) => {
      // Where an entry lacks the pole, or some of its order, an approximate point would leave noise.
      const zeros = tabulate(absent[i][done], () => Qi.zero);
      const above = taylorCoefficients(numerator, point, zeros.length, m - zeros.length, context);
      const series = divideSeries([...zeros, ...above], below);
      // 1/(s − a)ᵏ⁺¹ is the transform of tᵏ·exp(a·t)/k!.
      return series.reverse().map((value, k) => Qi.div(value, Qi.fromInteger(factorial(k))));
    });
    const exact = Matrix.from(Qi, rows, m);
    return {
      pole,
      coefficients: pole.exact ? exact : exact.convert(C, (value) => toComplex(Qi, value)),
    };
  });
}

/** The multiplicity of each pole as a root of a divisor of their polynomial. */
function multiplicitiesAt(
  poles: readonly Root[],
  divisor: Polynomial<Fraction>,
  context: Context,
): number[] {
  const multiplicities = poles.map(() => 0);
  for (const root of roots(divisor, {}, context).roots) {
    const distances = poles.map((pole) => C.abs(C.sub(pole, root)));
    multiplicities[distances.indexOf(Math.min(...distances))] = root.multiplicity;
  }
  return multiplicities;
}

/** Newton's iteration on the derivative in which the pole is a simple root. */
function refine(
  denominator: Polynomial<Fraction>,
  pole: Root,
  poles: readonly Root[],
  context: Context,
): GaussianRational {
  const others = poles.filter((other) => other !== pole);
  const gap = Math.min(...others.map((other) => C.abs(C.sub(other, pole))));
  if (gap <= RESOLUTION * C.abs(pole)) {
    const message = `Two poles near ${C.format(pole)} are too close for double precision, in which their modes are given.`;
    throw new PolymatError('limit', message);
  }
  const m = pole.multiplicity;
  let point = toGaussian(pole);
  for (let k = 0, error = roundingLevel(1) * C.abs(pole); k < MOST_STEPS; k++) {
    if (error <= RESOLUTION * gap) break;
    const [value, slope] = taylorCoefficients(denominator, point, m - 1, 2, context);
    const step = C.div(toComplex(Qi, Qi.div(value, slope)), C.fromNumber(m));
    point = Qi.sub(point, toGaussian(step));
    error = C.abs(step);
  }
  return point;
}

function factorial(n: number): bigint {
  return tabulate(n, (k) => BigInt(k + 1)).reduce((a, b) => a * b, 1n);
}

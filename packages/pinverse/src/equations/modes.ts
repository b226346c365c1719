import {
  C,
  fromDecimal,
  Matrix,
  poll,
  PolymatError,
  Q,
  Qi,
  rational,
  roots,
  sumOf,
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

/** The terms tᵏ·exp(a·t) of one pole a. */
export interface Mode {
  readonly pole: Root;
  /** Column k + 1 multiplies tᵏ·exp(a·t). It is exact if the pole is. */
  readonly coefficients: Matrix<GaussianRational> | Matrix<Complex>;
}

/** A pole is refined until its error is at most this share of its distance from the other poles. */
const ACCURACY = 1e-14;
/** Poles whose relative distance is less than this cannot be told apart by their doubles. */
const LEAST_GAP = 64 * Number.EPSILON;
const MOST_STEPS = 10;

/**
 * The inverse Laplace transform of the strictly proper part of a column. The arithmetic is exact at
 * approximate poles, so the only error of a coefficient is that of its pole.
 */
export function modesOf(column: RationalMatrix<Fraction>, context: Context): Mode[] {
  const { N, denominator } = column.strictlyProperPart().clearDenominators(context);
  const poles = roots(denominator, {}, context).roots;
  return poles.map((pole, done) => {
    poll(context, 'poles', done, poles.length);
    const m = pole.multiplicity;
    const point = pole.exact ?? refine(denominator, pole, poles, context);
    const below = taylorCoefficients(denominator, point, m, m, context);
    const rows = N.entries.map((numerator) => {
      const series = divideSeries(taylorCoefficients(numerator, point, 0, m, context), below);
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

/** Newton's iteration on the derivative in which the pole is a simple root. */
function refine(
  denominator: Polynomial<Fraction>,
  pole: Root,
  poles: readonly Root[],
  context: Context,
): GaussianRational {
  const others = poles.filter((other) => other !== pole);
  const gap = Math.min(...others.map((other) => C.abs(C.sub(other, pole))));
  if (gap <= LEAST_GAP * C.abs(pole)) {
    const message = `Two poles near ${C.format(pole)} are too close for double precision, in which their modes are given.`;
    throw new PolymatError('limit', message);
  }
  const m = pole.multiplicity;
  let point = toGaussian(pole);
  for (let k = 0, error = Number.EPSILON * C.abs(pole); k < MOST_STEPS; k++) {
    if (error <= ACCURACY * gap) break;
    const [value, slope] = taylorCoefficients(denominator, point, m - 1, 2, context);
    const step = C.div(toComplex(Qi, Qi.div(value, slope)), C.fromNumber(m));
    point = Qi.sub(point, toGaussian(step));
    error = C.abs(step);
  }
  return point;
}

/** The value that the decimals of a complex double spell. */
export function toGaussian({ re, im }: Complex): GaussianRational {
  return { re: fromDecimal(Q, re), im: fromDecimal(Q, im) };
}

function factorial(n: number): bigint {
  return tabulate(n, (k) => BigInt(k + 1)).reduce((a, b) => a * b, 1n);
}

/** The coefficients of (s − point)ᵏ in p, for `count` values of k from `first` on. */
function taylorCoefficients(
  p: Polynomial<Fraction>,
  point: GaussianRational,
  first: number,
  count: number,
  context: Context,
): GaussianRational[] {
  const coefficients: GaussianRational[] = [];
  for (
    let k = 0, term = p;
    k < first + count;
    k++, term = term.derivative().scale(rational(1, k))
  ) {
    poll(context, 'derivatives', k, first + count);
    if (k >= first) coefficients.push(valueAt(term, point));
  }
  return coefficients;
}

/** Horner's rule in integers, so that there is one gcd for each part and not one for each step. */
export function valueAt(
  { coefficients }: Polynomial<Fraction>,
  { re, im }: GaussianRational,
): GaussianRational {
  const common = coefficients.reduce(
    (all, { d }) => (all % d === 0n ? all : all * rational(all, d).d),
    1n,
  );
  const [x, y, unit] = [re.s * re.n * im.d, im.s * im.n * re.d, re.d * im.d];
  let [real, imaginary, scale] = [0n, 0n, 1n];
  for (const { s, n, d } of coefficients.toReversed()) {
    scale *= unit;
    [real, imaginary] = [
      real * x - imaginary * y + s * n * (common / d) * scale,
      real * y + imaginary * x,
    ];
  }
  return { re: rational(real, scale * common), im: rational(imaginary, scale * common) };
}

function divideSeries(
  above: readonly GaussianRational[],
  below: readonly GaussianRational[],
): GaussianRational[] {
  const quotient: GaussianRational[] = [];
  above.forEach((coefficient, k) => {
    const known = sumOf(
      Qi,
      quotient.map((value, j) => Qi.mul(value, below[k - j])),
    );
    quotient.push(Qi.div(Qi.sub(coefficient, known), below[0]));
  });
  return quotient;
}

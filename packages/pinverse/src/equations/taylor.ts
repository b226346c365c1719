// Exact expansions of rational polynomials at a point of Q(i).
import {
  fromDecimal,
  poll,
  Q,
  Qi,
  rational,
  sumOf,
  type Complex,
  type Context,
  type Fraction,
  type GaussianRational,
  type Polynomial,
} from '@polymat/poly-core';

/** The value that the decimals of a complex double spell. */
export function toGaussian({ re, im }: Complex): GaussianRational {
  return { re: fromDecimal(Q, re), im: fromDecimal(Q, im) };
}

/** The coefficients of (s − point)ᵏ in p, for `count` values of k from `first` on. */
export function taylorCoefficients(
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

/** The quotient of two power series, lowest power first, to the length of the first. */
export function divideSeries(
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

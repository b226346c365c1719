import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { PolymatError } from '../../base/runtime/error.js';

export function delayError(): PolymatError {
  return new PolymatError(
    'bad-input',
    'A delay is not a rational function. --pade N replaces it by its (N, N) Padé fraction.',
  );
}

/** The (N, N) Padé fraction P(x)/P(−x) of exp(x) for x = a·s, with P = Σ C(N, k)·(2N − k)!/(2N)!·xᵏ. */
export function padeFraction<T>(x: RationalFunction<T>, order: number): RationalFunction<T> {
  const { field, numerator } = x;
  if (!x.isPolynomial() || numerator.degree > 1 || !field.isZero(numerator.coefficient(0))) {
    throw new PolymatError(
      'bad-input',
      'Only a delay, such as exp(-2*s), has a Padé fraction here.',
    );
  }
  const coefficients = [field.one];
  for (let k = 0; k < order; k++) {
    const ratio = field.div(
      field.fromInteger(order - k),
      field.fromInteger((2 * order - k) * (k + 1)),
    );
    coefficients.push(field.mul(coefficients[k], field.mul(ratio, numerator.coefficient(1))));
  }
  const P = new Polynomial(field, coefficients);
  return RationalFunction.of(
    P,
    P.map(field, (a, k) => (k % 2 === 0 ? a : field.neg(a))),
  );
}

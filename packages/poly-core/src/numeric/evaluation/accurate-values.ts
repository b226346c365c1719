import type { GaussianRational } from '../../algebra/fields/complex.js';
import type { Complex } from '../../algebra/fields/field.js';
import { overCommonDenominator } from '../../algebra/fields/rationals.js';
import { coefficientLists, exactData } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import { toGaussian } from '../../algebra/scalars/embedding.js';
import { lazy } from '../../base/arrays/sequences.js';
import { ratioToNumber } from '../../base/integers/bits.js';
import { complexes } from '../scalars/arithmetic.js';
import { toFloats } from '../scalars/rounding.js';
import { sampleFunction } from './samples.js';

/** Horner's rule may lose 20 of the 53 bits to cancellation. That leaves a relative error of 1e-10. */
const MOST_CANCELLATION = 2 ** 20;

/** For coefficients that are not rational: far more than any cancellation among doubles takes. */
const COEFFICIENT_BITS = 1024;

type GaussianInteger = readonly [re: bigint, im: bigint];

/**
 * The values of a rational matrix; `null` at a pole. An entry whose terms cancel, as they do near a
 * cluster of roots or under fast sampling, is evaluated exactly, on the data as typed.
 */
export function accurateValues<T>(
  G: RationalMatrix<T>,
): (point: Complex) => Matrix<Complex> | null {
  const { rows, columns } = G;
  const rounded = toFloats(G, complexes);
  const exact = lazy(() => exactData(G).entries.map((f) => lazy(() => exactEvaluation(f))));
  const isFinite = coefficientLists(rounded).every((list) => list.every(isFinitePoint));
  return (point) => {
    const entries = rounded.entries.map((f, k) => {
      const { value, scale } = sampleFunction(complexes, f, point);
      const isAccurate = scale < Infinity && scale <= MOST_CANCELLATION * complexes.abs(value);
      const hasExactValue = isFinitePoint(point) && (isFinite || G.field.exact);
      return isAccurate || !hasExactValue ? value : exact()[k]()(point);
    });
    if (entries.includes(null)) return null;
    return new Matrix(complexes, { rows, columns, entries: entries as Complex[] });
  };
}

function isFinitePoint({ re, im }: Complex): boolean {
  return Number.isFinite(re) && Number.isFinite(im);
}

/** Horner's rule in integers, with the point over one denominator, and one rounding at the end. */
function exactEvaluation<T>(f: RationalFunction<T>): (point: Complex) => Complex | null {
  const degree = Math.max(f.numerator.degree, f.denominator.degree);
  const coefficients = [f.numerator, f.denominator].flatMap((p) =>
    Array.from({ length: degree + 1 }, (_, k) =>
      toGaussian(f.field, p.coefficient(degree - k), COEFFICIENT_BITS),
    ),
  );
  const { integers } = asIntegers(coefficients);
  return (point) => {
    const { integers: points, denominator } = asIntegers([toGaussian(complexes, point, 0)]);
    const [x, y] = points[0];
    const horner = (list: readonly GaussianInteger[]): GaussianInteger => {
      let [re, im, power] = [0n, 0n, 1n];
      for (const [a, b] of list) {
        [re, im] = [re * x - im * y + a * power, re * y + im * x + b * power];
        power *= denominator;
      }
      return [re, im];
    };
    const [a, b] = horner(integers.slice(0, degree + 1));
    const [c, d] = horner(integers.slice(degree + 1));
    const square = c * c + d * d;
    if (square === 0n) return null;
    return { re: ratioToNumber(a * c + b * d, square), im: ratioToNumber(b * c - a * d, square) };
  };
}

function asIntegers(values: readonly GaussianRational[]): {
  integers: GaussianInteger[];
  denominator: bigint;
} {
  const { numerators, denominator } = overCommonDenominator(
    values.flatMap(({ re, im }) => [re, im]),
  );
  return {
    integers: values.map((_, k) => [numerators[2 * k], numerators[2 * k + 1]]),
    denominator,
  };
}

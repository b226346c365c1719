import {
  C,
  fft,
  isComplexField,
  Matrix,
  maximum,
  poll,
  rankTolerance,
  roundingLevel,
  sum,
  tabulate,
  type Complex,
  type Context,
  type FloatField,
  type KroneckerSubstitution,
} from '@polymat/poly-core';
import { balancedRadii, onCircle } from '../floating/points.js';
import { outOfRange, withoutNoise, type EstimatedTerm } from '../floating/rounding.js';
import type { Terms } from '../letters/alphabet.js';
import { transformOrder, type PointwiseProblem } from './problem.js';

/** The circles, as binary logarithms of their radius over the balanced one. */
const SHIFTS = [0, 2, -2, 5, -5, 9, -9];
/** A circle is left out if the highest power on it passes this binary logarithm, short of overflow. */
const MOST_BITS = 600;
/** The coefficients beyond the degree. They should be zero, so they measure the rounding errors. */
const SURPLUS = 8;
/** The points are turned by this angle, so that they avoid the roots that people type. */
const TURN = 0.618;

/** A coefficient, and the norm of the values on its circle, to which its error is in proportion. */
interface Estimate {
  readonly value: Complex;
  readonly norm: number;
}

/**
 * The discrete Fourier transform in `R` or `C`, for a denominator and its numerators. On a circle of
 * radius r the coefficient of sᵏ has the error ε·max|p|/rᵏ, so each is read where that is least.
 */
export function interpolateOnCircles(
  field: FloatField<unknown>,
  problem: PointwiseProblem,
  substitution: KroneckerSubstitution,
  context: Context,
): Terms[] {
  const balanced = balancedRadii(field, problem.matrices, context);
  const degree = sum(substitution.degrees);
  const circles = SHIFTS.filter(
    (shift) => shift === 0 || (degree > 0 && Math.abs(shift) * degree < MOST_BITS),
  ).map((shift) => balanced.map((log) => log + shift));
  const best = circles
    .map((logRadii) => readCircle(field, problem, substitution, logRadii, context))
    .reduce((kept, found) =>
      kept.map((list, k) =>
        list.map((old, j) => (isBetter(found[k][j], old, context) ? found[k][j] : old)),
      ),
    );
  // The real and the imaginary part are terms of their own, so that real data give real results.
  const termsOf = ({ value: { re, im }, norm }: Estimate, place: number): EstimatedTerm[] => {
    if (!Number.isFinite(norm)) throw outOfRange();
    const exponents = substitution.exponentsAt(place);
    const parts = [{ re, im: 0 }, ...(isComplexField(field) ? [{ re: 0, im }] : [])];
    return parts.map((value) => ({ exponents, value, share: C.abs(value) / (norm || 1) }));
  };
  const estimates = best.map((list) => list.flatMap(termsOf));
  return withoutNoise(problem.matrices[0], estimates, 1, context);
}

/**
 * A circle with the norm 0 or ∞ shows nothing. And on a far circle a term of the data can be absorbed
 * in a sum, so a zero there does not replace a value that was right to half of its digits.
 */
function isBetter(found: Estimate, old: Estimate, context: Context): boolean {
  const isShown = ({ norm }: Estimate): boolean => norm > 0 && norm < Infinity;
  if (!isShown(found) || !isShown(old)) return isShown(found);
  const tolerance = rankTolerance(1, context);
  const isAbsorbed =
    C.abs(found.value) <= tolerance * found.norm &&
    C.abs(old.value) > Math.sqrt(tolerance) * old.norm;
  return found.norm < old.norm && !isAbsorbed;
}

function readCircle(
  field: FloatField<unknown>,
  { matrices, count, at }: PointwiseProblem,
  substitution: KroneckerSubstitution,
  logRadii: readonly number[],
  context: Context,
): Estimate[][] {
  const { length } = substitution;
  const order = transformOrder(length + SURPLUS);
  const weights = tabulate(length, (place) => {
    const logarithm = sum(
      substitution.exponentsAt(place).map((exponent, v) => exponent * logRadii[v]),
    );
    return onCircle(2 ** logarithm, TURN * place);
  });
  const entries = matrices.flatMap((M) => M.entries);
  const samples = entries.map((entry, k) => {
    poll(context, 'Fourier transforms', k, entries.length);
    const scaled = substitution
      .pack(entry)
      .map(C, (a, place) => C.mul(field.toComplex(a), weights[place]));
    return fft(tabulate(order, (place) => scaled.coefficient(place)));
  });
  const results = tabulate(order, (point) => {
    poll(context, 'points', point, order);
    let next = 0;
    return at(
      matrices.map((M) => Matrix.build(C, M.rows, M.columns, () => samples[next++][point])),
    );
  });

  const transforms = tabulate(count, (k) => {
    poll(context, 'Fourier transforms', k, count);
    const values = results.map((result) => result[k]);
    return fft(values, { inverse: true });
  });
  const norms = normOfEach(transforms, length, context);
  return transforms.map((coefficients, k) =>
    weights.map((weight, place) => ({
      value: C.div(coefficients[place], weight),
      norm: norms[k] / C.abs(weight),
    })),
  );
}

/**
 * For a denominator and its numerators, whose coefficients should end at `length`. Where the values
 * have cancelled, the surplus coefficients show the size of their terms. A given tolerance is
 * relative to the whole matrix, so then the largest numerator sets the norm of all.
 */
function normOfEach(transforms: readonly Complex[][], length: number, context: Context): number[] {
  const largest = transforms.map((coefficients) => maximum(coefficients.map(C.abs)));
  const ofMatrix = context.tolerance === undefined ? 0 : maximum(largest.slice(1), 0);
  const share = Math.min(rankTolerance(1) / rankTolerance(1, context), 1);
  return transforms.map((coefficients, k) => {
    const cancelled = maximum(coefficients.slice(length).map(C.abs)) / roundingLevel(1);
    return Math.max(share * cancelled, largest[k], k > 0 ? ofMatrix : 0);
  });
}

import {
  C,
  fft,
  Matrix,
  maximum,
  poll,
  Polynomial,
  rankTolerance,
  sum,
  tabulate,
  type Complex,
  type Context,
  type FloatField,
  type KroneckerSubstitution,
} from '@polymat/poly-core';
import { balancedRadii, onCircle } from '../floating/points.js';
import { outOfRange } from '../floating/rounding.js';
import type { Terms } from '../letters/alphabet.js';
import { transformOrder, type PointwiseProblem } from './problem.js';

/** The circles, as binary logarithms of their radius over the balanced one. */
const SHIFTS = [0, 2, -2, 5, -5, 9, -9];
/** A circle is left out if the highest power on it passes this binary logarithm. */
const MOST_BITS = 600;
/** The coefficients beyond the degree. They should be zero, so they measure the rounding errors. */
const SURPLUS = 8;
/** A coefficient counts only if it is this many times larger than those errors. */
const MARGIN = 300;
/** The points are turned by this angle, so that they avoid the roots that people type. */
const TURN = 0.618;

/** A coefficient, and the size below which it cannot be told from zero. */
interface Estimate {
  readonly value: Complex;
  readonly noise: number;
}

/**
 * The transform in `R` or `C`, for a denominator and its numerators. One circle shows only the terms that are large on it, so each
 * coefficient is read on the circle where it is least noisy.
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
  );
  const best = circles
    .map((shift) =>
      readCircle(
        field,
        problem,
        substitution,
        balanced.map((log) => log + shift),
        context,
      ),
    )
    .reduce((kept, found) =>
      kept.map((list, k) => list.map((old, j) => (isBetter(found[k][j], old) ? found[k][j] : old))),
    );
  const significant = ({ value, noise }: Estimate): unknown => {
    if (!Number.isFinite(noise)) throw outOfRange();
    const [re, im] = [value.re, value.im].map((part) => (Math.abs(part) > noise ? part : 0));
    return field.fromComplex({ re, im });
  };
  return best.map((list) => substitution.unpack(new Polynomial(field, list.map(significant))));
}

/**
 * A noise of zero says only that the circle showed nothing. On a far circle a term can be absorbed
 * without a trace, so a zero there does not replace a value that stood far above its noise.
 */
function isBetter(found: Estimate, old: Estimate): boolean {
  const isShown = ({ noise }: Estimate): boolean => noise > 0 && noise < Infinity;
  if (!isShown(found) || !isShown(old)) return isShown(found);
  const isVanishing = C.abs(found.value) <= found.noise && C.abs(old.value) > MARGIN * old.noise;
  return found.noise < old.noise && !isVanishing;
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
  const noises = noiseOfEach(transforms, length, context);
  return transforms.map((coefficients, k) =>
    weights.map((weight, place) => ({
      value: C.div(coefficients[place], weight),
      noise: noises[k] / C.abs(weight),
    })),
  );
}

/**
 * For a denominator and its numerators, whose coefficients should end at `length`. A given tolerance
 * is relative to the whole matrix, so then the largest numerator sets the noise of all.
 */
function noiseOfEach(transforms: readonly Complex[][], length: number, context: Context): number[] {
  const largest = transforms.map((coefficients) => maximum(coefficients.map(C.abs)));
  const ofMatrix = context.tolerance === undefined ? 0 : maximum(largest.slice(1), 0);
  return transforms.map((coefficients, k) => {
    const rounding = MARGIN * maximum(coefficients.slice(length).map(C.abs));
    const size = Math.max(largest[k], k > 0 ? ofMatrix : 0);
    return Math.max(rounding, rankTolerance(1, context) * size);
  });
}

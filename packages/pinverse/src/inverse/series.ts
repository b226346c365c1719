import {
  exactValues,
  hasCapability,
  hasParameters,
  Matrix,
  poll,
  PolynomialMatrix,
  roundToBits,
  tabulate,
  toFloats,
  type Context,
  type FloatField,
  type Polynomial,
  type RationalMatrix,
} from '@polymat/poly-core';
import { outOfRange } from '../floating/rounding.js';

const BITS_OF_DOUBLE = 53;

/** The c₁, …, cₘ of a monic sᵐ − c₁·sᵐ⁻¹ − … − cₘ. */
export function recurrenceOf<T>(denominator: Polynomial<T>): T[] {
  const { field, degree } = denominator;
  return tabulate(degree, (k) => field.neg(denominator.coefficient(degree - 1 - k)));
}

/** The first coefficients of the expansion of X at infinity, given a monic common denominator. */
export function seriesOf<T>(
  X: RationalMatrix<T>,
  denominator: Polynomial<T>,
  count: number,
  context: Context,
): Matrix<T>[] {
  if (hasCapability(X.field, 'floating') && !hasParameters(X.field))
    return roundedSeries(X, count, context);
  const N = PolynomialMatrix.build(X.field, X.rows, X.columns, (i, j) => {
    const entry = X.get(i, j);
    return entry.numerator.mul(denominator.quotient(entry.denominator));
  });
  return expand(N, { top: N.degree, count, recurrence: recurrenceOf(denominator) }, context);
}

/**
 * Each entry follows its own recurrence, so that no parasitic root can grow. One of order m
 * amplifies errors by at most (2·count)ᵐ beside its dominant root, which sets the working precision.
 */
function roundedSeries<T>(X: RationalMatrix<T>, count: number, context: Context): Matrix<T>[] {
  const field = X.field as FloatField<T>;
  const { rows, columns, degree } = X;
  const exact = exactValues(X);
  const series = exact.entries.map(({ numerator, denominator }) => {
    const bits = BITS_OF_DOUBLE + Math.ceil(denominator.degree * Math.log2(2 * count));
    const expansion = {
      top: degree + denominator.degree,
      count,
      recurrence: recurrenceOf(denominator),
      round: (a: T): T => roundToBits(exact.field, a, bits),
    };
    return expand(PolynomialMatrix.diagonal(exact.field, [numerator]), expansion, context);
  });
  return tabulate(count, (k) => {
    const entries = series.map((terms) => terms[k].get(0, 0));
    const H = toFloats(new Matrix(exact.field, { rows, columns, entries }), field);
    if (H.entries.some((a) => !Number.isFinite(field.abs(a)))) throw outOfRange();
    return H;
  });
}

interface Expansion<T> {
  /** The power of N that gives the first coefficient. */
  readonly top: number;
  readonly count: number;
  readonly recurrence: readonly T[];
  readonly round?: (value: T) => T;
}

/** Equates the powers in denominator·A⁻¹ = N, from the highest on: (4.12) and (4.23) of the paper. */
function expand<T>(
  N: PolynomialMatrix<T>,
  { top, count, recurrence, round }: Expansion<T>,
  context: Context,
): Matrix<T>[] {
  const { field, rows, columns } = N;
  const coefficients: Matrix<T>[] = [];
  for (let k = 0; k < count; k++) {
    poll(context, 'coefficients', k, count);
    const terms = Math.min(k, recurrence.length);
    const earlier = Matrix.build(
      field,
      terms,
      rows * columns,
      (j, entry) => coefficients[k - 1 - j].entries[entry],
    );
    const { entries } = Matrix.from(field, [recurrence.slice(0, terms)]).mul(earlier, context);
    const H = N.coefficient(top - k).add(new Matrix(field, { rows, columns, entries }));
    coefficients.push(round ? H.map(round) : H);
  }
  return coefficients;
}

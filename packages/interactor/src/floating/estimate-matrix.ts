import {
  decideNonzero,
  Matrix,
  maximum,
  R,
  range,
  RationalFunction,
  sum,
  type Context,
  type FloatField,
  type Polynomial,
  type RationalMatrix,
} from '@polymat/poly-core';
import { remembered } from '../infinity/series.js';
import { estimateOf, type Estimate, type Outline, type Term } from './estimates.js';

/** A transfer matrix without the leading terms of its numerators that are only rounding. */
export function withoutLeadingNoise<T>(G: RationalMatrix<T>, context: Context): RationalMatrix<T> {
  const field = G.field as FloatField<T>;
  const size = orderOfEntries(G);
  return G.map((f, i, j) => {
    const changes = changesOfNumerator(f);
    const shares = f.numerator.coefficients.map((a, k) => field.abs(a) / changes[k] || 0);
    const subject = `the degree of the numerator of entry (${i + 1}, ${j + 1})`;
    const degree = decideNonzero(shares, { subject, size }, context).lastIndexOf(true);
    return RationalFunction.ofCoprime(f.numerator.truncate(degree + 1), f.denominator);
  });
}

/** The series h of each entry n/d of a proper G, which moves by (δn − δd·h)/d. */
export function estimateMatrix<T>(
  G: RationalMatrix<T>,
  rankOf: Outline['rankOf'],
  context: Context,
): Estimate<T> {
  const field = G.field as FloatField<T>;
  const entries = G.entries.map((f) => {
    const { numerator, denominator } = f;
    const { degree } = denominator;
    const changes = changesOfNumerator(f);
    const value = dividedBy(denominator, (k) => numerator.coefficient(degree - k));
    const inverse = dividedBy(denominator, (k) => (k === 0 ? field.one : field.zero));
    const moved = remembered((k) => {
      const below = range(1, Math.min(k, degree) + 1).map(
        (j) => field.abs(denominator.coefficient(degree - j)) * field.abs(value(k - j)),
      );
      return (changes[degree - k] ?? 0) + sum(below);
    });
    const sensitivity = (k: number): number =>
      sum(range(k + 1).map((j) => moved(j) && moved(j) * field.abs(inverse(k - j))));
    return { value, sensitivity };
  });
  const { rows, columns } = G;
  const compute = (k: number): Term<T> => ({
    value: Matrix.build(field, rows, columns, (i, j) => entries[i * columns + j].value(k)),
    sensitivity: Matrix.build(R, rows, columns, (i, j) => entries[i * columns + j].sensitivity(k)),
  });
  const order = orderOfEntries(G);
  return estimateOf(field, { rows, columns, order, rankOf }, order, compute, context);
}

function orderOfEntries<T>(G: RationalMatrix<T>): number {
  return sum(G.entries.map(({ denominator }) => denominator.degree));
}

/** The terms of a series in 1/s, divided by d/s^(deg d) for a monic d. */
function dividedBy<T>(d: Polynomial<T>, series: (k: number) => T): (k: number) => T {
  const { field, degree } = d;
  const term: (k: number) => T = remembered((k) =>
    range(1, Math.min(k, degree) + 1).reduce(
      (rest, j) => field.sub(rest, field.mul(d.coefficient(degree - j), term(k - j))),
      k > degree ? field.zero : series(k),
    ),
  );
  return term;
}

/** Each nonzero term of a numerator moves relative to the largest of them at the fastest pole. */
function changesOfNumerator<T>({ field, numerator, denominator }: RationalFunction<T>): number[] {
  const height = (a: T): number => Math.log((field as FloatField<T>).abs(a));
  const lower = denominator.coefficients.slice(0, -1);
  const speed = maximum(lower.map((a, k) => height(a) / (denominator.degree - k)));
  const peak = maximum(numerator.coefficients.map((a, k) => height(a) + k * speed));
  return numerator.coefficients.map((a, k) => {
    const isOwn = k === 0 || speed === -Infinity || field.isZero(a);
    return Math.exp(isOwn ? height(a) : peak - k * speed);
  });
}

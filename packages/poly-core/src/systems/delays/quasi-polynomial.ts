import type { Fraction } from 'fraction.js';
import type { Field, Ring } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import {
  rationalFunctionField,
  type RationalFunction,
} from '../../algebra/polynomials/rational-function.js';
import { pollArithmetic } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';

/** gain(s)·exp(−s·delay) */
export interface DelayedTerm<T> {
  /** In seconds. It may be negative. */
  readonly delay: Fraction;
  readonly gain: RationalFunction<T>;
}

/** A sum of nonzero terms whose delays ascend strictly. */
export type QuasiPolynomial<T> = readonly DelayedTerm<T>[];

/** The quasi-polynomial of one term. */
export function delayed<T>(
  gain: RationalFunction<T>,
  delay: Fraction = Q.zero,
): QuasiPolynomial<T> {
  return gain.isZero() ? [] : [{ delay, gain }];
}

export function quasiPolynomialRing<T>(field: Field<T>): Ring<QuasiPolynomial<T>> {
  return {
    zero: [],
    one: delayed(rationalFunctionField(field).one),
    add: (a, b) => collect([...a, ...b]),
    sub: (a, b) => collect([...a, ...negated(b)]),
    neg: negated,
    mul: (a, b) => collect(a.flatMap((term) => times(b, term))),
    isZero: (a) => a.length === 0,
    equals: (a, b) => collect([...a, ...negated(b)]).length === 0,
  };
}

/** a/b for a nonzero b, if that is a quasi-polynomial. The least delays are cancelled first. */
export function quasiQuotient<T>(
  a: QuasiPolynomial<T>,
  b: QuasiPolynomial<T>,
): QuasiPolynomial<T> | undefined {
  const inverse = { delay: Q.neg(b[0].delay), gain: b[0].gain.inv() };
  if (b.length === 1 || a.length === 0) return times(a, inverse);
  const longest = Q.sub(a[a.length - 1].delay, b[b.length - 1].delay);
  const quotient: DelayedTerm<T>[] = [];
  for (let rest = a; rest.length > 0;) {
    const [term] = times(rest.slice(0, 1), inverse);
    if (Q.compare(term.delay, longest) > 0) return undefined;
    quotient.push(term);
    rest = collect([...rest, ...negated(times(b, term))]);
  }
  return quotient;
}

function times<T>(a: QuasiPolynomial<T>, factor: DelayedTerm<T>): QuasiPolynomial<T> {
  pollArithmetic(a.length);
  return a.map(({ delay, gain }) => ({
    delay: Q.add(delay, factor.delay),
    gain: gain.mul(factor.gain),
  }));
}

function negated<T>(a: QuasiPolynomial<T>): QuasiPolynomial<T> {
  return a.map(({ delay, gain }) => ({ delay, gain: gain.neg() }));
}

function collect<T>(terms: DelayedTerm<T>[]): QuasiPolynomial<T> {
  const sums: DelayedTerm<T>[] = [];
  for (const { delay, gain } of terms.sort((a, b) => Q.compare(a.delay, b.delay))) {
    const last = sums.at(-1);
    if (last && Q.equals(last.delay, delay))
      sums[sums.length - 1] = { delay, gain: last.gain.add(gain) };
    else sums.push({ delay, gain });
  }
  requireWithinLimit('dimension', sums.length, `A sum of ${sums.length} different delays`);
  return sums.filter(({ gain }) => !gain.isZero());
}

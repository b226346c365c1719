import { poll, type Context } from '../../base/runtime/context.js';
import { divisionByZero } from '../../base/runtime/error.js';
import type { Field } from '../fields/field.js';
import { formatQuotient } from '../fields/print.js';
import { fieldValue, type PlainValue } from '../scalars/plain-values.js';
import { divideEach } from './division.js';
import { cofactorsOfEach, gcdWithCofactors } from './gcd.js';
import type { Cofactors } from './modular-gcd.js';
import { Polynomial } from './polynomial.js';

const DIVIDED_TOGETHER = 16;

/**
 * An immutable quotient of polynomials with a monic denominator. In an exact field it is in lowest
 * terms. In `R` and `C` nothing is cancelled, since that would be a rank decision.
 */
export class RationalFunction<T> {
  private constructor(
    readonly numerator: Polynomial<T>,
    readonly denominator: Polynomial<T>,
  ) {}

  static of<T>(
    numerator: Polynomial<T>,
    denominator: Polynomial<T> = Polynomial.one(numerator.field),
    context?: Context,
  ): RationalFunction<T> {
    if (denominator.isZero()) throw divisionByZero();
    return RationalFunction.ofCoprime(...cancel(numerator, denominator, context));
  }

  /** Each of the numerators over one denominator. */
  static over<T>(
    numerators: readonly Polynomial<T>[],
    denominator: Polynomial<T>,
    context?: Context,
  ): RationalFunction<T>[] {
    if (denominator.isZero()) throw divisionByZero();
    if (!denominator.field.exact) return numerators.map((a) => RationalFunction.of(a, denominator));
    const cofactors = cofactorsOfEach(numerators, denominator, context);
    // Each gcd is monic, so all cofactors of the denominator have its leading coefficient.
    const firsts = cofactors.map(({ first }) => first);
    const monics = new Map<Polynomial<T>, Polynomial<T>>();
    return overLeadingCoefficient(firsts, denominator, context).map((numerator, k) => {
      if (context) poll(context, 'entries', k, numerators.length);
      const { second } = cofactors[k];
      const monic = monics.get(second) ?? second.monic();
      monics.set(second, monic);
      return RationalFunction.ofCoprime(numerator, monic);
    });
  }

  /** Skips the search for a common factor, for parts that are known to have none. */
  static ofCoprime<T>(numerator: Polynomial<T>, denominator: Polynomial<T>): RationalFunction<T> {
    const { field } = numerator;
    if (numerator.isZero()) return new RationalFunction(numerator, Polynomial.one(field));
    if (denominator.isMonic()) return new RationalFunction(numerator, denominator);
    return new RationalFunction(
      overLeadingCoefficient([numerator], denominator)[0],
      denominator.monic(),
    );
  }

  get field(): Field<T> {
    return this.numerator.field;
  }

  /** The degree of the numerator less that of the denominator; −∞ for zero. */
  get degree(): number {
    return this.isZero() ? -Infinity : this.numerator.degree - this.denominator.degree;
  }

  isZero(): boolean {
    return this.numerator.isZero();
  }

  isPolynomial(): boolean {
    return this.denominator.degree === 0;
  }

  equals(other: RationalFunction<T>): boolean {
    return this.numerator.equals(other.numerator) && this.denominator.equals(other.denominator);
  }

  add(other: RationalFunction<T>): RationalFunction<T> {
    if (this.isZero() || other.isZero()) return this.isZero() ? other : this;
    if (this.denominator.equals(other.denominator)) {
      return RationalFunction.of(this.numerator.add(other.numerator), this.denominator);
    }
    // Only a factor that the denominators share can cancel (Henrici).
    const { gcd, first: mine, second: theirs } = commonFactor(this.denominator, other.denominator);
    const total = this.numerator.mul(theirs).add(other.numerator.mul(mine));
    const [numerator, rest] = cancel(total, gcd);
    return RationalFunction.ofCoprime(numerator, mine.mul(theirs).mul(rest));
  }

  sub(other: RationalFunction<T>): RationalFunction<T> {
    return this.add(other.neg());
  }

  neg(): RationalFunction<T> {
    return new RationalFunction(this.numerator.neg(), this.denominator);
  }

  scale(by: T | PlainValue): RationalFunction<T> {
    const factor = fieldValue(this.field, by);
    return RationalFunction.ofCoprime(this.numerator.scale(factor), this.denominator);
  }

  mul(other: RationalFunction<T>): RationalFunction<T> {
    const [a, d] = cancel(this.numerator, other.denominator);
    const [c, b] = cancel(other.numerator, this.denominator);
    return RationalFunction.ofCoprime(a.mul(c), b.mul(d));
  }

  inv(): RationalFunction<T> {
    if (this.isZero()) throw divisionByZero();
    return RationalFunction.ofCoprime(this.denominator, this.numerator);
  }

  div(other: RationalFunction<T>): RationalFunction<T> {
    return this.mul(other.inv());
  }

  /** The power with any integer exponent. */
  pow(exponent: number): RationalFunction<T> {
    if (exponent < 0) return this.inv().pow(-exponent);
    return new RationalFunction(this.numerator.pow(exponent), this.denominator.pow(exponent));
  }

  /** Conjugates each coefficient. */
  conjugate(): RationalFunction<T> {
    return new RationalFunction(this.numerator.conjugate(), this.denominator.conjugate());
  }

  polynomialPart(): Polynomial<T> {
    return this.numerator.quotient(this.denominator);
  }

  strictlyProperPart(): RationalFunction<T> {
    return RationalFunction.ofCoprime(this.numerator.remainder(this.denominator), this.denominator);
  }

  /** The coefficients of 1/s, …, 1/s^count in the expansion at infinity. */
  expansion(count: number): T[] {
    const series = this.numerator.shift(count).quotient(this.denominator);
    return Array.from({ length: count }, (_, k) => series.coefficient(count - 1 - k));
  }

  /** Refuses a pole with `bad-input`. */
  evaluate(point: T | PlainValue): T {
    return this.field.div(this.numerator.evaluate(point), this.denominator.evaluate(point));
  }

  toString(variable = 's'): string {
    return formatQuotient(this.numerator.toString(variable), this.denominator.toString(variable));
  }
}

/** The gcd; in floating point, only what is common to the last bit. */
function commonFactor<T>(a: Polynomial<T>, b: Polynomial<T>, context?: Context): Cofactors<T> {
  if (a.field.exact) return gcdWithCofactors(a, b, context);
  const one = Polynomial.one(a.field);
  return a.equals(b) ? { gcd: a, first: one, second: one } : { gcd: one, first: a, second: b };
}

/** Divides many polynomials at a time, since they can share the search for common factors. */
function overLeadingCoefficient<T>(
  list: readonly Polynomial<T>[],
  b: Polynomial<T>,
  context: Context = {},
): readonly Polynomial<T>[] {
  if (b.isMonic()) return list;
  const { field, leadingCoefficient } = b;
  const quotients: Polynomial<T>[] = [];
  for (let first = 0; first < list.length; first += DIVIDED_TOGETHER) {
    poll(context, 'entries', first, list.length);
    const parts = list.slice(first, first + DIVIDED_TOGETHER).map((a) => a.coefficients);
    const values = divideEach(field, ([] as T[]).concat(...parts), leadingCoefficient);
    let end = 0;
    for (const { length } of parts) {
      quotients.push(new Polynomial(field, values.slice(end, (end += length))));
    }
  }
  return quotients;
}

function cancel<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context?: Context,
): [Polynomial<T>, Polynomial<T>] {
  if (a.isZero()) return [a, b];
  const { first, second } = commonFactor(a, b, context);
  return [first, second];
}

/** The rational functions over a field, as a field object for generic algorithms. */
export function rationalFunctionField<T>(field: Field<T>): Field<RationalFunction<T>> {
  const constant = (a: T): RationalFunction<T> =>
    RationalFunction.of(Polynomial.constant(field, a));
  return {
    name: `${field.name}(s)`,
    characteristic: field.characteristic,
    exact: field.exact,
    zero: constant(field.zero),
    one: constant(field.one),
    add: (a, b) => a.add(b),
    sub: (a, b) => a.sub(b),
    neg: (a) => a.neg(),
    mul: (a, b) => a.mul(b),
    inv: (a) => a.inv(),
    div: (a, b) => a.div(b),
    isZero: (a) => a.isZero(),
    equals: (a, b) => a.equals(b),
    fromInteger: (n) => constant(field.fromInteger(n)),
    format: (a) => a.toString(),
  };
}

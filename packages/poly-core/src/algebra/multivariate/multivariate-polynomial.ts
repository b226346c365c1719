import { maximum, sum, tabulate } from '../../base/arrays/sequences.js';
import { divisionByZero, PolymatError } from '../../base/runtime/error.js';
import { conjugate, power, sumOf } from '../fields/arithmetic.js';
import type { Field, Ring } from '../fields/field.js';
import { formatPower, formatTerms, type Term } from '../fields/print.js';
import { requireSameField } from '../fields/requirements.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import {
  addTerms,
  compareExponents,
  degreesOf,
  divideTerms,
  monomialAt,
  multiplyTerms,
  termsOf,
  type MultivariateTerm,
} from './terms.js';

/**
 * An immutable, sparse polynomial in several variables, over any field. The variables count from 0,
 * and get their names when it is printed.
 */
export class MultivariatePolynomial<T> {
  /** The dense form, if it was made of one. Dense algorithms then pass it on without its terms. */
  readonly dense?: Polynomial<T>;
  private knownTerms?: readonly MultivariateTerm<T>[];

  /**
   * Takes nonzero terms in descending lexicographic order as its own, or for one variable a dense
   * polynomial. `fromTerms` takes any terms.
   */
  constructor(
    readonly field: Field<T>,
    readonly variableCount: number,
    source: readonly MultivariateTerm<T>[] | Polynomial<T>,
  ) {
    if ('coefficients' in source) this.dense = source;
    else this.knownTerms = source;
  }

  /** The sum of the terms. */
  static fromTerms<T>(
    field: Field<T>,
    variableCount: number,
    terms: readonly MultivariateTerm<T>[],
  ): MultivariatePolynomial<T> {
    const merged: MultivariateTerm<T>[] = [];
    for (const term of terms.toSorted((a, b) => compareExponents(b.exponents, a.exponents))) {
      const last = merged.at(-1);
      if (last && compareExponents(last.exponents, term.exponents) === 0) {
        const coefficient = field.add(last.coefficient, term.coefficient);
        merged[merged.length - 1] = { exponents: term.exponents, coefficient };
      } else {
        merged.push(term);
      }
    }
    const nonzero = merged.filter(({ coefficient }) => !field.isZero(coefficient));
    return new MultivariatePolynomial(field, variableCount, nonzero);
  }

  static monomial<T>(
    field: Field<T>,
    exponents: readonly number[],
    coefficient: T = field.one,
  ): MultivariatePolynomial<T> {
    const terms = field.isZero(coefficient) ? [] : [{ exponents, coefficient }];
    return new MultivariatePolynomial(field, exponents.length, terms);
  }

  static constant<T>(field: Field<T>, variableCount: number, value: T): MultivariatePolynomial<T> {
    const exponents = tabulate(variableCount, () => 0);
    return MultivariatePolynomial.monomial(field, exponents, value);
  }

  static variable<T>(
    field: Field<T>,
    variableCount: number,
    index: number,
  ): MultivariatePolynomial<T> {
    const exponents = tabulate(variableCount, (v) => Number(v === index));
    return MultivariatePolynomial.monomial(field, exponents);
  }

  /** The nonzero terms, in descending lexicographic order. */
  get terms(): readonly MultivariateTerm<T>[] {
    return (this.knownTerms ??= termsOf(this.dense as Polynomial<T>));
  }

  /** The degree in each variable; −1 for the zero polynomial. */
  get degrees(): number[] {
    if (this.dense) return [this.dense.coefficients.length - 1];
    return this.isZero() ? tabulate(this.variableCount, () => -1) : degreesOf(this.terms);
  }

  /** −1 for the zero polynomial. */
  get totalDegree(): number {
    const degrees = this.terms.map(({ exponents }) => sum(exponents));
    return maximum(degrees, -1);
  }

  /** The coefficient of the first term in lexicographic order. */
  get leadingCoefficient(): T {
    return this.isZero() ? this.field.zero : this.terms[0].coefficient;
  }

  isZero(): boolean {
    return this.dense?.isZero() ?? this.terms.length === 0;
  }

  isConstant(): boolean {
    if (this.dense) return this.dense.degree <= 0;
    return this.isZero() || this.terms[0].exponents.every((exponent) => exponent === 0);
  }

  isOne(): boolean {
    return this.isConstant() && this.field.equals(this.leadingCoefficient, this.field.one);
  }

  equals(other: MultivariatePolynomial<T>): boolean {
    return (
      this.terms.length === other.terms.length &&
      this.terms.every(
        ({ exponents, coefficient }, k) =>
          compareExponents(exponents, other.terms[k].exponents) === 0 &&
          this.field.equals(coefficient, other.terms[k].coefficient),
      )
    );
  }

  add(other: MultivariatePolynomial<T>): MultivariatePolynomial<T> {
    this.requireSameRing(other);
    return this.withTerms(addTerms(this.field, this.terms, other.terms));
  }

  sub(other: MultivariatePolynomial<T>): MultivariatePolynomial<T> {
    return this.add(other.neg());
  }

  neg(): MultivariatePolynomial<T> {
    return this.map(this.field, (a) => this.field.neg(a));
  }

  scale(factor: T): MultivariatePolynomial<T> {
    if (this.field.equals(factor, this.field.one)) return this;
    return this.map(this.field, (a) => this.field.mul(a, factor));
  }

  mul(other: MultivariatePolynomial<T>): MultivariatePolynomial<T> {
    this.requireSameRing(other);
    if (this.isZero() || other.isOne()) return this;
    if (other.isZero() || this.isOne()) return other;
    return this.withTerms(multiplyTerms(this.field, this.terms, other.terms));
  }

  pow(exponent: number): MultivariatePolynomial<T> {
    return power(multivariateRing(this.field, this.variableCount), this, exponent);
  }

  /** The quotient in an exact field, or `undefined` if the divisor leaves a remainder. */
  tryQuotient(divisor: MultivariatePolynomial<T>): MultivariatePolynomial<T> | undefined {
    this.requireSameRing(divisor);
    if (divisor.isZero()) throw divisionByZero();
    if (this.isZero()) return this;
    if (divisor.isConstant()) return this.scale(this.field.inv(divisor.leadingCoefficient));
    const terms = divideTerms(this.field, this.terms, divisor.terms);
    return terms && this.withTerms(terms);
  }

  /** The quotient in an exact field. Refuses a remainder with `bad-input`. */
  quotient(divisor: MultivariatePolynomial<T>): MultivariatePolynomial<T> {
    const quotient = this.tryQuotient(divisor);
    if (quotient) return quotient;
    throw new PolymatError('bad-input', 'The division of two polynomials leaves a remainder.');
  }

  /** The multiple with leading coefficient 1. Zero stays zero. */
  monic(): MultivariatePolynomial<T> {
    return this.isZero() ? this : this.scale(this.field.inv(this.leadingCoefficient));
  }

  /** Conjugates each coefficient. */
  conjugate(): MultivariatePolynomial<T> {
    return this.map(this.field, (a) => conjugate(this.field, a));
  }

  /** The nonzero coefficient of each power of one variable, highest power first. */
  coefficientsIn(variable: number): Map<number, MultivariatePolynomial<T>> {
    const groups = new Map<number, MultivariateTerm<T>[]>();
    for (const { exponents, coefficient } of this.terms) {
      const group = groups.get(exponents[variable]) ?? [];
      group.push({ exponents: exponents.with(variable, 0), coefficient });
      groups.set(exponents[variable], group);
    }
    const sorted = [...groups].sort((a, b) => b[0] - a[0]);
    return new Map(sorted.map(([exponent, terms]) => [exponent, this.withTerms(terms)]));
  }

  /** The value at a point, which has one coordinate for each variable. */
  evaluate(point: readonly T[]): T {
    const { field } = this;
    const values = this.terms.map(({ exponents, coefficient }) =>
      field.mul(coefficient, monomialAt(field, exponents, point)),
    );
    return sumOf(field, values);
  }

  /** Puts a value in the place of one variable. The others keep their numbers. */
  substitute(variable: number, value: T): MultivariatePolynomial<T> {
    const { field } = this;
    const terms = this.terms.map(({ exponents, coefficient }) => ({
      exponents: exponents.with(variable, 0),
      coefficient: field.mul(coefficient, power(field, value, exponents[variable])),
    }));
    return MultivariatePolynomial.fromTerms(field, this.variableCount, terms);
  }

  /** The polynomial over `field` with each coefficient converted. */
  map<U>(field: Field<U>, convert: (coefficient: T) => U): MultivariatePolynomial<U> {
    const terms = this.terms
      .map(({ exponents, coefficient }) => ({ exponents, coefficient: convert(coefficient) }))
      .filter(({ coefficient }) => !field.isZero(coefficient));
    return new MultivariatePolynomial(field, this.variableCount, terms);
  }

  /** In lexicographic order, with explicit `*` and `^`. The default names are x1, x2, … */
  toString(names: readonly string[] = tabulate(this.variableCount, (v) => `x${v + 1}`)): string {
    const terms = this.terms.map(({ exponents, coefficient }): Term<T> => {
      const powers = exponents.map((exponent, v) => formatPower(names[v], exponent));
      return [coefficient, powers.filter(Boolean).join('*')];
    });
    return formatTerms(this.field, terms);
  }

  private withTerms(terms: readonly MultivariateTerm<T>[]): MultivariatePolynomial<T> {
    return new MultivariatePolynomial(this.field, this.variableCount, terms);
  }

  private requireSameRing(other: MultivariatePolynomial<T>): void {
    requireSameField(this.field, other.field);
    if (this.variableCount === other.variableCount) return;
    const message = `Polynomials in ${this.variableCount} and in ${other.variableCount} variables do not mix.`;
    throw new PolymatError('bad-input', message);
  }
}

/** The polynomials in several variables, as a ring object for generic algorithms. */
export function multivariateRing<T>(
  field: Field<T>,
  variableCount: number,
): Ring<MultivariatePolynomial<T>> {
  return {
    zero: MultivariatePolynomial.constant(field, variableCount, field.zero),
    one: MultivariatePolynomial.constant(field, variableCount, field.one),
    add: (a, b) => a.add(b),
    sub: (a, b) => a.sub(b),
    neg: (a) => a.neg(),
    mul: (a, b) => a.mul(b),
    isZero: (a) => a.isZero(),
    equals: (a, b) => a.equals(b),
  };
}

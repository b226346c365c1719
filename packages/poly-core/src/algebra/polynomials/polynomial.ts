import { tabulate } from '../../base/arrays/sequences.js';
import { divisionByZero } from '../../base/runtime/error.js';
import { conjugate, power } from '../fields/arithmetic.js';
import type { Field, Ring } from '../fields/field.js';
import { formatPower, formatTerms, type Term } from '../fields/print.js';
import { requireSameField } from '../fields/requirements.js';
import { fieldValue, type PlainValue } from '../scalars/plain-values.js';
import { divideCoefficients, divideEach } from './division.js';
import { multiplyCoefficients } from './product.js';

/** An immutable polynomial in one indeterminate, which gets its name when it is printed. */
export class Polynomial<T> {
  readonly field: Field<T>;
  /** Lowest power first. The last one is not zero. */
  readonly coefficients: readonly T[];

  /** Takes the coefficients, lowest power first, as its own. */
  constructor(field: Field<T>, given: readonly (T | PlainValue)[]) {
    const coefficients = hasOnlyValues(field, given)
      ? given
      : given.map((a) => fieldValue(field, a));
    let length = coefficients.length;
    while (length > 0 && field.isZero(coefficients[length - 1])) length--;
    this.field = field;
    this.coefficients = length < coefficients.length ? coefficients.slice(0, length) : coefficients;
  }

  static zero<T>(field: Field<T>): Polynomial<T> {
    return new Polynomial(field, []);
  }

  static one<T>(field: Field<T>): Polynomial<T> {
    return new Polynomial(field, [field.one]);
  }

  static constant<T>(field: Field<T>, value: T | PlainValue): Polynomial<T> {
    return new Polynomial(field, [fieldValue(field, value)]);
  }

  /** coefficient · s^degree */
  static monomial<T>(
    field: Field<T>,
    degree: number,
    coefficient: T | PlainValue = field.one,
  ): Polynomial<T> {
    return Polynomial.constant(field, coefficient).shift(degree);
  }

  /** s − root */
  static linear<T>(field: Field<T>, root: T | PlainValue): Polynomial<T> {
    return new Polynomial(field, [field.neg(fieldValue(field, root)), field.one]);
  }

  /** The degree of the zero polynomial is −1. */
  get degree(): number {
    return this.coefficients.length - 1;
  }

  get leadingCoefficient(): T {
    return this.coefficient(this.degree);
  }

  /** The coefficient of s^exponent, for any integer exponent. */
  coefficient(exponent: number): T {
    return exponent >= 0 && exponent <= this.degree ? this.coefficients[exponent] : this.field.zero;
  }

  isZero(): boolean {
    return this.degree < 0;
  }

  isOne(): boolean {
    return this.degree === 0 && this.isMonic();
  }

  isMonic(): boolean {
    return this.field.equals(this.leadingCoefficient, this.field.one);
  }

  equals(other: Polynomial<T>): boolean {
    return (
      this.degree === other.degree &&
      this.coefficients.every((a, k) => this.field.equals(a, other.coefficients[k]))
    );
  }

  add(other: Polynomial<T>): Polynomial<T> {
    return this.isZero() ? other : this.combine(other, (a, b) => this.field.add(a, b));
  }

  sub(other: Polynomial<T>): Polynomial<T> {
    return this.combine(other, (a, b) => this.field.sub(a, b));
  }

  neg(): Polynomial<T> {
    return this.map(this.field, (a) => this.field.neg(a));
  }

  scale(by: T | PlainValue): Polynomial<T> {
    const factor = fieldValue(this.field, by);
    if (this.field.equals(factor, this.field.one)) return this;
    return this.map(this.field, (a) => this.field.mul(a, factor));
  }

  mul(other: Polynomial<T>): Polynomial<T> {
    const { field } = this;
    requireSameField(field, other.field);
    if (this.isZero() || other.isZero()) return Polynomial.zero(field);
    if (other.degree === 0) return this.scale(other.coefficients[0]);
    if (this.degree === 0) return other.scale(this.coefficients[0]);
    return new Polynomial(
      field,
      multiplyCoefficients(field, this.coefficients, other.coefficients),
    );
  }

  pow(exponent: number): Polynomial<T> {
    return power(polynomialRing(this.field), this, exponent);
  }

  /** this = quotient · divisor + remainder, with a remainder of lower degree than the divisor. */
  divide(divisor: Polynomial<T>): { quotient: Polynomial<T>; remainder: Polynomial<T> } {
    const { field } = this;
    requireSameField(field, divisor.field);
    if (divisor.isZero()) throw divisionByZero();
    if (divisor.isOne()) return { quotient: this, remainder: Polynomial.zero(field) };
    if (this.degree < divisor.degree) return { quotient: Polynomial.zero(field), remainder: this };
    const parts = divideCoefficients(field, this.coefficients, divisor.coefficients);
    return {
      quotient: new Polynomial(field, parts.quotient),
      remainder: new Polynomial(field, parts.remainder),
    };
  }

  quotient(divisor: Polynomial<T>): Polynomial<T> {
    return this.divide(divisor).quotient;
  }

  remainder(divisor: Polynomial<T>): Polynomial<T> {
    return this.divide(divisor).remainder;
  }

  divides(multiple: Polynomial<T>): boolean {
    return this.isZero() ? multiple.isZero() : multiple.remainder(this).isZero();
  }

  /** The multiple with leading coefficient 1. Zero stays zero. */
  monic(): Polynomial<T> {
    if (this.isZero() || this.isMonic()) return this;
    const { field, coefficients, leadingCoefficient } = this;
    const lower = divideEach(field, coefficients.slice(0, -1), leadingCoefficient);
    return new Polynomial(field, [...lower, field.one]);
  }

  /** The polynomial part of this · s^places. */
  shift(places: number): Polynomial<T> {
    if (places === 0 || this.isZero()) return this;
    const shifted = tabulate(this.degree + 1 + places, (k) => this.coefficient(k - places));
    return new Polynomial(this.field, shifted);
  }

  /** The terms below s^length. */
  truncate(length: number): Polynomial<T> {
    return new Polynomial(this.field, this.coefficients.slice(0, Math.max(length, 0)));
  }

  /** s^degree · p(1/s) */
  reverse(degree: number = this.degree): Polynomial<T> {
    return new Polynomial(
      this.field,
      tabulate(degree + 1, (k) => this.coefficient(degree - k)),
    );
  }

  derivative(): Polynomial<T> {
    const { field } = this;
    return this.map(field, (a, k) => field.mul(field.fromInteger(k), a)).shift(-1);
  }

  /** Conjugates each coefficient. */
  conjugate(): Polynomial<T> {
    return this.map(this.field, (a) => conjugate(this.field, a));
  }

  evaluate(at: T | PlainValue): T {
    const { field } = this;
    const point = fieldValue(field, at);
    return this.coefficients.reduceRight((v, a) => field.add(field.mul(v, point), a), field.zero);
  }

  /** p(inner(s)) */
  compose(inner: Polynomial<T>): Polynomial<T> {
    return this.coefficients.reduceRight(
      (value, a) => value.mul(inner).add(Polynomial.constant(this.field, a)),
      Polynomial.zero(this.field),
    );
  }

  /** The polynomial over `field` with each coefficient converted. */
  map<U>(field: Field<U>, convert: (coefficient: T, exponent: number) => U): Polynomial<U> {
    return new Polynomial(
      field,
      this.coefficients.map((a, k) => convert(a, k)),
    );
  }

  /** Highest power first, with explicit `*` and `^`. */
  toString(variable = 's'): string {
    const terms = this.coefficients.map((a, k): Term<T> => [a, formatPower(variable, k)]);
    return formatTerms(this.field, terms.reverse());
  }

  private combine(other: Polynomial<T>, operation: (a: T, b: T) => T): Polynomial<T> {
    requireSameField(this.field, other.field);
    if (other.isZero()) return this;
    const length = Math.max(this.degree, other.degree) + 1;
    return new Polynomial(
      this.field,
      tabulate(length, (k) => operation(this.coefficient(k), other.coefficient(k))),
    );
  }
}

/** The polynomials over a field, as a ring object for generic algorithms. */
export function polynomialRing<T>(field: Field<T>): Ring<Polynomial<T>> {
  return {
    zero: Polynomial.zero(field),
    one: Polynomial.one(field),
    add: (a, b) => a.add(b),
    sub: (a, b) => a.sub(b),
    neg: (a) => a.neg(),
    mul: (a, b) => a.mul(b),
    isZero: (a) => a.isZero(),
    equals: (a, b) => a.equals(b),
  };
}

function hasOnlyValues<T>(field: Field<T>, list: readonly unknown[]): list is readonly T[] {
  if (typeof field.zero === 'object') {
    for (let k = 0; k < list.length; k++) if (typeof list[k] !== 'object') return false;
    return true;
  }
  return list.length === 0 || typeof list[0] === typeof field.zero;
}

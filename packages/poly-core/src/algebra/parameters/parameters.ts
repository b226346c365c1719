import { maximum } from '../../base/arrays/sequences.js';
import { divisionByZero, PolymatError } from '../../base/runtime/error.js';
import { isImaginaryUnit } from '../fields/complex.js';
import {
  hasParameters,
  isComplexField,
  isFloatField,
  type Field,
  type FloatField,
  type ParameterField,
} from '../fields/field.js';
import type { Letters } from '../fields/letters.js';
import { formatQuotient } from '../fields/print.js';
import { requireExactField } from '../fields/requirements.js';
import { gcdWithCofactors } from '../multivariate/gcd.js';
import { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import { FRACTION_FREE_ENGINE } from './engine.js';

/** A quotient of coprime polynomials in the parameters, whose common constant factor is free. */
export interface ParameterFraction<Base> {
  readonly numerator: MultivariatePolynomial<Base>;
  readonly denominator: MultivariatePolynomial<Base>;
}

/** The field that `withParameters` makes. Variable k of its polynomials is `parameters[k]`. */
export interface FieldWithParameters<Base> extends ParameterField<ParameterFraction<Base>> {
  readonly base: Field<Base>;
  readonly symbols: ReadonlyMap<string, ParameterFraction<Base>>;
  /** A value of the base field. */
  embed(value: Base): ParameterFraction<Base>;
  /** The quotient in lowest terms. */
  fraction(
    numerator: MultivariatePolynomial<Base>,
    denominator?: MultivariatePolynomial<Base>,
  ): ParameterFraction<Base>;
  /** The value where the parameters, in order, have these values. A pole is `bad-input`. */
  evaluate(a: ParameterFraction<Base>, values: readonly Base[]): Base;
  /** Gives values to some of the parameters. A pole is `bad-input`. */
  substitute(
    a: ParameterFraction<Base>,
    values: Readonly<Record<string, Base>>,
  ): ParameterFraction<Base>;
}

/** Whether `withParameters` made the field, so that its values are `ParameterFraction`s. */
export function isFieldWithParameters(
  field: Field<unknown>,
): field is FieldWithParameters<unknown> {
  return hasParameters(field) && 'base' in field && 'fraction' in field;
}

/**
 * The rational functions of symbolic parameters over an exact field. A nonzero expression counts as
 * nonzero, so results hold for generic values. Conjugation treats the parameters as real.
 */
export function withParameters<Base>(
  base: Field<Base>,
  names: readonly string[],
): FieldWithParameters<Base> {
  requireExactField(base, 'A symbolic parameter');
  requireNewNames(base, names);
  return rationalFunctionsIn(base, names);
}

/**
 * The rational functions of several letters, so that a constant matrix over them is a matrix in all
 * these letters. Unlike `withParameters` it also takes `R` and `C`, where nothing is cancelled.
 */
export function rationalFunctionsIn<Base>(
  base: Field<Base>,
  names: readonly string[],
): FieldWithParameters<Base> {
  return functionsOver(base, names, new WeakMap());
}

/** The fields of the same letters that were derived from one another, by their coefficients. */
type Family = WeakMap<Field<unknown>, FieldWithParameters<unknown>>;

function functionsOver<Base>(
  base: Field<Base>,
  names: readonly string[],
  family: Family,
): FieldWithParameters<Base> {
  type Value = ParameterFraction<Base>;
  const parameters = [...names];
  const count = parameters.length;
  const unit = MultivariatePolynomial.constant(base, count, base.one);
  const whole = (numerator: MultivariatePolynomial<Base>): Value => ({
    numerator,
    denominator: unit,
  });
  const embed = (value: Base): Value => whole(MultivariatePolynomial.constant(base, count, value));
  const fraction = (numerator: typeof unit, denominator = unit): Value => {
    if (denominator.isZero()) throw divisionByZero();
    if (numerator.isZero()) return whole(numerator);
    const [above, below] = gcdWithCofactors(numerator, denominator).cofactors;
    return ofCoprime(above, below);
  };
  const symbols = new Map<string, Value>();
  for (const [name, value] of base.symbols ?? []) symbols.set(name, embed(value));
  parameters.forEach((name, k) =>
    symbols.set(name, whole(MultivariatePolynomial.variable(base, count, k))),
  );

  const field: FieldWithParameters<Base> & { readonly letters: Letters<Value> } = {
    name: base.name,
    characteristic: base.characteristic,
    exact: base.exact,
    engine: FRACTION_FREE_ENGINE,
    base,
    parameters,
    letters: lettersOver(base, parameters, family),
    symbols,
    zero: embed(base.zero),
    one: whole(unit),
    add,
    sub: (a, b) => add(a, neg(b)),
    neg,
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    isZero: (a) => a.numerator.isZero(),
    equals,
    fromInteger: (n) => embed(base.fromInteger(n)),
    format: (a) =>
      formatQuotient(a.numerator.toString(parameters), a.denominator.toString(parameters)),
    embed,
    fraction,
    evaluate(a, values) {
      if (values.length !== count) {
        throw new PolymatError(
          'bad-input',
          `${count} parameters cannot take ${values.length} values.`,
        );
      }
      return base.div(a.numerator.evaluate(values), a.denominator.evaluate(values));
    },
    substitute(a, values) {
      let { numerator, denominator } = a;
      for (const [name, value] of Object.entries(values)) {
        const index = parameters.indexOf(name);
        if (index < 0) throw new PolymatError('bad-input', `${name} is not a parameter.`);
        [numerator, denominator] = [
          numerator.substitute(index, value),
          denominator.substitute(index, value),
        ];
      }
      return fraction(numerator, denominator);
    },
    ...(isComplexField(base) && { imaginaryUnit: embed(base.imaginaryUnit), conjugate }),
    ...(isFloatField(base) && floatConstants(base, embed)),
  };
  family.set(base, field);
  return field;
}

function lettersOver<Base>(
  base: Field<Base>,
  names: readonly string[],
  family: Family,
): Letters<ParameterFraction<Base>> {
  const over = (other: Field<unknown>): FieldWithParameters<unknown> =>
    family.get(other) ?? functionsOver(other, names, family);
  return {
    base,
    over,
    convert(value, other, convert) {
      // Dividing doubles would round them a second time.
      const { numerator, denominator } = base.exact
        ? ofCoprime(value.numerator, value.denominator)
        : value;
      return over(other).fraction(numerator.map(other, convert), denominator.map(other, convert));
    },
    coefficients: ({ numerator, denominator }) =>
      [...numerator.terms, ...denominator.terms].map((term) => term.coefficient),
    degrees: ({ numerator, denominator }) =>
      denominator.degrees.map((degree, v) => Math.max(degree, numerator.degrees[v])),
  };
}

/** What reading an expression needs of a floating-point field. */
function floatConstants<T>(
  base: FloatField<T>,
  embed: (value: T) => ParameterFraction<T>,
): Pick<FloatField<ParameterFraction<T>>, 'abs' | 'fromNumber' | 'fromComplex' | 'toComplex'> {
  const size = ({ terms }: MultivariatePolynomial<T>): number =>
    maximum(
      terms.map(({ coefficient }) => base.abs(coefficient)),
      0,
    );
  return {
    abs: (a) => size(a.numerator) / size(a.denominator),
    fromNumber: (x) => embed(base.fromNumber(x)),
    fromComplex: (z) => embed(base.fromComplex(z)),
    toComplex({ numerator, denominator }) {
      if (!numerator.isConstant() || !denominator.isConstant()) {
        throw new PolymatError('bad-input', 'A number is needed, not a function of letters.');
      }
      return base.toComplex(base.div(numerator.leadingCoefficient, denominator.leadingCoefficient));
    },
  };
}

function equals<T>(a: ParameterFraction<T>, b: ParameterFraction<T>): boolean {
  const [first, second] = [a, b].map((f) => ofCoprime(f.numerator, f.denominator));
  return first.numerator.equals(second.numerator) && first.denominator.equals(second.denominator);
}

function requireNewNames(base: Field<unknown>, names: readonly string[]): void {
  if (hasParameters(base)) {
    throw new PolymatError('bad-input', 'The field has parameters already. Name them all at once.');
  }
  names.forEach((name, k) => {
    const isTaken = isImaginaryUnit(name) || base.symbols?.has(name) || names.indexOf(name) < k;
    if (!isTaken && /^\p{L}[\p{L}\d_]*$/u.test(name)) return;
    throw new PolymatError('bad-input', `${JSON.stringify(name)} cannot name a further parameter.`);
  });
}

function ofCoprime<T>(
  numerator: MultivariatePolynomial<T>,
  denominator: MultivariatePolynomial<T>,
): ParameterFraction<T> {
  const unit = denominator.field.inv(denominator.leadingCoefficient);
  return { numerator: numerator.scale(unit), denominator: denominator.scale(unit) };
}

/** Only a factor that the denominators share can cancel (Henrici). */
function add<T>(a: ParameterFraction<T>, b: ParameterFraction<T>): ParameterFraction<T> {
  if (a.numerator.isZero()) return b;
  if (b.numerator.isZero()) return a;
  if (a.denominator.equals(b.denominator))
    return cancel(a.numerator.add(b.numerator), a.denominator);
  const { gcd, cofactors } = gcdWithCofactors(a.denominator, b.denominator);
  const total = a.numerator.mul(cofactors[1]).add(b.numerator.mul(cofactors[0]));
  const { numerator, denominator } = cancel(total, gcd);
  return { numerator, denominator: cofactors[0].mul(cofactors[1]).mul(denominator) };
}

function cancel<T>(
  above: MultivariatePolynomial<T>,
  below: MultivariatePolynomial<T>,
): ParameterFraction<T> {
  if (below.isConstant()) return { numerator: above, denominator: below };
  if (above.isZero()) return { numerator: above, denominator: below.pow(0) };
  const [numerator, denominator] = gcdWithCofactors(above, below).cofactors;
  return { numerator, denominator };
}

function mul<T>(a: ParameterFraction<T>, b: ParameterFraction<T>): ParameterFraction<T> {
  if (a.numerator.isZero()) return a;
  if (b.numerator.isZero()) return b;
  const [first, second] = [cancel(a.numerator, b.denominator), cancel(b.numerator, a.denominator)];
  return {
    numerator: first.numerator.mul(second.numerator),
    denominator: first.denominator.mul(second.denominator),
  };
}

function neg<T>({ numerator, denominator }: ParameterFraction<T>): ParameterFraction<T> {
  return { numerator: numerator.neg(), denominator };
}

function inv<T>({ numerator, denominator }: ParameterFraction<T>): ParameterFraction<T> {
  if (numerator.isZero()) throw divisionByZero();
  return ofCoprime(denominator, numerator);
}

function conjugate<T>({ numerator, denominator }: ParameterFraction<T>): ParameterFraction<T> {
  return { numerator: numerator.conjugate(), denominator: denominator.conjugate() };
}

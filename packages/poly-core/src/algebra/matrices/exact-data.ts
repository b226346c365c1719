import { lazy, maximum } from '../../base/arrays/sequences.js';
import { Qi } from '../fields/complex.js';
import { isComplexField, type Field } from '../fields/field.js';
import { coefficientField, extendToLetters, lettersOf } from '../fields/letters.js';
import { Q } from '../fields/rationals.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction } from '../polynomials/rational-function.js';
import { mostDigits } from '../scalars/digits.js';
import { toComplex, toGaussian } from '../scalars/embedding.js';
import { DenseMatrix } from './dense-matrix.js';
import { Matrix } from './matrix.js';
import type { AnyMatrix } from './rational-matrix.js';

/** A value that carries its field. */
export type Algebraic<T = unknown> = AnyMatrix<T> | Polynomial<T> | RationalFunction<T>;

/** What a rounded value was made from. */
interface Origin {
  readonly exact: () => Algebraic;
  readonly digits: () => number;
}

/** By the entries or coefficients of the rounded value, which its copies in another time share. */
const origins = new WeakMap<object, Origin>();

export function isAlgebraic(value: unknown): value is Algebraic {
  const isScalar = value instanceof Polynomial || value instanceof RationalFunction;
  return isScalar || (value instanceof DenseMatrix && 'convert' in value);
}

/** The value with each of its coefficients converted into `base`. It keeps its letters. */
export function convertCoefficients<Value extends Algebraic>(
  value: Value,
  base: Field<unknown>,
  convertOne: (coefficient: unknown) => unknown,
): Value {
  const { field, convert } = extendToLetters(value.field, base, convertOne);
  const part = (p: Polynomial<unknown>): Polynomial<unknown> => p.map(field, (a) => convert(a));
  if (value instanceof Polynomial) return part(value) as Value;
  if (value instanceof RationalFunction)
    return RationalFunction.of(part(value.numerator), part(value.denominator)) as Value;
  return value.convert(field, convert) as Value;
}

/** The lists of all coefficients of a value. */
export function coefficientLists<T>(value: Algebraic<T>): (readonly T[])[] {
  if (value instanceof Matrix) return [value.entries];
  if (value instanceof Polynomial) return [value.coefficients];
  if (value instanceof RationalFunction)
    return [value.numerator.coefficients, value.denominator.coefficients];
  return value.entries.flatMap((entry) => coefficientLists<T>(entry));
}

/**
 * Lets a value in `R` or `C` keep the exact one that it was made from, and the most digits among
 * the numbers that were typed for that.
 */
export function keepExactData<Value extends Algebraic>(
  rounded: Value,
  exact: () => Algebraic,
  digits: () => number,
): Value {
  origins.set(keyOf(rounded), { exact: lazy(exact), digits: lazy(digits) });
  return rounded;
}

/** Whether a rounded value keeps more than its doubles say. */
export function hasExactData(value: Algebraic): boolean {
  return origins.has(keyOf(value));
}

/** The field of the exact data: `Q` for `R`, `Q(i)` for `C`, and an exact field itself. */
export function exactField(field: Field<unknown>): Field<unknown> {
  if (field.exact) return field;
  const base = isComplexField(field) ? Qi : Q;
  return lettersOf(field)?.over(base) ?? base;
}

/** What a value was made from, over `exactField`. Otherwise a double means its shortest decimal. */
export function exactData<Value extends Algebraic>(value: Value): Value {
  const { field } = value;
  if (field.exact) return value;
  const target = exactField(field);
  const kept = origins.get(keyOf(value))?.exact();
  if (kept?.field === target && kept.constructor === value.constructor) {
    if (!(kept instanceof DenseMatrix && value instanceof DenseMatrix)) return kept as Value;
    if (kept.rows === value.rows) return kept.withTimebase(value.timebase) as Value;
  }
  const base = coefficientField(field);
  return convertCoefficients(value, exactField(base), (a) => shortestDecimal(base, a));
}

/** A value of `R` or `C` in its `exactField`. */
export function shortestDecimal(field: Field<unknown>, value: unknown): unknown {
  const letters = lettersOf(field);
  if (letters) {
    const { base } = letters;
    return letters.convert(value, exactField(base), (a) => shortestDecimal(base, a));
  }
  const decimal = toGaussian(field, value, 0);
  return isComplexField(field) ? decimal : decimal.re;
}

/** The most digits among the numbers that were typed for a value in `R` or `C`; 0 if it is exact. */
export function typedDigits(value: Algebraic): number {
  if (value.field.exact) return 0;
  const origin = origins.get(keyOf(value));
  if (origin) return origin.digits();
  return digitsOfDoubles(value);
}

/** The most digits that the shortest decimals of a value's doubles have. */
export function digitsOfDoubles(value: Algebraic): number {
  const partsOf = (coefficient: unknown): number[] =>
    Object.values(toComplex(coefficientField(value.field), coefficient));
  const letters = lettersOf(value.field);
  const lists = coefficientLists(value).map((list) =>
    letters ? list.flatMap(letters.coefficients) : list,
  );
  const doubles = isComplexField(value.field) ? lists.map((list) => list.flatMap(partsOf)) : lists;
  return maximum((doubles as number[][]).map(mostDigits));
}

function keyOf(value: Algebraic): object {
  return value instanceof DenseMatrix ? value.entries : value;
}

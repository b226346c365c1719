import { Fraction } from 'fraction.js';
import {
  isComplexField,
  isFloatField,
  type Field,
  type FloatField,
} from '../../algebra/fields/field.js';
import { coefficientField } from '../../algebra/fields/letters.js';
import { rationalToNumber } from '../../algebra/fields/rationals.js';
import {
  exactData,
  exactField,
  isAlgebraic,
  typedDigits,
  type Algebraic,
} from '../../algebra/matrices/exact-data.js';
import { roundOnce } from '../../algebra/matrices/round-once.js';
import { maximum } from '../../base/arrays/sequences.js';

/** The matrices and polynomials in a value, in its arrays and in its records. */
export function algebraicParts(value: unknown): Algebraic[] {
  if (isAlgebraic(value)) return [value];
  return isContainer(value) ? Object.values(value).flatMap(algebraicParts) : [];
}

/** A copy of a value, with each matrix and polynomial in it converted. */
export function mapAlgebraic<Value>(value: Value, convert: (part: Algebraic) => Algebraic): Value {
  if (isAlgebraic(value)) return convert(value) as Value;
  return mapMembers(value, (member) => mapAlgebraic(member, convert));
}

/** A value with each matrix and polynomial in `R` or `C` as it was typed, over `Q` or `Q(i)`. */
export function exactValues<Value>(value: Value): Value {
  return mapAlgebraic(value, exactData);
}

/** The most digits among the numbers that were typed for a value. */
export function digitsOfValues(value: unknown): number {
  return maximum(algebraicParts(value).map(typedDigits));
}

/**
 * An exact result in `R` or `C`. Its matrices and polynomials keep their exact data, and the digits
 * of their source. Its roots lose their `exact`, which would stand over rounded values.
 */
export function roundValues<Value>(
  value: Value,
  field: FloatField<unknown>,
  digits: () => number,
): Value {
  if (value instanceof Fraction) return rationalToNumber(value) as Value;
  if (isAlgebraic(value))
    return isRoundedTo(field, value.field) ? roundOnce(value, field, digits) : value;
  const plain = isContainer(value) && 'multiplicity' in value ? withoutExact(value) : value;
  return mapMembers(plain, (member) => roundValues(member, field, digits));
}

/** An exact result in the field of the data that it was computed from, which may be exact too. */
export function inFieldOfData<Value>(value: Value, field: Field<unknown>, data: unknown): Value {
  return isFloatField(field) ? roundValues(value, field, () => digitsOfValues(data)) : value;
}

function isRoundedTo(field: Field<unknown>, source: Field<unknown>): boolean {
  return coefficientField(source) === exactField(field) || (source.exact && isComplexField(field));
}

function withoutExact<Root extends object>(root: Root): Root {
  return Object.fromEntries(Object.entries(root).filter(([name]) => name !== 'exact')) as Root;
}

/** An array or a record, but not a field, which is a record too. */
function isContainer(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || 'fromInteger' in value) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

function mapMembers<Value>(value: Value, convert: (member: unknown) => unknown): Value {
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return value.map(convert) as Value;
  const members = Object.entries(value).map(([name, member]) => [name, convert(member)]);
  return Object.fromEntries(members) as Value;
}

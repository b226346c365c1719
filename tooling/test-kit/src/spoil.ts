import {
  DenseMatrix,
  Fraction,
  Polynomial,
  Q,
  RationalFunction,
  type Field,
} from '@polymat/poly-core';

/** A near miss: the value with its first leaf changed, or `undefined` if it has no leaf. */
export function spoil(value: unknown): unknown {
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'number') return value + 1;
  if (typeof value === 'bigint') return value + 1n;
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Fraction) return Q.add(value, Q.one);
  if (value instanceof Polynomial) return value.add(Polynomial.one(value.field));
  if (value instanceof RationalFunction) {
    return value.add(RationalFunction.of(Polynomial.one(value.field as Field<unknown>)));
  }
  if (value instanceof DenseMatrix) {
    if (value.entries.length === 0) return undefined;
    const { ring } = value;
    return value.map((entry, i, j) => (i + j === 0 ? ring.add(entry, ring.one) : entry));
  }
  for (const [key, item] of Object.entries(value)) {
    const spoiled = key === 'field' ? undefined : spoil(item);
    if (spoiled === undefined) continue;
    const copy: object = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value));
    return Object.assign(copy, value, { [key]: spoiled });
  }
  return undefined;
}

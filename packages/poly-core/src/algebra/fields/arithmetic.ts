import { isComplexField, type Field, type Ring } from './field.js';

/** The complex conjugate; in a field without `i`, the value itself. */
export function conjugate<T>(field: Field<T>, a: T): T {
  return isComplexField(field) ? field.conjugate(a) : a;
}

/** The power with a nonnegative exponent, by repeated squaring. */
export function power<T>(ring: Ring<T>, base: T, exponent: number): T {
  if (exponent <= 1) return exponent === 0 ? ring.one : base;
  const root = power(ring, base, Math.floor(exponent / 2));
  const square = ring.mul(root, root);
  return exponent % 2 === 0 ? square : ring.mul(square, base);
}

export function sumOf<T>(ring: Ring<T>, terms: readonly T[]): T {
  return terms.reduce((total, term) => ring.add(total, term), ring.zero);
}

/** The product, by halves, so that the factors of each step have like sizes. */
export function productOf<T>(ring: Ring<T>, factors: readonly T[]): T {
  if (factors.length <= 1) return factors.length === 0 ? ring.one : factors[0];
  const half = factors.length >> 1;
  return ring.mul(productOf(ring, factors.slice(0, half)), productOf(ring, factors.slice(half)));
}

export const integerRing: Ring<bigint> = {
  zero: 0n,
  one: 1n,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  neg: (a) => -a,
  mul: (a, b) => a * b,
  isZero: (a) => a === 0n,
  equals: (a, b) => a === b,
};

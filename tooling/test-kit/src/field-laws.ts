import {
  isComplexField,
  isFloatField,
  isOrderedField,
  PolymatError,
  Qi,
  scalar,
  type Field,
  type GaussianRational,
} from '@polymat/poly-core';
import { elements } from './arbitraries.js';
import fc from 'fast-check';

type Law<T> = (a: T, b: T, c: T) => boolean;

const EMBEDDING_BITS = 200;
/** The random values are below 2 to this power, and may magnify an error by as much. */
const VALUE_BITS = 50;

/** Tests the laws that polymat relies on, on random values. Throws with the first that fails. */
export function assertFieldLaws<T>(field: Field<T>): void {
  const values = elements(field);
  for (const [name, law] of Object.entries(lawsOf(field))) {
    const { failed, counterexample } = fc.check(fc.property(values, values, values, law));
    if (!failed) continue;
    const witnesses = counterexample?.map((a) => field.format(a)).join(', ');
    throw new Error(`${field.name} breaks the law "${name}" for a, b, c = ${witnesses}.`);
  }
}

function lawsOf<T>(field: Field<T>): Record<string, Law<T>> {
  const { zero, one } = field;
  const add = (a: T, b: T): T => field.add(a, b);
  const mul = (a: T, b: T): T => field.mul(a, b);
  const same = (a: T, b: T): boolean =>
    isFloatField(field) ? field.abs(field.sub(a, b)) < 1e-10 : field.equals(a, b);

  return {
    'a + b = b + a': (a, b) => same(add(a, b), add(b, a)),
    '(a + b) + c = a + (b + c)': (a, b, c) => same(add(add(a, b), c), add(a, add(b, c))),
    'a·b = b·a': (a, b) => same(mul(a, b), mul(b, a)),
    '(a·b)·c = a·(b·c)': (a, b, c) => same(mul(mul(a, b), c), mul(a, mul(b, c))),
    'a·(b + c) = a·b + a·c': (a, b, c) => same(mul(a, add(b, c)), add(mul(a, b), mul(a, c))),
    'a + 0 = a·1 = a': (a) => same(add(a, zero), a) && same(mul(a, one), a),
    'a − b = a + (−b)': (a, b) => same(field.sub(a, b), add(a, field.neg(b))),
    'a = b exactly if a − b is zero': (a, b) =>
      field.isZero(field.sub(a, a)) && field.equals(a, b) === field.isZero(field.sub(a, b)),
    'b·(a / b) = a and b·b⁻¹ = 1': (a, b) =>
      field.isZero(b) || (same(mul(b, field.div(a, b)), a) && same(mul(b, field.inv(b)), one)),
    'a / 0 is refused': (a) => refuses(() => field.div(a, zero)) && refuses(() => field.inv(zero)),
    'integers add up': () =>
      same(add(field.fromInteger(-2), field.fromInteger(3n)), one) &&
      field.isZero(field.fromInteger(field.characteristic)),
    'a printed value reads back': (a) => field.equals(scalar(field, field.format(a)), a),
    'conjugation keeps products, and i² = −1': (a, b) =>
      !isComplexField(field) ||
      (same(field.conjugate(mul(a, b)), mul(field.conjugate(a), field.conjugate(b))) &&
        same(mul(field.imaginaryUnit, field.imaginaryUnit), field.neg(one))),
    'the embedding keeps sums and products, to the bits that are asked for': (a, b) => {
      const image = (value: T): GaussianRational =>
        field.embedding?.approximate(value, EMBEDDING_BITS) ?? Qi.zero;
      const keepsProduct = (x: T, y: T): boolean =>
        isSmall(Qi.sub(image(mul(x, y)), Qi.mul(image(x), image(y))));
      return (
        isSmall(Qi.sub(image(add(a, b)), Qi.add(image(a), image(b)))) &&
        keepsProduct(a, b) &&
        [...(field.symbols?.values() ?? [])].every((symbol) => keepsProduct(symbol, symbol)) &&
        (!field.embedding || isSmall(Qi.sub(image(one), Qi.one)))
      );
    },
    'the order goes by differences': (a, b) =>
      !isOrderedField(field) ||
      (Math.sign(field.compare(a, b)) === Math.sign(field.compare(field.sub(a, b), zero)) &&
        field.compare(mul(a, a), zero) >= 0),
  };
}

function refuses(action: () => unknown): boolean {
  try {
    action();
    return false;
  } catch (error) {
    return error instanceof PolymatError && error.code === 'bad-input';
  }
}

function isSmall({ re, im }: GaussianRational): boolean {
  return [re, im].every(({ n, d }) => n << BigInt(EMBEDDING_BITS - VALUE_BITS) < d);
}

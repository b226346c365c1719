import type { Fraction } from 'fraction.js';
import { sum } from '../../base/arrays/sequences.js';
import { bitLength } from '../../base/integers/bits.js';
import { pollArithmetic } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { power } from '../fields/arithmetic.js';
import { chooseEngine } from '../fields/engine.js';
import type { Field, Ring } from '../fields/field.js';
import { overCommonDenominator, rational } from '../fields/rationals.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { MaxHeap } from './max-heap.js';

/** coefficient · x₁^exponents[0] · x₂^exponents[1] ⋯ */
export interface MultivariateTerm<T> {
  readonly exponents: readonly number[];
  readonly coefficient: T;
}

/** Nonzero terms in descending lexicographic order. */
export type Terms<T> = readonly MultivariateTerm<T>[];

/** The most pairs of terms in one product, with long coefficients counted once for each word. */
const MOST_PAIRS = 40_000_000;

/** The lexicographic order. */
export function compareExponents(a: readonly number[], b: readonly number[]): number {
  for (let v = 0; v < a.length; v++) if (a[v] !== b[v]) return a[v] - b[v];
  return 0;
}

/** The highest exponent of each variable, in a list of at least one term. */
export function degreesOf(terms: Terms<unknown>): number[] {
  const degrees = [...terms[0].exponents];
  for (const { exponents } of terms) {
    for (let v = 0; v < degrees.length; v++) degrees[v] = Math.max(degrees[v], exponents[v]);
  }
  return degrees;
}

/** The terms of p as a polynomial in variable v of several. */
export function termsOf<T>(p: Polynomial<T>, variableCount = 1, v = 0): MultivariateTerm<T>[] {
  const none = new Array<number>(variableCount).fill(0);
  return p.coefficients
    .map((coefficient, k) => ({ exponents: none.with(v, k), coefficient }))
    .filter(({ coefficient }) => !p.field.isZero(coefficient))
    .reverse();
}

export function monomialAt<T>(ring: Ring<T>, exponents: readonly number[], point: readonly T[]): T {
  let value = ring.one;
  for (let v = 0; v < exponents.length; v++) {
    if (exponents[v] === 0 || point[v] === ring.one) continue;
    value = ring.mul(value, power(ring, point[v], exponents[v]));
  }
  return value;
}

export function addTerms<T>(field: Field<T>, a: Terms<T>, b: Terms<T>): Terms<T> {
  pollArithmetic(a.length + b.length);
  const total: MultivariateTerm<T>[] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    const order = compareExponents(a[i].exponents, b[j].exponents);
    if (order !== 0) {
      total.push(order > 0 ? a[i++] : b[j++]);
      continue;
    }
    const { exponents } = a[i];
    const coefficient = field.add(a[i++].coefficient, b[j++].coefficient);
    if (!field.isZero(coefficient)) total.push({ exponents, coefficient });
  }
  return total.concat(a.slice(i), b.slice(j));
}

/** The product of two nonzero polynomials. */
export function multiplyTerms<T>(field: Field<T>, a: Terms<T>, b: Terms<T>): Terms<T> {
  if (a.length > 1 && b.length > 1) {
    const engines = { generic: multiplyGeneric<T>, rational: multiplyRationals };
    return chooseEngine(field, engines)(field, a, b);
  }
  const [[single], others] = a.length === 1 ? [a, b] : [b, a];
  pollArithmetic(others.length);
  return others
    .map(({ exponents, coefficient }) => ({
      exponents: exponents.map((exponent, v) => exponent + single.exponents[v]),
      coefficient: field.mul(coefficient, single.coefficient),
    }))
    .filter(({ coefficient }) => !field.isZero(coefficient));
}

type Arithmetic<T> = Pick<Ring<T>, 'add' | 'mul' | 'isZero'>;

function multiplyGeneric<T>(ring: Arithmetic<T>, a: Terms<T>, b: Terms<T>): Terms<T> {
  requireFewPairs(a.length * b.length);
  const other = degreesOf(b);
  const { pack, unpack } = packing(degreesOf(a).map((degree, v) => degree + other[v]));
  const keys = b.map(({ exponents }) => pack(exponents));
  const sums = new Map<Key, T>();
  for (const { exponents, coefficient } of a) {
    pollArithmetic(b.length);
    const offset = pack(exponents);
    for (let j = 0; j < b.length; j++) {
      const key = offset + keys[j];
      const product = ring.mul(coefficient, b[j].coefficient);
      const known = sums.get(key);
      sums.set(key, known === undefined ? product : ring.add(known, product));
    }
  }
  return [...sums]
    .filter((entry) => !ring.isZero(entry[1]))
    .sort((x, y) => (x[0] < y[0] ? 1 : -1))
    .map((entry) => ({ exponents: unpack(entry[0]), coefficient: entry[1] }));
}

const WORDS: Arithmetic<number> = {
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  isZero: (a) => a === 0,
};

const INTEGERS: Arithmetic<bigint> = {
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  isZero: (a) => a === 0n,
};

function multiplyRationals(_: unknown, a: Terms<Fraction>, b: Terms<Fraction>): Terms<Fraction> {
  const [left, right] = [a, b].map((terms) => {
    const { numerators, denominator } = overCommonDenominator(terms.map((t) => t.coefficient));
    const cleared = terms.map(({ exponents }, k) => ({ exponents, coefficient: numerators[k] }));
    return { cleared, denominator, words: 1 + bitLength(numerators[terms.length >> 1]) / 64 };
  });
  requireFewPairs(a.length * b.length * Math.max(left.words, right.words));
  const denominator = left.denominator * right.denominator;
  return multiplyIntegers(left.cleared, right.cleared).map((term) => ({
    exponents: term.exponents,
    coefficient: rational(term.coefficient, denominator),
  }));
}

/** In doubles where no sum can pass 2⁵³, since each bigint is an allocation. */
function multiplyIntegers(a: Terms<bigint>, b: Terms<bigint>): Terms<bigint | number> {
  const [x, y] = [a, b].map((terms) =>
    terms.map(({ exponents, coefficient }) => ({ exponents, coefficient: Number(coefficient) })),
  );
  const norm = (terms: Terms<number>): number =>
    Math.sqrt(sum(terms.map((term) => term.coefficient ** 2)));
  return norm(x) * norm(y) < 2 ** 52
    ? multiplyGeneric(WORDS, x, y)
    : multiplyGeneric(INTEGERS, a, b);
}

function requireFewPairs(pairs: number): void {
  if (pairs <= MOST_PAIRS) return;
  const message = 'An expression in several letters grows too large. Give values to some of them.';
  throw new PolymatError('limit', message);
}

/** The quotient of two nonzero polynomials, or `undefined` if there is a remainder. */
export function divideTerms<T>(field: Field<T>, a: Terms<T>, b: Terms<T>): Terms<T> | undefined {
  const [degrees, lowered] = [degreesOf(a), degreesOf(b)];
  const { pack, unpack } = packing(degrees);
  const keys = b.map(({ exponents }) => pack(exponents));
  const inverse = field.inv(b[0].coefficient);
  const remainder = new Map(a.map(({ exponents, coefficient }) => [pack(exponents), coefficient]));
  const pending = new MaxHeap([...remainder.keys()]);
  const quotient: MultivariateTerm<T>[] = [];
  for (let top = pending.pop(); top !== undefined; top = pending.pop()) {
    const leading = remainder.get(top) as T;
    remainder.delete(top);
    if (field.isZero(leading)) continue;
    const exponents = unpack(top).map((exponent, v) => exponent - b[0].exponents[v]);
    if (exponents.some((e, v) => e < 0 || e + lowered[v] > degrees[v])) return undefined;
    const coefficient = field.mul(leading, inverse);
    quotient.push({ exponents, coefficient });
    pollArithmetic(b.length);
    const offset = top - keys[0];
    for (let j = 1; j < b.length; j++) {
      const key = offset + keys[j];
      const known = remainder.get(key);
      if (known === undefined) pending.push(key);
      remainder.set(key, field.sub(known ?? field.zero, field.mul(coefficient, b[j].coefficient)));
    }
  }
  return quotient;
}

/** Exponents as the digits of one integer. Past 2⁵³ it is a bigint, which adds and compares alike. */
type Key = number;

/** Kronecker's substitution, for exponents up to these degrees. It keeps sums and their order. */
function packing(degrees: readonly number[]): {
  pack: (exponents: readonly number[]) => Key;
  unpack: (key: Key) => number[];
} {
  const fits = Number.isSafeInteger(degrees.reduce((count, degree) => count * (degree + 1), 1));
  const toKey = (fits ? Number : BigInt) as (n: number) => Key;
  const radices = degrees.map((degree) => toKey(degree + 1));
  return {
    pack: (exponents) => exponents.reduce((key, e, v) => key * radices[v] + toKey(e), toKey(0)),
    unpack(key) {
      const exponents = [...degrees];
      for (let v = degrees.length - 1, rest = key; v >= 0; v--) {
        const digit = rest % radices[v];
        exponents[v] = Number(digit);
        rest = (rest - digit) / radices[v];
      }
      return exponents;
    },
  };
}

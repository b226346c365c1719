import type { Fraction } from 'fraction.js';
import type { Field } from '../fields/field.js';
import { binaryLogarithm } from '../integers/bits.js';
import { integerLcm } from '../integers/gcd.js';
import { rationalParts } from './number-fields.js';
import type { Stack } from './stack.js';

/** Says of some values that `scale` times each is an integer of size at most 2^bits. */
export interface Bound {
  readonly scale: bigint;
  readonly bits: number;
}

/** More than the rounding error of a logarithm of a sum. */
const ROUNDING = 1e-4;

/** The bound of products with one factor, or 1 in its place, within each of the given bounds. */
export function productBound(...bounds: readonly Bound[]): Bound {
  return bounds.reduce((a, b) => ({ scale: a.scale * b.scale, bits: a.bits + b.bits }), {
    scale: 1n,
    bits: 0,
  });
}

/** The bound of 1 and of the sum of the sizes of the values. */
export function sumBound<T>(field: Field<T>, values: readonly T[]): Bound {
  const stack = { rows: 1, columns: 1, length: values.length, values };
  return lineBound(measure(field, stack), [0]);
}

/**
 * The bound of the coefficients of all minors of a square polynomial matrix, or with `pencil` of
 * those of sI minus it. On the unit circle no entry exceeds the sum of the sizes of its
 * coefficients, no minor the product of the lengths of its rows (Hadamard), and no coefficient the
 * largest value. Each row has its own denominator; the columns are taken if they do better.
 */
export function minorBound<T>(field: Field<T>, A: Stack<readonly T[]>, pencil = false): Bound {
  const sizes = measure(field, A);
  const n = A.rows;
  for (let k = 0; k < n && pencil; k++) sizes.logs[k * n + k] = addLogs(sizes.logs[k * n + k], 0);
  const along = (lineStride: number, entryStride: number): Bound => {
    const lines: Bound[] = [];
    const line = new Array<number>(n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) line[j] = i * lineStride + j * entryStride;
      lines.push(lineBound(sizes, line));
    }
    return productBound(...lines);
  };
  const [byRows, byColumns] = [along(n, 1), along(1, n)];
  return byRows.bits <= byColumns.bits ? byRows : byColumns;
}

/** For each entry, its least denominator and log₂ of the sum of the sizes of its coefficients. */
interface Sizes {
  readonly denominators: bigint[];
  readonly logs: Float64Array;
}

function measure<T>(field: Field<T>, { rows, columns, values }: Stack<readonly T[]>): Sizes {
  const count = rows * columns;
  const denominators = new Array<bigint>(count).fill(1n);
  const logs = new Float64Array(count).fill(-Infinity);
  for (const part of rationalParts(field, values)) {
    for (let k = 0; k < part.length; k++) {
      const value = part[k];
      if (value.n === 0n) continue;
      const entry = k % count;
      if (value.d !== 1n) denominators[entry] = integerLcm(denominators[entry], value.d);
      logs[entry] = addLogs(logs[entry], logOf(value));
    }
  }
  return { denominators, logs };
}

function logOf({ n, d }: Fraction): number {
  return d === 1n ? binaryLogarithm(n) : binaryLogarithm(n) - binaryLogarithm(d);
}

/** log₂(2^a + 2^b) */
function addLogs(a: number, b: number): number {
  const larger = Math.max(a, b);
  const smaller = Math.min(a, b);
  if (smaller === -Infinity) return larger;
  return larger + Math.log2(1 + Math.exp(Math.LN2 * (smaller - larger)));
}

/** The bound of 1 and of the Euclidean length of the listed entries. */
function lineBound({ denominators, logs }: Sizes, line: readonly number[]): Bound {
  let scale = 1n;
  let logOfSquares = -Infinity;
  for (const entry of line) {
    if (denominators[entry] !== 1n) scale = integerLcm(scale, denominators[entry]);
    logOfSquares = addLogs(logOfSquares, 2 * logs[entry]);
  }
  return { scale, bits: binaryLogarithm(scale) + Math.max(logOfSquares / 2, 0) + ROUNDING };
}

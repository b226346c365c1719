import type { Fraction } from 'fraction.js';
import type { Field } from '../fields/field.js';
import { binaryLogarithm } from '../integers/bits.js';
import { integerGcd, integerLcm } from '../integers/gcd.js';
import { maximum, sum, tabulate } from '../runtime/sequences.js';
import { rationalParts } from './number-fields.js';
import type { Stack } from './stack.js';

/** Says of some values that `scale` times each is an integer of size at most 2^bits. */
export interface Bound {
  readonly scale: bigint;
  readonly bits: number;
  /** Divisors of the scale that suffice for the first, the second, … of equal runs of values. */
  readonly grades?: readonly bigint[];
}

const UNIT: Bound = { scale: 1n, bits: 0 };
/** Sizes below this are summed as doubles, and the others by their logarithms. */
const HUGE = 1e290;
/** More than the rounding error of a logarithm of a sum. */
const ROUNDING = 1e-4;

/** The bound of products with one factor, or 1 in its place, within each bound. Only the first may have grades. */
export function productBound(first: Bound, ...others: readonly Bound[]): Bound {
  const factor = others.reduce((product, { scale }) => product * scale, 1n);
  return {
    scale: first.scale * factor,
    bits: first.bits + sum(others.map(({ bits }) => bits)),
    grades: first.grades?.map((grade) => grade * factor),
  };
}

/** The bound of 1 and of the sum of the sizes of the values. */
export function sumBound<T>(field: Field<T>, values: readonly T[]): Bound {
  let scale = 1n;
  let total = 0;
  let extreme = -Infinity;
  for (const part of rationalParts(field, values)) {
    for (const value of part) {
      if (value.d !== 1n) scale = integerLcm(scale, value.d);
      const size = Number(value.n) / Number(value.d);
      if (size > 0 && size < HUGE) total += size;
      else if (value.n !== 0n) extreme = addLogs(extreme, logOf(value));
    }
  }
  const bits = Math.max(addLogs(extreme, Math.log2(total)), 0);
  return { scale, bits: binaryLogarithm(scale) + bits + ROUNDING };
}

/**
 * The bound of the coefficients of all minors of a square polynomial matrix.
 * On the unit circle no entry exceeds the sum of the sizes of its
 * coefficients, no minor the product of the lengths of its rows (Hadamard), and no coefficient the
 * largest value. Each row has its own denominator; the columns are taken if they do better.
 */
export function minorBound<T>(field: Field<T>, A: Stack<readonly T[]>): Bound {
  return productBound(UNIT, ...hadamardFactors(measure(field, A), A.rows));
}

/** The same for sI − A, with a constant A. The coefficient of sᵏ has at most n − k of its entries. */
export function pencilBound<T>(field: Field<T>, A: Stack<readonly T[]>): Bound {
  const sizes = measure(field, A);
  const n = A.rows;
  for (let k = 0; k < n; k++) sizes.logs[k * n + k] = addLogs(sizes.logs[k * n + k], 0);
  const factors = hadamardFactors(sizes, n);
  const { scale, bits } = productBound(UNIT, ...factors);
  const common = factors.reduce((multiple, factor) => integerLcm(multiple, factor.scale), 1n);
  const grades = [1n];
  for (let k = 0; k < n; k++) grades.push(grades[k] * integerGcd(scale / grades[k], common));
  return { scale, bits, grades: grades.reverse() };
}

/** The bound of the entries of A⁰, …, A^(count − 1): the powers of the largest sum of a row. */
export function powerBound<T>(field: Field<T>, A: Stack<readonly T[]>, count: number): Bound {
  const n = A.rows;
  const rows = tabulate(n, (i) => sumBound(field, A.values.slice(i * n, (i + 1) * n)));
  const common = rows.reduce((multiple, row) => integerLcm(multiple, row.scale), 1n);
  const bits = rows.map((row) => row.bits + binaryLogarithm(common / row.scale));
  const grades = [1n];
  while (grades.length < count) grades.push(common * grades[grades.length - 1]);
  return { scale: grades[grades.length - 1], bits: maximum(bits, 0) * (grades.length - 1), grades };
}

/** The bounds of the rows, or those of the columns if their product is less. */
function hadamardFactors(sizes: Sizes, n: number): Bound[] {
  const byRows = tabulate(n, (i) => lineBound(sizes, i * n, 1, n));
  const byColumns = tabulate(n, (j) => lineBound(sizes, j, n, n));
  const total = (lines: Bound[]): number => sum(lines.map(({ bits }) => bits));
  return total(byRows) <= total(byColumns) ? byRows : byColumns;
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

/** The bound of 1 and of the Euclidean length of `count` entries that lie a stride apart. */
function lineBound(sizes: Sizes, first: number, stride: number, count: number): Bound {
  const { denominators, logs } = sizes;
  const end = first + stride * count;
  let scale = 1n;
  let largest = 0;
  for (let k = first; k < end; k += stride) {
    if (denominators[k] !== 1n) scale = integerLcm(scale, denominators[k]);
    largest = Math.max(largest, logs[k]);
  }
  let squares = 0;
  for (let k = first; k < end; k += stride) squares += Math.exp(2 * Math.LN2 * (logs[k] - largest));
  const length = Math.max(largest + Math.log2(squares) / 2, 0);
  return { scale, bits: binaryLogarithm(scale) + length + ROUNDING };
}

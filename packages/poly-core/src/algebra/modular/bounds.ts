import type { Fraction } from 'fraction.js';
import { maximum, sum, tabulate } from '../../base/arrays/sequences.js';
import { binaryLogarithm } from '../../base/integers/bits.js';
import { integerGcd, integerLcm } from '../../base/integers/gcd.js';
import type { Field } from '../fields/field.js';
import type { Stack } from '../residues/stack.js';
import { rationalParts } from './number-fields.js';
import { rationalList, type RationalList } from './rational-list.js';

/** Says of some values that `scale` times each is an integer of size at most 2^bits. */
export interface Bound {
  readonly scale: bigint;
  readonly bits: number;
  /** Divisors of the scale that suffice for the first, the second, … of equal runs of values. */
  readonly grades?: readonly bigint[];
}

const UNIT: Bound = { scale: 1n, bits: 0 };
/** Sizes between this and its reciprocal are summed as doubles, and the others by their logarithms. */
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
  const { logs, parts } = measure(field, values, 1);
  const scale = parts.flatMap((part) => part.denominators).reduce(integerLcm);
  return { scale, bits: binaryLogarithm(scale) + Math.max(logs[0], 0) + ROUNDING };
}

/**
 * The bound of the coefficients of all minors of a square polynomial matrix.
 * On the unit circle no entry exceeds the sum of the sizes of its
 * coefficients, no minor the product of the lengths of its rows (Hadamard), and no coefficient the
 * largest value. Each row has its own denominator; the columns are taken if they do better.
 */
export function minorBound<T>(field: Field<T>, A: Stack<readonly T[]>): Bound {
  return productBound(
    UNIT,
    ...hadamardFactors(measure(field, A.values, A.rows * A.columns), A.rows),
  );
}

/** The same for sI − A, with a constant A. The coefficient of sᵏ has at most n − k of its entries. */
export function pencilBound<T>(field: Field<T>, A: Stack<readonly T[]>): Bound {
  const n = A.rows;
  const sizes = measure(field, A.values, n * n);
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

/** The coefficients of some entries, and for each entry log₂ of the sum of their sizes. */
interface Sizes {
  readonly parts: readonly RationalList[];
  readonly logs: Float64Array;
}

/** The values list a coefficient of each of `count` entries, then the next one, and so on. */
function measure<T>(field: Field<T>, values: readonly T[], count: number): Sizes {
  const totals = new Float64Array(count);
  const logs = new Float64Array(count).fill(-Infinity);
  const parts = rationalParts(field, values).map((part) => {
    const list = rationalList(part);
    const { numerators, places } = list;
    const denominators = list.denominators.map(Number);
    for (let k = 0; k < part.length; k++) {
      if (numerators[k] === 0) continue;
      const size = Math.abs(numerators[k]) / denominators[places[k]];
      if (size > 1 / HUGE && size < HUGE) totals[k % count] += size;
      else logs[k % count] = addLogs(logs[k % count], logOf(part[k]));
    }
    return list;
  });
  for (let k = 0; k < count; k++) logs[k] = addLogs(logs[k], Math.log2(totals[k]));
  return { parts, logs };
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
function lineBound({ parts, logs }: Sizes, first: number, stride: number, count: number): Bound {
  const end = first + stride * count;
  let scale = 1n;
  for (const { denominators, places } of parts) {
    if (denominators.length === 1) continue;
    const used = new Set<number>();
    for (let power = 0; power < places.length; power += logs.length) {
      for (let k = first; k < end; k += stride) used.add(places[power + k]);
    }
    for (const place of used) scale = integerLcm(scale, denominators[place]);
  }
  let largest = 0;
  for (let k = first; k < end; k += stride) largest = Math.max(largest, logs[k]);
  let squares = 0;
  for (let k = first; k < end; k += stride) squares += Math.exp(2 * Math.LN2 * (logs[k] - largest));
  const length = Math.max(largest + Math.log2(squares) / 2, 0);
  return { scale, bits: binaryLogarithm(scale) + length + ROUNDING };
}

import { lettersOf } from '../../algebra/fields/letters.js';
import { coefficientLists, type Algebraic } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { toComplex } from '../../algebra/scalars/embedding.js';
import { maximum, sum } from '../../base/arrays/sequences.js';
import { algebraicParts } from './conversions.js';

/**
 * Exact work of this many operations on residues takes a fraction of a second, and so is simply
 * done. That is a model of some 80 states with full doubles, or of 110 with short decimals.
 */
export const QUICK_WORK = 1e8;

/** This much takes tens of seconds, and is done only where doubles have failed: some 300 states. */
export const MOST_WORK = 2e10;

const PRIME_BITS = 24;
const BITS_PER_DIGIT = Math.log2(10);

/**
 * An estimate of the operations that exact work on the data takes. It is that of a determinant of
 * size n and degree d: n³ at each of d + 1 points and d² to interpolate, for each prime that
 * Hadamard's bound asks for.
 */
export function exactWork(data: unknown, digits: number): number {
  const parts = algebraicParts(data);
  const size = maximum(parts.map(sizeOf));
  const degree = sum(parts.map((part) => (degreeOf(part) + 1) * pointsForLetters(part) - 1));
  const bits = digits * BITS_PER_DIGIT + maximum(parts.map(bitsOfRange));
  const primes = Math.ceil(((size + degree) * bits) / PRIME_BITS);
  return primes * (size ** 3 * (degree + 1) + degree ** 2);
}

function sizeOf(part: Algebraic): number {
  return 'rows' in part ? Math.max(part.rows, part.columns) : 1;
}

/** A bound on the degree of the minors, once the denominators of each row are cleared. */
function degreeOf(part: Algebraic): number {
  if (part instanceof Matrix) return 0;
  const highest = maximum(coefficientLists(part).map(({ length }) => length - 1));
  const lines = 'rows' in part ? Math.min(part.rows, part.columns) : 1;
  const poles = part instanceof RationalMatrix ? part.entries.map((f) => f.denominator.degree) : [];
  return Math.max(lines * highest, sum(poles));
}

/** Further letters multiply the points: each by the degree of the minors in it, and one more. */
function pointsForLetters(part: Algebraic): number {
  const letters = lettersOf(part.field);
  if (!letters) return 1;
  const lines = 'rows' in part ? Math.min(part.rows, part.columns) : 1;
  const degrees = coefficientLists(part).flat().map(letters.degrees);
  const highest = degrees.reduce((most, own) => own.map((d, v) => Math.max(d, most[v] ?? 0)), []);
  return highest.reduce((points, degree) => points * (lines * degree + 1), 1);
}

/** Over a common denominator, the entries of a constant matrix gain the bits of their spread. */
function bitsOfRange(part: Algebraic): number {
  if (!(part instanceof Matrix) || lettersOf(part.field)) return 0;
  let [least, most] = [Infinity, 0];
  for (const entry of part.entries) {
    if (entry === 0) continue;
    const { re, im } = toComplex(part.field, entry);
    const size = Math.abs(re) + Math.abs(im);
    if (size > 0) [least, most] = [Math.min(least, size), Math.max(most, size)];
  }
  return most === 0 ? 0 : Math.log2(most) - Math.log2(least);
}

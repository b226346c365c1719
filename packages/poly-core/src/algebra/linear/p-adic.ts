import type { Fraction } from 'fraction.js';
import { complement, range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { overCommonDenominator } from '../fields/rationals.js';
import type { Matrix } from '../matrices/matrix.js';
import { modularPrimes } from '../modular/primes.js';
import { reconstructModulo } from '../modular/reconstruction.js';
import { residueEchelon, residueRankProfile } from '../residues/echelon.js';
import { toResidues, type Residues } from '../residues/modulo.js';
import { residueProduct, selectResidues, type ResidueMatrix } from '../residues/product.js';

/** Lifting pays from this rank on, with at most one other column for so many pivots. */
const LEAST_RANK = 24;
const PIVOTS_PER_COLUMN = 8;
/** With entries below this, over the size, a matrix times a digit is exact in doubles. */
const ROW_BOUND = 2 ** 28;

/**
 * Dixon's p-adic lifting, for short entries and few dependent columns: one inverse modulo p, and
 * then two thin products for each digit. Offers `accept` the pivots and the other entries of what
 * may be the echelon form. Gives `null` if A does not suit the method, or if p is unlucky.
 */
export function liftEchelonPAdically<Result>(
  A: Matrix<Fraction>,
  accept: (pivots: number[], free: Fraction[]) => Result | null,
  context: Context,
): Result | null {
  const suits = (rank: number): boolean =>
    rank >= LEAST_RANK && PIVOTS_PER_COLUMN * (A.columns - rank) <= rank;
  const M = suits(Math.min(A.rows, A.columns)) ? shortIntegerRows(A) : null;
  if (!M) return null;
  const p = modularPrimes().next().value;
  const reduced = (N: ResidueMatrix): ResidueMatrix => ({
    ...N,
    entries: toResidues(N.entries, p),
  });
  const { rows, columns: pivots } = residueRankProfile(reduced(M), p, context);
  const others = complement(pivots, A.columns);
  if (!suits(rows.length)) return null;
  if (others.length === 0) return accept(pivots, []);

  const S = selectResidues(M, rows, pivots);
  const inverse = residueInverse(reduced(S), p, context);
  const residual = selectResidues(M, rows, others);
  const digits: Residues[] = [];
  // By Hadamard's bound no minor has more than 28 bits a row, and a fraction has two of them.
  const enough = 3 * rows.length;
  for (let wanted = 1; digits.length < enough; wanted = Math.min(1.25 * wanted + 1, enough)) {
    while (digits.length < wanted) {
      poll(context, 'digits', digits.length);
      const digit = residueProduct(inverse, reduced(residual), p, context);
      const { entries } = residueProduct(S, digit, 0, context);
      entries.forEach((value, k) => (residual.entries[k] = (residual.entries[k] - value) / p));
      digits.push(digit.entries);
    }
    const free = reconstructDigits(digits, p, context);
    const result = free && accept(pivots, free);
    if (result) return result;
  }
  return null;
}

/** The rows without their denominators, or `null` if an entry is too long. */
function shortIntegerRows(A: Matrix<Fraction>): ResidueMatrix | null {
  const entries = new Float64Array(A.entries.length);
  for (let i = 0; i < A.rows; i++) {
    const row = overCommonDenominator(A.row(i)).numerators.map(Number);
    if (row.some((entry) => Math.abs(entry) * A.columns > ROW_BOUND)) return null;
    entries.set(row, i * A.columns);
  }
  return { rows: A.rows, columns: A.columns, entries };
}

function residueInverse(S: ResidueMatrix, p: number, context: Context): ResidueMatrix {
  const n = S.rows;
  const entries = new Float64Array(2 * n * n);
  for (let i = 0; i < n; i++) {
    entries.set(S.entries.subarray(i * n, (i + 1) * n), 2 * i * n);
    entries[2 * i * n + n + i] = 1;
  }
  return { ...S, entries: residueEchelon({ rows: n, columns: 2 * n, entries }, p, context).free };
}

/** The rationals with these digits in base p. One entry is tried before all are. */
function reconstructDigits(
  digits: readonly Residues[],
  p: number,
  context: Context,
): Fraction[] | null {
  const powers = [1n];
  while (powers.length <= digits.length) powers.push(BigInt(p) * powers[powers.length - 1]);
  const join = (entry: number, first: number, count: number): bigint => {
    if (count === 1) return BigInt(digits[first][entry]);
    const half = count >> 1;
    return join(entry, first, half) + powers[half] * join(entry, first + half, count - half);
  };
  const reconstruct = (entries: number[]): Fraction[] | null => {
    const integers = entries.map((entry) => join(entry, 0, digits.length));
    return reconstructModulo(integers, powers[digits.length], context);
  };
  const count = digits[0].length;
  return reconstruct([count - 1]) && reconstruct(range(count));
}

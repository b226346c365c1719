import { maximum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';
import { scaleLines } from '../dense/kernels.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { minimize, normalEquations, type FitProblem } from './normal-equations.js';

/**
 * The units in which the logarithms of the nonzero entries are least in the mean square (Curtis
 * and Reid 1972, Ward 1981). Other units only shift x and t, so the scaled data stays the same.
 *
 * An entry below the tolerance beside the largest of its layer may be noise, which must not be
 * scaled up. It gets its full weight only if the units of the others bring it back into range.
 */
export function fitExponents(
  problem: FitProblem,
  context: Context,
): { units: number[]; time: number } {
  const { count } = problem;
  const cutoff = Math.log2(rankTolerance(count, context));
  const first = normalEquations(problem, cutoff, null);
  let x = minimize(first, problem, context);
  const second = first.faints > 0 ? normalEquations(problem, cutoff, x) : first;
  if (second.faints < first.faints) x = minimize(second, problem, context);
  return { units: Array.from(x.subarray(0, count)), time: x[count] };
}

/** A fresh matrix whose entry (i, j) is that of M times 2^(columns[j] − rows[i] + shift). */
export function rescale(
  M: Dense,
  rows: readonly number[],
  columns: readonly number[],
  shift = 0,
): Dense {
  const result = M.copy();
  rescaleInPlace(result, rows, columns, shift);
  return result;
}

export function rescaleInPlace(
  M: Dense,
  rows: readonly number[],
  columns: readonly number[],
  shift = 0,
): void {
  // Large exponents are applied in equal parts, so that no product leaves the range on the way.
  const lines = [rows.map((exponent) => shift - exponent), columns];
  const parts = Math.ceil(maximum(lines.flat().map(Math.abs), 0) / 500);
  for (let part = 0; part < parts; part++) {
    const share = (exponent: number): number =>
      2 ** (Math.round((exponent * (part + 1)) / parts) - Math.round((exponent * part) / parts));
    scaleLines(M, lines[0].map(share), lines[1].map(share));
  }
}

/** The exponent of the power of 2 that is nearest to a norm; 0 for a norm of 0. */
export function exponentOf(norm: number): number {
  return norm > 0 ? Math.round(Math.log2(norm)) : 0;
}

export function negated(exponents: readonly number[]): number[] {
  return exponents.map((exponent) => -exponent);
}

import {
  hasCapability,
  hasNearMiss,
  maximum,
  polynomialGcd,
  roots,
  sortRoots,
  type Context,
  type Polynomial,
  type RootsResult,
  type Time,
} from '@polymat/poly-core';
import { mapRows, nameRows, type PolesZerosResult, type Rows } from './result.js';
import { cancellationWarning, fragileWarning, improperWarning } from './warnings.js';

/** What each exact method of `polesZeros` finds. */
export interface ExactPoints<T> {
  readonly rank: number;
  readonly isProper: boolean;
  readonly polynomials: Rows<Polynomial<T>>;
}

/** A relative distance that rounded data would explain. */
const NEAR = 1e-9;

/** Adds the roots, the verdicts and the warnings to the polynomials. */
export function exactResult<T>(
  { rank, isProper, polynomials }: ExactPoints<T>,
  time: Time,
  context: Context,
): PolesZerosResult<T> {
  const improper = isProper ? [] : [improperWarning()];
  if (!hasCapability(polynomials.poles.field, 'embedding')) {
    const rows = mapRows(polynomials, (polynomial) => ({ polynomial }));
    return { rank, ...nameRows(rows), warnings: improper };
  }
  const locate = rootFinder<T>(time, context);
  const rows = mapRows(polynomials, (polynomial, kind) => ({
    polynomial,
    ...(kind === 'invariant'
      ? locateMultiple(polynomial, polynomials.zeros, locate, context)
      : locate(polynomial)),
  }));
  const largestPole = maximum(
    rows.poles.roots.map(({ re, im }) => Math.hypot(re, im)),
    0,
  );
  const isFragile = hasNearMiss([rows.poles, rows.zeros], NEAR * largestPole, time, context);
  const hidesInstability = [rows.input, rows.output].some((row) => row && !row.stable);
  return {
    rank,
    ...nameRows(rows),
    stable: rows.poles.stable,
    minimumPhase: rows.zeros.stable,
    warnings: [
      ...(hidesInstability ? [cancellationWarning(time)] : []),
      ...improper,
      ...(isFragile ? [fragileWarning()] : []),
    ],
  };
}

type RootFinder<T> = (p: Polynomial<T>) => RootsResult;

/** `roots`, which solves no polynomial twice. */
function rootFinder<T>(time: Time, context: Context): RootFinder<T> {
  const solved = new Map<Polynomial<T>, RootsResult>();
  return (p) => {
    for (const [known, result] of solved) if (known.equals(p)) return result;
    const result = roots(p, { time }, context);
    solved.set(p, result);
    return result;
  };
}

/** The roots of a multiple of a polynomial that is solved already. */
function locateMultiple<T>(
  multiple: Polynomial<T>,
  solved: Polynomial<T>,
  locate: RootFinder<T>,
  context: Context,
): RootsResult {
  if (multiple.degree === solved.degree) return locate(multiple);
  const cofactor = multiple.quotient(solved);
  if (!polynomialGcd(solved, cofactor, context).isOne()) return locate(multiple);
  const [old, added] = [locate(solved), locate(cofactor)];
  return { roots: sortRoots([...old.roots, ...added.roots]), stable: old.stable && added.stable };
}

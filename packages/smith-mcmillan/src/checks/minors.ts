import {
  characteristicPolynomial,
  determinant,
  poll,
  Polynomial,
  polynomialGcd,
  range,
  type Context,
  type Field,
  type Model,
  type PolynomialMatrix,
  type Random,
} from '@polymat/poly-core';
import { project, randomMatrix } from '../diagonal/projection.js';

/** Where random combinations of minors come from. */
export interface Draws {
  readonly random: Random;
  readonly context: Context;
}

const MAGNITUDE = 2 ** 20;

/** So many that the combinations share a chance factor with a probability below 1e-12. */
function drawLimit({ characteristic }: Field<unknown>): number {
  return characteristic > 0n && characteristic < 1000n ? 350 : 8;
}

/** In a small field, a wrong claim often fits one combination by chance. */
function leastDraws({ characteristic }: Field<unknown>): number {
  if (characteristic === 0n) return 1;
  return characteristic === 2n ? 40 : Math.ceil(14 / Math.log2(Number(characteristic) / 2));
}

function leastMinors(M: PolynomialMatrix<unknown>, size: number): number {
  return M.rows === size && M.columns === size ? 1 : leastDraws(M.field);
}

/** Random combinations of the minors of a size; the determinant alone, if that is the only one. */
function* minorCombinations(
  M: PolynomialMatrix<unknown>,
  size: number,
  { random, context }: Draws,
): Generator<Polynomial<unknown>> {
  if (size > Math.min(M.rows, M.columns)) return;
  const count = M.rows === size && M.columns === size ? 1 : drawLimit(M.field);
  for (let draw = 0; draw < count; draw++) {
    poll(context, 'combinations of minors', draw);
    yield determinant(project(M, size, MAGNITUDE, random, context), context);
  }
}

/**
 * Whether `divisor` is the monic gcd of the minors of a size, by its definition. If the gcd is
 * known to have no other roots than those of `suspects`, one combination mostly settles it.
 */
export function isMinorsGcd(
  M: PolynomialMatrix<unknown>,
  size: number,
  divisor: Polynomial<unknown>,
  draws: Draws,
  suspects: Polynomial<unknown> = Polynomial.zero(M.field),
): boolean {
  const combinations = minorCombinations(M, size, draws);
  return isGcdOf(combinations, leastMinors(M, size), divisor, suspects, draws.context);
}

/** The same for the largest minors of [sI − A, B]. Each det(sI − A − B·K) is a combination of them. */
export function isPencilGcd(
  { A, B }: Pick<Model<unknown>, 'A' | 'B'>,
  divisor: Polynomial<unknown>,
  { random, context }: Draws,
  suspects: Polynomial<unknown>,
): boolean {
  const { field } = A;
  function* closedLoops(): Generator<Polynomial<unknown>> {
    for (let draw = 0; draw < drawLimit(field); draw++) {
      poll(context, 'combinations of minors', draw);
      const K = randomMatrix(field, B.columns, A.rows, MAGNITUDE, random);
      yield characteristicPolynomial(A.add(B.mul(K, context)), context);
    }
  }
  return isGcdOf(closedLoops(), leastDraws(field), divisor, suspects, context);
}

/** Takes at least the `least` first combinations. */
function isGcdOf(
  combinations: Iterable<Polynomial<unknown>>,
  least: number,
  divisor: Polynomial<unknown>,
  suspects: Polynomial<unknown>,
  context: Context,
): boolean {
  if (!divisor.isMonic()) return false;
  let excess = suspects;
  let isNonzero = false;
  let owed = least;
  for (const combination of combinations) {
    const { quotient, remainder } = combination.divide(divisor);
    if (!remainder.isZero()) return false;
    excess = polynomialGcd(excess, quotient, context);
    isNonzero ||= !combination.isZero();
    if (--owed <= 0 && isNonzero && excess.isOne()) return true;
  }
  return false;
}

/** Whether this is the highest degree among the minors of a size. */
export function isMinorsDegree(
  M: PolynomialMatrix<unknown>,
  size: number,
  degree: number,
  draws: Draws,
): boolean {
  let highest = -1;
  let owed = leastMinors(M, size);
  for (const combination of minorCombinations(M, size, draws)) {
    highest = Math.max(highest, combination.degree);
    if (--owed <= 0 && highest >= degree) break;
  }
  return highest === degree && degree >= 0;
}

/**
 * The sizes whose minors pin down a chain of invariants. The order of their gcd at a point is
 * convex in the size, so a run of equal invariants needs only its two ends.
 */
export function decidingSizes(count: number, repeats: (k: number) => boolean): number[] {
  const isInside = (k: number): boolean => k < count - 1 && repeats(k) && repeats(k + 1);
  return range(count)
    .filter((k) => !isInside(k))
    .map((k) => k + 1);
}

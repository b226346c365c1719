// Each method inverts a polynomial matrix. With aₜ the last nonzero coefficient of det(λI − A) and Bᵣ
// the first zero matrix from Bₜ on, the index is k = r − t and Aᴰ = Aᵏ·(−Bₜ₋₁)ᵏ⁺¹/aₜᵏ⁺¹.
import {
  byArithmetic,
  KroneckerSubstitution,
  outerInverse,
  poll,
  power,
  rankProfile,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { numericalIndex } from '../floating/decisions.js';
import { outerInverseAt, prefersPoints } from '../floating/outer-inverse.js';
import { withoutRounding } from '../floating/rounding.js';
import { interpolate, interpolateQuotient } from '../fourier/interpolate.js';
import type { PointwiseProblem } from '../fourier/problem.js';
import { adjugateOf } from '../inverse/adjugate.js';
import type { MatrixQuotient, TermMatrix } from '../letters/alphabet.js';
import {
  applyPower,
  characteristicCoefficients,
  hornerMatrix,
} from '../recursion/constant-formulas.js';
import {
  lastNonzero,
  PRODUCTS,
  requireDivision,
  traceRecursion,
  type Product,
  type TraceSequence,
} from '../recursion/trace-recursion.js';

/** The index k, and the rank t of Aᵏ. */
interface Core {
  readonly index: number;
  readonly rank: number;
}

export type DrazinQuotient = MatrixQuotient & Core;

/** The fastest method that is right for A: the outer inverse along Aᵏ. */
export function drazinOf(A: TermMatrix, context: Context): DrazinQuotient {
  return byArithmetic(A.field, { exact: exactDrazin, floating: floatDrazin })(A, context);
}

function exactDrazin(A: TermMatrix, context: Context): DrazinQuotient {
  let W = A.identity(A.rows);
  for (let index = 0, profile = rankProfile(W, context); ; index++) {
    poll(context, 'powers', index, A.rows);
    const next = W.mul(A, context);
    const nextProfile = rankProfile(next, context);
    if (nextProfile.rows.length === profile.rows.length) {
      const quotient = outerInverse(A, W, profile, context) as MatrixQuotient;
      return { ...quotient, index, rank: profile.rows.length };
    }
    [W, profile] = [next, nextProfile];
  }
}

function floatDrazin(A: TermMatrix, context: Context): DrazinQuotient {
  const core = numericalIndex(A, context);
  const { index, rank } = core;
  if (rank === 0) return nilpotent(A, index);
  if (index === 0) return { ...adjugateOf(A, context), ...core };
  const degrees = A.minorDegrees(rank).map((degree) => degree * (index + 1));
  if (!prefersPoints(A, rank, new KroneckerSubstitution(degrees), context)) {
    return roundedByTraces(A, core, PRODUCTS.auto, context);
  }
  const at = <U>([M]: readonly Matrix<U>[]): U[] =>
    outerInverseAt(M, applyPower(M, index - 1, M), rank);
  return {
    ...interpolateQuotient({ matrices: [A], degrees, factors: rank * (index + 1), at }, context),
    ...core,
  };
}

/** Vologiannidis and Karampetakis (2002), theorem 5. */
export function drazinByTraces(A: TermMatrix, context: Context): DrazinQuotient {
  const multiply = PRODUCTS.leverrier;
  requireDivision(A.field, A.rows, 'leverrier');
  return byArithmetic(A.field, {
    exact: () => exactByTraces(A, multiply, context),
    floating: () => roundedByTraces(A, numericalIndex(A, context), multiply, context),
  })();
}

function exactByTraces(A: TermMatrix, multiply: Product, context: Context): DrazinQuotient {
  const sequence = traceRecursion(A, multiply, context);
  const rank = lastNonzero(sequence.a);
  const index = sequence.B.length - 1 - rank;
  return { ...fromSequence(A, sequence, { index, rank }, multiply, context), index, rank };
}

function roundedByTraces(
  A: TermMatrix,
  core: Core,
  multiply: Product,
  context: Context,
): DrazinQuotient {
  const compute = ([M]: readonly TermMatrix[]): MatrixQuotient =>
    fromSequence(M, traceRecursion(M, multiply, context, core.rank), core, multiply, context);
  return { ...withoutRounding([A], compute, context), ...core };
}

function fromSequence(
  A: TermMatrix,
  { a, B }: TraceSequence,
  { index, rank }: Core,
  multiply: Product,
  context: Context,
): MatrixQuotient {
  if (rank === 0) return nilpotent(A, index);
  let N = B[rank - 1].neg();
  const step = multiply(A, N, context);
  for (let k = 0; k < index; k++) N = multiply(step, N, context);
  return { N, denominator: a[rank].pow(index + 1) };
}

/** Vologiannidis and Karampetakis (2002), section 4. */
export function drazinByFourier(A: TermMatrix, context: Context): DrazinQuotient {
  if (A.rows === 0) return nilpotent(A, 0);
  const findCore = byArithmetic(A.field, { exact: coreByFourier, floating: numericalIndex });
  const { index, rank } = findCore(A, context);
  if (rank === 0) return nilpotent(A, index);
  const at = <U>([M]: readonly Matrix<U>[]): U[] => {
    const a = characteristicCoefficients(M);
    const B = hornerMatrix(M, a, rank - 1).neg();
    return [power(M.field, a[rank], index + 1), ...applyPower(M.mul(B), index, B).entries];
  };
  const degrees = A.minorDegrees(rank).map((degree) => degree * (index + 1));
  return {
    ...interpolateQuotient({ matrices: [A], degrees, factors: rank * (index + 1), at }, context),
    index,
    rank,
  };
}

/** Steps 1 to 3: interpolates the aⱼ, and then Bₜ, Bₜ₊₁, … until one is zero. Bₙ always is. */
function coreByFourier(A: TermMatrix, context: Context): Core {
  const n = A.rows;
  const upTo = (j: number): Omit<PointwiseProblem, 'count' | 'at'> => ({
    matrices: [A],
    degrees: A.minorDegrees(j),
    factors: j,
  });
  const rank = lastNonzero(
    interpolate({ ...upTo(n), count: n + 1, at: ([M]) => characteristicCoefficients(M) }, context),
  );
  const vanishes = (j: number): boolean => {
    const at = <U>([M]: readonly Matrix<U>[]): U[] => [
      ...hornerMatrix(M, characteristicCoefficients(M), j).entries,
    ];
    return interpolate({ ...upTo(j), count: n * n, at }, context).every((entry) => entry.isZero());
  };
  let first = rank;
  while (first < n && !vanishes(first)) first++;
  return { index: first - rank, rank };
}

function nilpotent(A: TermMatrix, index: number): DrazinQuotient {
  const { zero, one } = A.ring;
  return { N: A.map(() => zero), denominator: one, index, rank: 0 };
}

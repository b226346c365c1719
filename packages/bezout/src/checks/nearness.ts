import {
  C,
  check,
  checkProduct,
  checkWithinBound,
  singularValues,
  sum,
  toFloats,
  towardsRight,
  type Check,
  type Complex,
  type Context,
  type PolynomialMatrix,
  type Settings,
} from '@polymat/poly-core';
import type { ApproximateGcdOptions, ApproximateGcdResult } from '../nearness/approximate-gcd.js';
import { takeEquations, type SystemEquations } from '../nearness/equations.js';
import { normOfAll } from '../nearness/pair.js';
import type {
  UncontrollabilityDistanceOptions,
  UncontrollabilityDistanceResult,
} from '../nearness/uncontrollability-distance.js';

interface NoisyPair extends ApproximateGcdOptions {
  readonly A: PolynomialMatrix<unknown>;
  readonly B: PolynomialMatrix<unknown>;
  readonly degree: number;
}

export function checkApproximateGcd(
  { A, B, degree, side }: NoisyPair,
  result: ApproximateGcdResult<unknown>,
  { context }: Omit<Settings, 'method'>,
): Check[] {
  const [R, A1, B1, Ahat, Bhat] = [result.R, result.A1, result.B1, result.Ahat, result.Bhat].map(
    towardsRight(side ?? 'right'),
  );
  return [
    checkProduct('R divides Ahat and Bhat', [A1.above(B1), R], Ahat.above(Bhat), {
      ...context,
      tolerance: undefined,
    }),
    check(
      'R is monic, of the given degree',
      R.degree === degree && R.coefficient(degree).isIdentity(),
    ),
    ...checkDistance([A, B], [result.Ahat, result.Bhat], result.distance),
  ];
}

export function checkUncontrollabilityDistance(
  equations: SystemEquations<unknown>,
  { keepLeading }: UncontrollabilityDistanceOptions,
  { Dl, Nl, distance, point }: UncontrollabilityDistanceResult<unknown>,
  { context }: Omit<Settings, 'method'>,
): Check[] {
  const data = takeEquations(equations, context);
  const top = data.Dl.degree;
  const isKept = toFloats(data.Dl.coefficient(top), C).equals(toFloats(Dl.coefficient(top), C));
  return [
    checkRankDrop([data.Dl, data.Nl], [Dl, Nl], point, context),
    ...checkDistance([data.Dl, data.Nl], [Dl, Nl], distance),
    ...(keepLeading || data.isPencil ? [check('the leading coefficient is kept', isKept)] : []),
  ];
}

type Pair = readonly PolynomialMatrix<unknown>[];

function inC(pair: Pair): PolynomialMatrix<Complex>[] {
  return pair.map((M) => toFloats(M, C));
}

function coefficientCount(pair: Pair): number {
  return sum(pair.map((M) => M.entries.length * (M.degree + 1)));
}

/** The nearby pair is part of the answer, so these identities hold to rounding whatever the tolerance. */
function checkDistance(given: Pair, nearby: Pair, distance: number): Check[] {
  const [data, found] = [inC(given), inC(nearby)];
  const moved = normOfAll(
    C,
    data.map((M, k) => M.sub(found[k])),
  );
  return [
    checkWithinBound(
      'the data have moved by distance',
      Math.abs(moved - distance) / normOfAll(C, data),
      { size: coefficientCount(given) },
    ),
    check(
      'no degree has grown',
      found.every((M, k) => M.degree <= Math.max(data[k].degree, 0)),
    ),
  ];
}

function checkRankDrop(given: Pair, nearby: Pair, point: Complex, context: Context): Check {
  // Outside the unit circle the reversed polynomials are evaluated, which cannot overflow.
  const [D, N] = inC(nearby).map((M, k) =>
    C.abs(point) <= 1
      ? M.evaluate(point)
      : M.map((p) => p.reverse(Math.max(given[k].degree, 0))).evaluate(C.inv(point)),
  );
  const least = singularValues(D.beside(N), context)[D.rows - 1];
  return checkWithinBound('[Dl Nl] loses rank at the point', least / normOfAll(C, inC(given)), {
    size: coefficientCount(given),
  });
}

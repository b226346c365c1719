import {
  maximum,
  check,
  constantRank,
  convolutionMatrix,
  sum,
  tabulate,
  type Check,
  type PolynomialMatrix,
  type Shape,
} from '@polymat/poly-core';
import type { IntegerInvariants } from '../invariants/integer-invariants.js';
import type { Image, ImageChecker } from './image.js';
import { decidingSizes, isMinorsDegree } from './minors.js';

/** The finite poles and zeros, counted with their multiplicities. */
export interface FiniteCounts {
  readonly poles: number;
  readonly zeros: number;
}

export function checkIndexSum(
  shape: Shape,
  rank: number,
  { poles, zeros }: FiniteCounts,
  integers: IntegerInvariants,
): Check {
  const { infinitePoleOrders, infiniteZeroOrders, leftIndices, rightIndices } = integers;
  return check(
    'the index sum theorem',
    leftIndices.length === shape.rows - rank &&
      rightIndices.length === shape.columns - rank &&
      poles + sum(infinitePoleOrders) ===
        zeros + sum([...infiniteZeroOrders, ...leftIndices, ...rightIndices]),
  );
}

/** The k highest orders of growth at infinity add up to the highest degree of a k × k minor. */
export function checkInfiniteOrders<T>(
  rank: number,
  { infinitePoleOrders, infiniteZeroOrders }: IntegerInvariants,
  inImage: ImageChecker<T>,
): Check {
  const regular = rank - infinitePoleOrders.length - infiniteZeroOrders.length;
  const growths = [
    ...infinitePoleOrders.toReversed(),
    ...tabulate(regular, () => 0),
    ...infiniteZeroOrders.map((order) => -order),
  ];
  return inImage('the orders at infinity fit the minors', (image) => {
    const { N, denominator } = image.fraction();
    const repeats = (k: number): boolean => k > 0 && growths[k] === growths[k - 1];
    const holdsAt = (size: number): boolean =>
      isMinorsDegree(N, size, size * denominator.degree + sum(growths.slice(0, size)), image);
    return regular >= 0 && decidingSizes(rank, repeats).every(holdsAt);
  });
}

/** The index sum theorem settles a single index, and the largest of several. */
export function checkMinimalIndices<T>(
  { leftIndices, rightIndices }: IntegerInvariants,
  inImage: ImageChecker<T>,
): Check[] {
  if (leftIndices.length + rightIndices.length < 2) return [];
  return [
    inImage('the indices count the null vectors', (image) => {
      const { N } = image.fraction();
      return (
        countsNullVectors(N, rightIndices, image) &&
        countsNullVectors(N.transpose(), leftIndices, image)
      );
    }),
  ];
}

/** Indices ν leave Σ max(0, d + 1 − ν) independent null vectors of degree at most d. */
function countsNullVectors<T>(
  N: PolynomialMatrix<unknown>,
  indices: readonly number[],
  { context }: Image<T>,
): boolean {
  // That count is convex in d, and the theorem fixes its last line. Its corners settle the rest.
  const largest = maximum(indices);
  const corners = new Set(indices.flatMap((index) => [index - 1, index]));
  return [...corners]
    .filter((degree) => degree >= 0 && degree < largest)
    .every((degree) => {
      const T = convolutionMatrix(N, degree);
      const wanted = sum(indices.map((index) => Math.max(degree + 1 - index, 0)));
      return T.columns - constantRank(T, context) === wanted;
    });
}

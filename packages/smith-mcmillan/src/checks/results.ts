import type { Polynomial } from '@polymat/poly-core';
import {
  byArithmetic,
  check,
  describeSystem,
  requireNoMisspeltOptions,
  sum,
  tabulate,
  takeSystem,
  type Check,
  type Context,
  type System,
  type SystemLike,
  type Time,
} from '@polymat/poly-core';
import type { McmillanDegreeResult } from '../degree/mcmillan-degree.js';
import { multiply } from '../diagonal/diagonal.js';
import type { StructureResult } from '../structure/structure.js';
import type { SystemInvariants, SystemInvariantsOptions } from '../structure/system-invariants.js';
import { mapRows, rowsOf, type PolesZerosResult, type Row } from '../zeros/result.js';
import { checkDiagonal, checkRankBound } from './diagonal.js';
import { checkFloatDegree } from './floating.js';
import { imageChecker } from './image.js';
import { checkIndexSum, checkInfiniteOrders, checkMinimalIndices } from './integers.js';
import { checkExactPoints, checkRoundedPoints, exactPolynomials } from './points.js';
import { checkInfiniteDegree, checkPolePolynomial, checkZeroPolynomial } from './poles.js';
import { countRoots } from './roots.js';

export function checkMcmillanDegree<T>(
  system: System<T>,
  { degree, finiteDegree, polePolynomial }: McmillanDegreeResult<T>,
  context: Context,
): Check[] {
  const { field } = describeSystem(system);
  const counted = (holds: boolean): Check =>
    check('finiteDegree counts the poles', degree >= finiteDegree && holds);
  const exact = (): Check[] => {
    if (!polePolynomial) return [counted(false)];
    const inImage = imageChecker(system, field, context);
    return [
      counted(polePolynomial.degree === finiteDegree),
      checkPolePolynomial(polePolynomial, inImage),
      checkInfiniteDegree(degree - finiteDegree, inImage),
    ];
  };
  const floating = (): Check[] => [
    counted(!polePolynomial || polePolynomial.degree === finiteDegree),
    ...checkFloatDegree(system, degree - finiteDegree, polePolynomial, context),
  ];
  return byArithmetic(field, { exact, floating })();
}

export function checkPolesZeros<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  context: Context,
): Check[] {
  const { field } = describeSystem(system);
  const checker = byArithmetic(field, {
    exact: checkExactPolesZeros,
    floating: checkRoundedPoints,
  });
  return checker(system, result, time, context);
}

function checkExactPolesZeros<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  context: Context,
): Check[] {
  const inImage = imageChecker(system, describeSystem(system).field, context);
  const { poles, zeros } = exactPolynomials(system, result);
  return [
    ...checkRankBound(system, result.rank, inImage),
    checkPolePolynomial(poles, inImage),
    checkZeroPolynomial(poles, zeros, result.rank, inImage),
    ...checkExactPoints(system, result, time, inImage, context),
  ];
}

export function checkStructure<T>(
  system: System<T>,
  result: StructureResult<T>,
  context: Context,
): Check[] {
  const { field, outputs, inputs } = describeSystem(system);
  const { rank, factors } = result;
  // The highest orders stand in the last numerator and in the first denominator.
  const chain = (side: 'poleOrders' | 'zeroOrders'): Polynomial<T>[] =>
    tabulate(rank, (k) =>
      multiply(
        field,
        factors.map((item) => item.factor.pow(item[side].at(k - rank) ?? 0)),
      ),
    );
  const count = (side: 'poleOrders' | 'zeroOrders'): number =>
    sum(factors.map((item) => item.factor.degree * sum(item[side])));
  const inImage = imageChecker(system, field, context);
  const diagonal = { numerators: chain('zeroOrders'), denominators: chain('poleOrders').reverse() };
  const counts = { poles: count('poleOrders'), zeros: count('zeroOrders') };
  return [
    checkIndexSum({ rows: outputs, columns: inputs }, rank, counts, result),
    ...checkRankBound(system, rank, inImage),
    ...checkDiagonal(diagonal, inImage),
    checkInfiniteOrders(rank, result, inImage),
    ...checkMinimalIndices(result, inImage),
  ];
}

/** The identities that certify a result of `systemInvariants`, by code apart from its algorithms. */
export function checkSystemInvariants<T>(
  given: SystemLike<T>,
  result: SystemInvariants<T>,
  options: SystemInvariantsOptions = {},
  context: Context = {},
): Check[] {
  requireNoMisspeltOptions('checkSystemInvariants', options, ['time', 'sampleTime']);
  const { system, field, outputs, inputs, time } = takeSystem(given, options);
  const { rank, degree, finiteDegree, infinitePoleOrders } = result;
  const count = (row: Row<T>): number => row.polynomial?.degree ?? countRoots(row.roots ?? []);
  const counts = mapRows(rowsOf(result), count);
  const checker = byArithmetic(field, {
    exact: checkExactInvariants,
    floating: checkRoundedPoints,
  });
  return [
    check(
      'the degrees count the poles',
      finiteDegree === counts.poles && degree === finiteDegree + sum(infinitePoleOrders),
    ),
    checkIndexSum({ rows: outputs, columns: inputs }, rank, counts, result),
    ...checker(system, result, time, context),
  ];
}

function checkExactInvariants<T>(
  system: System<T>,
  result: SystemInvariants<T>,
  time: Time,
  context: Context,
): Check[] {
  const { rank, numerators = [], denominators = [] } = result;
  const inImage = imageChecker(system, describeSystem(system).field, context);
  const { poles, zeros } = exactPolynomials(system, result);
  return [
    ...checkRankBound(system, rank, inImage),
    ...checkDiagonal({ numerators, denominators }, inImage),
    inImage('the diagonal gives the poles and zeros', (image) => {
      const isProduct = (factors: Polynomial<T>[], product: Polynomial<T>): boolean =>
        multiply(image.field, factors.map(image.polynomial)).equals(image.polynomial(product));
      return (
        numerators.length === rank && isProduct(numerators, zeros) && isProduct(denominators, poles)
      );
    }),
    checkInfiniteOrders(rank, result, inImage),
    ...checkMinimalIndices(result, inImage),
    ...checkExactPoints(system, result, time, inImage, context),
  ];
}

import {
  check,
  describeSystem,
  isNumericField,
  isStateSpace,
  maximum,
  Polynomial,
  sum,
  tabulate,
  valuesOfRoots,
  type Check,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';
import type { McmillanDegreeResult } from '../degree/mcmillan-degree.js';
import { multiply } from '../diagonal/diagonal.js';
import type { StructureResult } from '../structure/structure.js';
import type { SystemInvariants, SystemInvariantsOptions } from '../structure/system-invariants.js';
import { mapRows, rowsOf, type PolesZerosResult, type Row, type Rows } from '../zeros/result.js';
import { checkDiagonal, checkRankBound } from './diagonal.js';
import { checkFloatDegree, checkFloatPoints } from './floating.js';
import { checkHiddenModes } from './hidden-modes.js';
import { imageChecker, type ImageChecker } from './image.js';
import { checkIndexSum, checkInfiniteOrders, checkMinimalIndices } from './integers.js';
import { checkInfiniteDegree, checkPolePolynomial, checkZeroPolynomial } from './poles.js';
import { checkRootLists, countRoots, fitsVerdict } from './roots.js';

export function checkMcmillanDegree<T>(
  system: System<T>,
  { degree, finiteDegree, polePolynomial }: McmillanDegreeResult<T>,
  context: Context,
): Check[] {
  const { field } = describeSystem(system);
  const counted = check(
    'finiteDegree counts the poles',
    degree >= finiteDegree &&
      (polePolynomial ? polePolynomial.degree === finiteDegree : !field.exact),
  );
  if (!field.exact)
    return [counted, ...checkFloatDegree(system, degree - finiteDegree, polePolynomial, context)];
  if (!polePolynomial) return [counted];
  const inImage = imageChecker(system, field, context);
  return [
    counted,
    checkPolePolynomial(polePolynomial, inImage),
    checkInfiniteDegree(degree - finiteDegree, inImage),
  ];
}

export function checkPolesZeros<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  context: Context,
): Check[] {
  const { field } = describeSystem(system);
  if (!field.exact) return checkPoints(system, result, time, undefined, context);
  const inImage = imageChecker(system, field, context);
  const { poles, zeros } = exactPolynomials(system, result);
  return [
    ...checkRankBound(system, result.rank, inImage),
    checkPolePolynomial(poles, inImage),
    checkZeroPolynomial(poles, zeros, result.rank, inImage),
    ...checkPoints(system, result, time, inImage, context),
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
  system: System<T>,
  result: SystemInvariants<T>,
  { time = 'continuous' }: SystemInvariantsOptions = {},
  context: Context = {},
): Check[] {
  const { field, outputs, inputs } = describeSystem(system);
  const {
    rank,
    degree,
    finiteDegree,
    infinitePoleOrders,
    numerators = [],
    denominators = [],
  } = result;
  const count = (row: Row<T>): number => row.polynomial?.degree ?? countRoots(row.roots ?? []);
  const counts = mapRows(rowsOf(result), count);
  const counted = [
    check(
      'the degrees count the poles',
      finiteDegree === counts.poles && degree === finiteDegree + sum(infinitePoleOrders),
    ),
    checkIndexSum({ rows: outputs, columns: inputs }, rank, counts, result),
  ];
  if (!field.exact) return [...counted, ...checkPoints(system, result, time, undefined, context)];

  const inImage = imageChecker(system, field, context);
  const { poles, zeros } = exactPolynomials(system, result);
  return [
    ...counted,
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
    ...checkPoints(system, result, time, inImage, context),
  ];
}

/** The hidden modes, the lists of roots and the verdicts. Exact fields have an image. */
function checkPoints<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  inImage: ImageChecker<T> | undefined,
  context: Context,
): Check[] {
  const rows = rowsOf(result);
  const hidden =
    inImage && isStateSpace(system)
      ? [checkHiddenModes(exactPolynomials(system, result), result.rank, inImage)]
      : [];
  if (!isNumericField(describeSystem(system).field)) return hidden;

  const { poles, zeros, input, output, inputOutput } = mapRows(rows, ({ roots = [] }) =>
    valuesOfRoots(roots),
  );
  const modes = input && output && inputOutput && [input, output, inputOutput];
  const scale =
    time === 'discrete'
      ? 1
      : maximum(
          [poles, zeros, ...(modes ?? [])].flat().map(({ re, im }) => Math.hypot(re, im)),
          0,
        );
  const margin = scale * (inImage ? 1e-13 : Math.max(1e-8, 2 * (context.tolerance ?? 0)));
  return [
    ...(inImage
      ? hidden
      : checkFloatPoints(system, { rank: result.rank, poles, zeros, hidden: modes }, context)),
    checkRootLists(Object.values(rows), context),
    check(
      'the verdicts fit the roots',
      fitsVerdict(result.stable, poles, time, margin) &&
        fitsVerdict(result.minimumPhase, zeros, time, margin),
    ),
  ];
}

/** A missing polynomial stands as zero, which fails every check. */
function exactPolynomials<T>(system: System<T>, result: PolesZerosResult<T>): Rows<Polynomial<T>> {
  const zero = Polynomial.zero(describeSystem(system).field);
  return mapRows(rowsOf(result), ({ polynomial }) => polynomial ?? zero);
}

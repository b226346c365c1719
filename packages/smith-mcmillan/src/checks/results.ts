import type { Polynomial } from '@polymat/poly-core';
import {
  check,
  describeSystem,
  exactValues,
  hasExactData,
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
import type { SystemInvariants } from '../zeros/findings.js';
import type { SystemInvariantsOptions } from '../structure/system-invariants.js';
import { countRows, rowsOf, type PolesZerosResult } from '../zeros/result.js';
import { checkDiagonal, checkRankBound } from './diagonal.js';
import { checkFloatDegree } from './floating.js';
import { imageChecker } from './image.js';
import { checkIndexSum, checkInfiniteOrders, checkMinimalIndices } from './integers.js';
import { Subject } from './nearby.js';
import { checkExactPoints, checkRoundedPoints, exactPolynomials } from './points.js';
import { checkInfiniteDegree, checkPolePolynomial, checkZeroPolynomial } from './poles.js';

/** The checks of one kind of result. */
type Checker<T, Result> = (system: System<T>, result: Result, context: Context) => Check[];

/** An exact result that was rounded to `R` or `C` is held to the exact checks, on the data as typed. */
function checkInField<T, Result>(
  system: System<T>,
  result: Result,
  polynomials: readonly (Polynomial<T> | null)[],
  { exact, floating }: Record<'exact' | 'floating', Checker<T, Result>>,
  context: Context,
): Check[] {
  if (describeSystem(system).field.exact) return exact(system, result, context);
  if (!polynomials.every((p) => p && hasExactData(p))) return floating(system, result, context);
  const checks = exact(exactValues(system), exactValues(result), {
    ...context,
    tolerance: undefined,
  });
  return checks.map((one) => ({ residual: one.holds ? 0 : 1, ...one }));
}

function polynomialsOf<T>(result: PolesZerosResult<T>): (Polynomial<T> | null)[] {
  return Object.values(rowsOf(result)).map(({ polynomial }) => polynomial);
}

export function checkMcmillanDegree<T>(
  system: System<T>,
  result: McmillanDegreeResult<T>,
  context: Context,
): Check[] {
  const { degree, finiteDegree, polePolynomial } = result;
  const isCounted = polePolynomial
    ? polePolynomial.degree === finiteDegree
    : !describeSystem(system).field.exact;
  const floating = (): Check[] => checkFloatDegree(new Subject(system, context), result);
  return [
    check('finiteDegree counts the poles', degree >= finiteDegree && isCounted),
    ...checkInField(
      system,
      result,
      [polePolynomial],
      { exact: checkExactDegree, floating },
      context,
    ),
  ];
}

function checkExactDegree<T>(
  system: System<T>,
  { degree, finiteDegree, polePolynomial }: McmillanDegreeResult<T>,
  context: Context,
): Check[] {
  if (!polePolynomial) return [];
  const inImage = imageChecker(system, describeSystem(system).field, context);
  return [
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
  return checkInField(
    system,
    result,
    polynomialsOf(result),
    {
      exact: (typed, exact, inner) => checkExactPolesZeros(typed, exact, time, inner),
      floating: () => checkRoundedPoints(system, result, time, context),
    },
    context,
  );
}

function checkExactPolesZeros<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  context: Context,
  inImage = imageChecker(system, describeSystem(system).field, context),
): Check[] {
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
  const counts = countRows(result);
  return [
    check(
      'the degrees count the poles',
      finiteDegree === counts.poles && degree === finiteDegree + sum(infinitePoleOrders),
    ),
    checkIndexSum({ rows: outputs, columns: inputs }, rank, counts, result),
    ...checkInField(
      system,
      result,
      polynomialsOf(result),
      {
        exact: (typed, exact, inner) =>
          (field.exact ? checkExactInvariants : checkRoundedInvariants)(typed, exact, time, inner),
        floating: () => checkRoundedPoints(system, result, time, context),
      },
      context,
    ),
  ];
}

/** Those of an exact result that has come to `R` or `C`, and so has no diagonal form. */
function checkRoundedInvariants<T>(
  system: System<T>,
  result: SystemInvariants<T>,
  time: Time,
  context: Context,
): Check[] {
  const inImage = imageChecker(system, describeSystem(system).field, context);
  return [
    ...checkExactPolesZeros(system, result, time, context, inImage),
    checkInfiniteOrders(result.rank, result, inImage),
    ...checkMinimalIndices(result, inImage),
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

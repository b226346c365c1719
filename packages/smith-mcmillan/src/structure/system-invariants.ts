import {
  byArithmetic,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  type Context,
  type Polynomial,
  type SplitSystem,
  type System,
  type SystemLike,
  type Time,
  type TimeOptions,
} from '@polymat/poly-core';
import { integerInvariants, type IntegerInvariants } from '../invariants/integer-invariants.js';
import { pointsByReduction } from '../zeros/by-reduction.js';
import { reduceByStaircase, staircaseResult } from '../zeros/by-staircase.js';
import { exactResult } from '../zeros/exact-result.js';
import type { PolesZerosResult } from '../zeros/result.js';

/** The options of `systemInvariants`. */
export type SystemInvariantsOptions = TimeOptions;

/** The results of `mcmillanDegree` and `polesZeros`, with most of the other two. */
export interface SystemInvariants<T> extends PolesZerosResult<T>, IntegerInvariants {
  readonly degree: number;
  readonly finiteDegree: number;
  /** As in `smithMcMillan`; in exact fields only. */
  readonly numerators?: Polynomial<T>[];
  readonly denominators?: Polynomial<T>[];
  /** The system with a minimal model, where that came out on the way. */
  readonly minimal?: SplitSystem<T>;
}

/** Every invariant of a system that needs no factoring, in any field, with shared work done once. */
export function systemInvariants<T>(
  given: SystemLike<T>,
  options: SystemInvariantsOptions = {},
  context: Context = {},
): SystemInvariants<T> {
  requireNoMisspeltOptions('systemInvariants', options, ['time', 'sampleTime']);
  const { system, field, time, inTime, withHiddenModes } = takeSystem(given, options);
  const find = byArithmetic(field, {
    exact: invariantsByReduction,
    floating: invariantsByStaircase,
  });
  const result = find(system, time, context);
  return inTime({ ...result, warnings: withHiddenModes(result.warnings, context) });
}

function invariantsByStaircase<T>(
  system: System<T>,
  time: Time,
  context: Context,
): SystemInvariants<T> {
  const staircase = reduceByStaircase(system, context);
  const { values, integers, minimal } = staircase;
  return {
    ...degrees(values.poles.length, integers),
    ...staircaseResult(staircase, time, context),
    ...integers,
    minimal,
  };
}

function invariantsByReduction<T>(
  system: System<T>,
  time: Time,
  context: Context,
): SystemInvariants<T> {
  const reduction = pointsByReduction(system, context);
  const { poles, zeros } = reduction.polynomials;
  const integers = integerInvariants(reduction.outline, poles.degree - zeros.degree, context);
  return {
    ...degrees(poles.degree, integers),
    ...exactResult(reduction, time, context),
    ...integers,
    ...reduction.diagonal,
    minimal: reduction.minimal,
  };
}

function degrees(
  finiteDegree: number,
  { infinitePoleOrders }: IntegerInvariants,
): { degree: number; finiteDegree: number } {
  return { degree: finiteDegree + sum(infinitePoleOrders), finiteDegree };
}

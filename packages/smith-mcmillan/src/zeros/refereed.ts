import {
  describeSystem,
  exactValues,
  minimalPart,
  PolymatError,
  splitSystem,
  withReferee,
  type Context,
  type SplitSystem,
  type System,
  type Time,
} from '@polymat/poly-core';
import { roundInRange, type Rounding } from '../floating/values.js';
import { integerInvariants } from '../invariants/integer-invariants.js';
import { pointsByReduction } from './by-reduction.js';
import { findByStaircase } from './by-staircase.js';
import { exactResult } from './exact-result.js';
import { mapRows, nameRows, rowsOf } from './result.js';
import { decisionsOf, degreesOf, type Findings, type SystemInvariants } from './findings.js';

export interface InvariantsRequest {
  readonly time: Time;
  /** Whether the method `staircase` was asked for, so that its result stands. */
  readonly isNamed?: boolean;
  /** Whether a result in `R` or `C` must have its `minimal`. */
  readonly needsModel?: boolean;
}

/** The invariants in any field; in `R` and `C` under the referee. */
export function refereedInvariants<T>(
  system: System<T>,
  { time, isNamed, needsModel }: InvariantsRequest,
  context: Context,
): SystemInvariants<T> {
  const findings = withReferee<System<T>, Findings<T>>(
    describeSystem(system).field,
    system,
    {
      exact: (given, inner) => invariantsByReduction(given, time, inner),
      floating: (given, inner, image) => findByStaircase(given, time, image(), inner),
      decisions: decisionsOf,
      prefer: isNamed ? 'named' : 'exact',
      round: (exact, round) => ({
        ...roundInvariants(exact, round),
        ...(needsModel && { minimal: usableModel(system, exact, round, context) }),
      }),
    },
    context,
  );
  return without(findings, 'verdicts', 'doubt');
}

/** In an exact field. */
function invariantsByReduction<T>(
  system: System<T>,
  time: Time,
  context: Context,
): SystemInvariants<T> {
  const reduction = pointsByReduction(system, context);
  const { poles, zeros } = reduction.polynomials;
  const integers = integerInvariants(reduction.outline, poles.degree - zeros.degree, context);
  return {
    ...degreesOf(poles.degree, integers),
    ...exactResult(reduction, time, context),
    ...integers,
    ...reduction.diagonal,
    minimal: reduction.minimal,
  };
}

/** The diagonal form does not depend continuously on the data, and `fragile` only points to `R`. */
function roundInvariants<T>(exact: SystemInvariants<T>, round: Rounding): SystemInvariants<T> {
  const rows = mapRows(rowsOf(exact), ({ polynomial, roots }) => ({
    polynomial: roundInRange(polynomial, round),
    roots: round(roots),
  }));
  return {
    ...without(exact, 'numerators', 'denominators', 'minimal'),
    ...nameRows(rows),
    warnings: exact.warnings.filter(({ code }) => code !== 'fragile'),
  };
}

/**
 * A model that hides nothing keeps its exact data. Otherwise the orthogonal one is in better
 * coordinates than the exact echelon basis gives, and is taken if it has the right order.
 */
function usableModel<T>(
  system: System<T>,
  exact: SystemInvariants<T>,
  round: Rounding,
  context: Context,
): SplitSystem<T> {
  const quiet = {
    ...context,
    tolerance: undefined,
    onRankDecision: undefined,
    onWarning: undefined,
  };
  const { proper, improper } = splitSystem(exactValues(system), quiet);
  if (proper.A.rows === exact.finiteDegree) return round({ proper, improper });
  try {
    const inDoubles = { ...quiet, referee: false };
    const model = minimalPart(splitSystem(system, inDoubles).proper, inDoubles);
    if (model.A.rows === exact.finiteDegree) return { proper: model, improper: round(improper) };
  } catch (error) {
    if (!(error instanceof PolymatError)) throw error;
  }
  return round({ proper: exact.minimal?.proper ?? minimalPart(proper, quiet), improper });
}

function without<Value extends object, Name extends keyof Value>(
  value: Value,
  ...names: Name[]
): Omit<Value, Name> {
  const entries = Object.entries(value).filter(([name]) => !names.includes(name as Name));
  return Object.fromEntries(entries) as Omit<Value, Name>;
}

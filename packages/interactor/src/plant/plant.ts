import {
  describeSystem,
  inFieldOfData,
  lazy,
  PolymatError,
  withReferee,
  type Context,
  type Decisions,
  type Field,
  type Methods,
  type System,
  type Warning,
} from '@polymat/poly-core';
import type { Estimate } from '../floating/estimates.js';
import { nearbySeries } from '../floating/nearby-series.js';
import { mapTerms, withKnownRank, type Series } from '../infinity/series.js';
import { findInteractor, rankRefusal, type Interactor } from '../infinity/structure.js';
import { decisionsAtInfinity, type Detail } from './decisions.js';
import { expandExactly, expandInDoubles } from './expansions.js';

/** A value of the exact field in which designs are made: the plant's own, or `Q` for `R` and `Q(i)` for `C`. */
export type Exact = unknown;

/** A proper system with its structure at infinity decided. */
export interface Plant<T> {
  readonly field: Field<T>;
  /** The expansion of the numbers as typed, or else of a plant within their rounding or the tolerance. */
  readonly series: Series<Exact>;
  readonly isAsTyped: boolean;
  /** The doubts about its structure. */
  readonly warnings: readonly Warning[];
  /** In `R` and `C`: how far a relative change of the data moves each term. */
  readonly sensitivities: () => Series<number>;
  /** An exact result in the field of the plant. */
  round<Value>(value: Value): Value;
}

/** The two ways to expand some data at infinity. */
export interface Expansion<Data> extends Detail, Pick<Methods<Data, unknown>, 'prefer'> {
  exact(data: Data, context: Context): Series<unknown>;
  floating(data: Data, context: Context): Estimate<unknown>;
  /** The decisions that come before those on the structure. */
  first?(series: Series<unknown>): Decisions;
}

type Decided = Pick<Plant<unknown>, 'series' | 'isAsTyped'> & { readonly warnings?: Warning[] };

/** The one choice for all questions at infinity. What follows from it is computed exactly. */
export function decidePlant<T, Data>(
  field: Field<T>,
  data: Data,
  { exact, floating, first, prefer, ...detail }: Expansion<Data>,
  context: Context,
): Plant<T> {
  const {
    series,
    isAsTyped,
    warnings = [],
  } = withReferee<Data, Decided>(
    field,
    data,
    {
      exact: (given, inner) => ({ series: exact(given, inner), isAsTyped: true }),
      floating: (given, inner) => ({
        series: nearbySeries(floating(given, inner), inner),
        isAsTyped: false,
      }),
      decisions: ({ series: G }) => ({ ...first?.(G), ...decisionsAtInfinity(G, detail, context) }),
      round: (decided) => decided,
      prefer,
    },
    context,
  );
  const undecided = { ...context, referee: false, onRankDecision: undefined, onWarning: undefined };
  return {
    field,
    series,
    isAsTyped,
    warnings,
    sensitivities: lazy(() => floating(data, undecided).sensitivities),
    round: (value) => inFieldOfData(value, field, data),
  };
}

/** What is known or asked of a plant. */
export interface PlantOptions extends Detail {
  /** Its normal rank. */
  readonly rank?: number;
  /** `right` takes the transpose. */
  readonly side?: 'left' | 'right';
}

/** Refuses an improper system with `not-proper`. */
export function plantOf<T>(
  system: System<T>,
  { rank, side, ...detail }: PlantOptions,
  context: Context,
): Plant<T> {
  const turned = <U>(G: Series<U>): Series<U> =>
    side === 'right' ? mapTerms(G, (M) => M.transpose()) : G;
  const expansion: Expansion<System<T>> = {
    ...detail,
    prefer: 'as-typed',
    exact: (given, inner) => withKnownRank(turned(expandExactly(given, inner)), rank),
    floating(given, inner) {
      const { values, sensitivities, size } = expandInDoubles(given, inner);
      return {
        values: withKnownRank(turned(values), rank),
        sensitivities: turned(sensitivities),
        size,
      };
    },
  };
  return decidePlant(describeSystem(system).field, system, expansion, context);
}

/** The triangular interactor. The refusal of a plant whose rank is not full repeats the doubts about that. */
export function plantInteractor<T>(
  { series, warnings }: Plant<T>,
  context: Context,
  line = 'output',
): Interactor<Exact> {
  const found = findInteractor(series, context);
  if (found) return found;
  const remarks = [rankRefusal(series, line), ...warnings].map(({ message }) => message);
  throw new PolymatError('singular', remarks.join(' '));
}

/** Whether the structure at infinity may differ from that of the numbers as typed, so that they cannot referee more. */
export function isMoved<T>({ field, warnings }: Plant<T>, { tolerance }: Context): boolean {
  return !field.exact && (warnings.length > 0 || tolerance !== undefined);
}

/** An exact design for the plant, in its field and with the doubts about its structure. */
export function resultFor<T, Result extends object>(plant: Plant<T>, design: Result): Result {
  const { warnings } = plant;
  return { ...plant.round(design), ...(warnings.length > 0 && { warnings }) };
}

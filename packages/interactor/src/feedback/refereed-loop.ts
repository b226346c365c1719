import {
  sum,
  withReferee,
  type Context,
  type Decisions,
  type Methods,
  type System,
  type Warning,
} from '@polymat/poly-core';
import { indicesOf, triangularInteractor } from '../infinity/structure.js';
import { expandExactly, modelOf } from '../plant/expansions.js';
import { isMoved, plantOf, type Plant, type PlantOptions } from '../plant/plant.js';
import { interactorizingGains } from './gains.js';

/** A design by state feedback, and what it has decided of the plant's finite zeros. */
export interface Decided<Result> {
  readonly result: Result;
  readonly decisions: Decisions;
  readonly warnings?: Warning[];
}

/** The decisions that each design takes: how many states there are, and how many are invariant zeros. */
export function countsOf(order: number, zeros: number): Decisions {
  return { 'the order': order, 'the number of modes that are no zeros': order - zeros };
}

/**
 * Runs a design that cancels zeros under the referee. It is called with the system in the field of
 * the method. If the structure at infinity is that of a nearby plant, the numbers as typed have other
 * zeros, and the design stays in doubles.
 */
export function refereedLoop<T, Result extends { warnings: Warning[] }>(
  system: System<T>,
  design: (system: System<T>, plant: Plant<T>, context: Context) => Decided<Result>,
  { prefer, ...options }: PlantOptions & Pick<Methods<unknown, unknown>, 'prefer'>,
  context: Context,
): Result {
  const plant = plantOf(system, options, context);
  const { result, warnings = [] } = withReferee<System<T>, Decided<Result | null>>(
    plant.field,
    system,
    {
      exact: (given, inner) => design(given, plantOf(given, options, inner), inner),
      floating: (given, inner) => design(given, plant, inner),
      modular: (given, inner) => ({ result: null, decisions: countZeros(given, inner) }),
      decisions: ({ decisions }) => decisions,
      prefer,
    },
    isMoved(plant, context) ? { ...context, referee: false } : context,
  );
  const own = (result as Result).warnings;
  return { ...(result as Result), warnings: [...own, ...plant.warnings, ...warnings] };
}

function countZeros<T>(system: System<T>, context: Context): Decisions {
  const model = modelOf(system, context);
  const interactor = triangularInteractor(expandExactly(system, context), context);
  const free = { pole: model.A.field.zero, count: () => 0 };
  const { moved } = interactorizingGains(model, interactor, free, context);
  return countsOf(model.A.rows, model.A.rows - sum(indicesOf(interactor.L)) - moved);
}

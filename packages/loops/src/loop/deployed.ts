import { fromDecimal, maximum, type Complex, type Context, type Model } from '@polymat/poly-core';
import { betterCoordinates, firstGoodEnough } from '../models/coordinates.js';
import { mapModel, roundModel, scaleStates } from '../models/scaling.js';
import { jittered } from '../models/probes.js';
import { excessOf } from '../stability/modes.js';
import { provableModel, type ProvableModel } from '../stability/provable-model.js';
import { closedLoop, quickClosedLoop, type ClosedLoop } from './closed-loop.js';

/** A controller, the doubles that an export of it holds, and their loop, if that is well posed. */
export interface Deployed<T> {
  readonly controller: Model<T>;
  readonly rounded: ProvableModel;
  readonly closed: ClosedLoop | null;
}

/** The share by which a pole may miss the one that was asked for. */
export const POLE_TOLERANCE = 0.01;

/**
 * A well-scaled model of a controller, with the loop of its rounding. An exact one keeps its
 * coordinates if rounding there moves no pole of the loop by a tenth of `POLE_TOLERANCE`.
 */
export function deploy<T>(plant: ProvableModel, given: Model<T>, context: Context): Deployed<T> {
  const closedWith = (
    model: Model<number>,
    close = closedLoop,
  ): Omit<Deployed<T>, 'controller'> => {
    const rounded = provableModel(model, context);
    return { rounded, closed: close(plant, rounded, context) };
  };
  if (!given.A.field.exact) {
    const controller = bareDoubles(scaleStates(given, context).model);
    return { controller: controller as Model<T>, ...closedWith(controller, quickClosedLoop) };
  }
  function* candidates(): Generator<Deployed<T>> {
    for (const controller of betterCoordinates(given, context))
      yield { controller, ...closedWith(bareDoubles(controller)) };
  }
  const driftOf = ({ controller, closed }: Deployed<T>): number => {
    if (survivesAsItIs(controller)) return 0;
    const moved = closedWith(jittered(roundModel(controller), context)).closed;
    return closed && moved ? poleDrift(closed, moved) : 1;
  };
  return firstGoodEnough(candidates(), driftOf, POLE_TOLERANCE / 10).candidate;
}

/** The nearest doubles, which forget the exact numbers that they came from. */
export function bareDoubles<T>(model: Model<T>): Model<number> {
  return mapModel(roundModel(model), (M) => M.map((a) => a));
}

/** Whether each entry is the shortest decimal of a double. */
function survivesAsItIs<T>(model: Model<T>): boolean {
  const { field } = model.A;
  const doubles = roundModel(model);
  return (['A', 'B', 'C', 'D'] as const).every((name) =>
    model[name].entries.every((a, k) =>
      field.equals(a, fromDecimal(field, doubles[name].entries[k])),
    ),
  );
}

/** How far the poles of two loops are apart, beside their distance from the boundary; at most 1. */
function poleDrift(first: ClosedLoop, second: ClosedLoop): number {
  const { time } = first.modes;
  const [poles, moved] = [first, second].map(({ modes }) => modes.values());
  const shares = matchPoles(poles, moved).map(
    ({ wanted, distance }) => distance && distance / Math.abs(excessOf(wanted, time)),
  );
  return Math.min(maximum(shares, 0), 1);
}

/** A wanted pole, and the one that stands for it. */
export interface Match {
  readonly wanted: Complex;
  readonly found: Complex;
  readonly distance: number;
}

/** A pole of its own for each wanted one, the nearest pairs first. */
export function matchPoles(wanted: readonly Complex[], poles: readonly Complex[]): Match[] {
  const pairs = wanted.flatMap((a, i) =>
    poles.map((b, j) => ({ i, j, distance: Math.hypot(a.re - b.re, a.im - b.im) })),
  );
  const [served, taken] = [new Set<number>(), new Set<number>()];
  const matches: Match[] = [];
  for (const { i, j, distance } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (served.has(i) || taken.has(j)) continue;
    served.add(i);
    taken.add(j);
    matches.push({ wanted: wanted[i], found: poles[j], distance });
  }
  return matches;
}

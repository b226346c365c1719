// The choice among the controllers that place the same poles.
import { type BuiltDesign } from '@polymat/loops';
import {
  companionMatrix,
  dualModel,
  Matrix,
  type Context,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';
import { placeByBestReduction } from './reductions.js';
import { placesToRounding } from './rounding.js';
import { tunedControllers, type TunedProblem } from './tuning/tuned-placement.js';

/** `poles` are listed only in a real field, and only if they are stable. */
export type PlacementProblem<T> = Omit<TunedProblem<T>, 'poles'> &
  Partial<Pick<TunedProblem<T>, 'poles'>>;

/** A controller in the coordinates in which it was found, where its numbers are shortest, and as judged. */
interface Candidate<T> {
  readonly found: Model<T>;
  readonly built: BuiltDesign<T>;
}

/**
 * The first tuned controller whose rounding keeps the loop stable. Where there is nothing to tune, or
 * doubles do not resolve it, the plant is reduced to a single input or output.
 */
export function bestPlacement<T>(
  problem: PlacementProblem<T>,
  judge: (controller: Model<T>) => BuiltDesign<T>,
  context: Context,
): Candidate<T> {
  const { plant, wanted, poles } = problem;
  const { field } = wanted;
  const build = (found: Model<T>): Candidate<T> => ({ found, built: judge(found) });
  if (plant.A.rows === 0) return build(idleController(plant, wanted));

  let first: Candidate<T> | undefined;
  if (poles && plant.D.entries.length > 1) {
    for (const controller of tunedControllers({ ...problem, poles }, context)) {
      if (!field.exact && !placesToRounding(plant, controller, wanted, context)) continue;
      const design = build(controller);
      if (design.built.loop?.stable) return design;
      first ??= design;
    }
  }
  return first ?? build(placeByReduction(problem, context));
}

/** The side with the lower index is used. */
function placeByReduction<T>(
  { plant, wanted, mu, nu }: PlacementProblem<T>,
  context: Context,
): Model<T> {
  if (nu < mu || (nu === mu && plant.B.columns <= plant.C.rows))
    return placeByBestReduction({ plant, index: nu, wanted }, context);
  return dualModel(placeByBestReduction({ plant: dualModel(plant), index: mu, wanted }, context));
}

/** A constant plant has no poles to move, so the controller only holds the wanted ones. */
function idleController<T>({ D }: Model<T>, wanted: Polynomial<T>): Model<T> {
  const { field, degree } = wanted;
  return {
    A: companionMatrix(wanted),
    B: Matrix.zeros(field, degree, D.rows),
    C: Matrix.zeros(field, D.columns, degree),
    D: Matrix.zeros(field, D.columns, D.rows),
  };
}

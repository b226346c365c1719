// The loop that the second channel's controller closes, with the first channel left open.
import { builtDesign, type BuiltDesign } from '@polymat/loops';
import {
  inTimebase,
  PolynomialMatrix,
  type Context,
  type Model,
  type RationalMatrix,
  type System,
  type Timebase,
} from '@polymat/poly-core';
import { rationalModel } from '../plant/decimals.js';
import { modelOf, subsystem } from '../plant/model.js';
import type { Ports } from '../plant/stations.js';
import { observerForm } from '../problem/closed-loop.js';

const ADVICE = 'The first channel is still open: design its loop for G, with place or lqg.';

/** G₂₂ with all the modes of the plant. In `R` it is exact, so no rounding of a realization enters. */
export function channelPlant<T>(
  system: System<T>,
  channel: Ports,
  timebase: Timebase,
  context: Context,
): Model<unknown> {
  const model = modelOf(system, context);
  const exact: Model<unknown> = model.A.field.exact ? model : rationalModel(system, model, context);
  return inTimebase(subsystem(exact, channel), timebase);
}

/** The model of a proper 1 × 1 controller, and the verdict on its rounding. */
export function judgeChannel<T>(
  plant: Model<unknown>,
  K: RationalMatrix<T>,
  context: Context,
): BuiltDesign<T> {
  const { numerator, denominator } = K.get(0, 0);
  const [U, V] = [denominator, numerator].map((entry) => PolynomialMatrix.from(K.field, [[entry]]));
  const controller = observerForm({ U, V }, [denominator.degree], context) as Model<T>;
  return builtDesign<unknown>(plant, controller, { advice: ADVICE }, context) as BuiltDesign<T>;
}

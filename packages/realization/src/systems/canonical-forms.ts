import {
  byArithmetic,
  checkResponseAmongModes,
  dualModel,
  pointsAmongModes,
  PolymatError,
  realizeFraction,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { fractionOfModel, responseAt } from '../fractions/of-model.js';

/** The controller form of a minimal model. Its zeros and ones are exact in every field. */
export function inControllerForm<T>(model: Model<T>, context: Context): Model<T> {
  const method = byArithmetic(model.A.field, {
    exact: () => companionBlocks(model, [], context),
    floating: () => checkedCompanionBlocks(model, context),
  });
  return method();
}

/** In floating point the fraction is chosen by its response at the points. */
function companionBlocks<T>(
  model: Model<T>,
  points: readonly Complex[],
  context: Context,
): Model<T> {
  const fraction = fractionOfModel(model, responseAt<T>(points), context);
  const chains = realizeFraction(fraction, { ...context, tolerance: 0, onRankDecision: undefined });
  return { ...chains, D: model.D };
}

function checkedCompanionBlocks<T>(model: Model<T>, context: Context): Model<T> {
  const result = companionBlocks(model, pointsAmongModes(model.A, context), context);
  if (checkResponseAmongModes('', model, result, context).holds) return result;
  const message =
    'The companion blocks of this model need more than double precision. ' +
    'Leave form out, or use an exact field.';
  throw new PolymatError('unsupported-field', message);
}

export function inObserverForm<T>(model: Model<T>, context: Context): Model<T> {
  return dualModel(inControllerForm(dualModel(model), context));
}

import {
  checkResponseAmongModes,
  dualModel,
  pointsAmongModes,
  PolymatError,
  realizeFraction,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { fractionOfModel, responseAt } from '../fractions/of-model.js';

/** The controller form of a minimal model. Its zeros and ones are exact in every field. */
export function inControllerForm<T>(model: Model<T>, context: Context): Model<T> {
  const { exact } = model.A.field;
  const behaviour = responseAt<T>(exact ? [] : pointsAmongModes(model.A, context));
  const fraction = fractionOfModel(model, behaviour, context);
  const chains = realizeFraction(fraction, { ...context, tolerance: 0, onRankDecision: undefined });
  const result = { ...chains, D: model.D };
  if (!exact && !checkResponseAmongModes('', model, result, context).holds) {
    const message =
      'The companion blocks of this model need more than double precision. ' +
      'Leave form out, or use an exact field.';
    throw new PolymatError('unsupported-field', message);
  }
  return result;
}

export function inObserverForm<T>(model: Model<T>, context: Context): Model<T> {
  return dualModel(inControllerForm(dualModel(model), context));
}

import {
  checkSameSystem,
  dualModel,
  eigenvalues,
  PolymatError,
  realizeFraction,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { fractionOfModel, responseAt } from '../fractions/of-model.js';

/** The controller form of a minimal model. Its zeros and ones are exact in every field. */
export function inControllerForm<T>(model: Model<T>, context: Context): Model<T> {
  const { exact } = model.A.field;
  const behaviour = responseAt<T>(exact ? [] : pointsAmongModes(model, context));
  const fraction = fractionOfModel(model, behaviour, context);
  const chains = realizeFraction(fraction, { ...context, tolerance: 0, onRankDecision: undefined });
  const result = { ...chains, D: model.D };
  if (!exact && !checkSameSystem('', model, result, context).holds) {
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

/** A point off the axes at the modulus of each mode that is not 0. */
function pointsAmongModes<T>({ A }: Model<T>, context: Context): Complex[] {
  const moduli = eigenvalues(A, context).map(({ re, im }) => Math.hypot(re, im));
  const largest = Math.max(0, ...moduli);
  const radii = moduli.filter((modulus) => modulus > 1e-6 * largest);
  return (radii.length > 0 ? radii : [1]).map((radius) => ({ re: 0.6 * radius, im: 0.9 * radius }));
}

import {
  dualModel,
  normalizeFraction,
  realizeFraction,
  rightCoprimeFraction,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { convertAccurately } from './accurate.js';

/** The controller form of a minimal model. Its zeros and ones are exact in every field. */
export function inControllerForm<T>(model: Model<T>, context: Context): Model<T> {
  const method = { exact: companionBlocks<T>, floating: companionBlocks<T> };
  return convertAccurately(model, { name: 'The companion blocks', ...method }, context);
}

export function inObserverForm<T>(model: Model<T>, context: Context): Model<T> {
  return dualModel(inControllerForm(dualModel(model), context));
}

/** The controller form realizes a column reduced right fraction (Kailath 1980, §6.4.1). */
function companionBlocks<T>({ A, B, C, D }: Model<T>, context: Context): Model<T> {
  const fraction = normalizeFraction(rightCoprimeFraction({ A, B, C }, context), context);
  const decided = { ...context, tolerance: 0, onRankDecision: undefined };
  return { ...realizeFraction(fraction, decided), D };
}

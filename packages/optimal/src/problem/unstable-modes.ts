import type { Complex, Context, Model } from '@polymat/poly-core';
import { dualPair, unreachedModes } from './hidden-modes.js';

/** The modes that are not stable, decided in the field of the model. */
export function unstableModes<T>({ A, B }: Model<T>, context: Context): Complex[] {
  return unreachedModes({ A, B: B.scale(0) }, context).unstable;
}

/** Those of them that no input reaches, or no output sees. */
export function unstableHiddenModes<T>(model: Model<T>, context: Context): Complex[] {
  return [model, dualPair(model)].flatMap((pair) => unreachedModes(pair, context).unstable);
}

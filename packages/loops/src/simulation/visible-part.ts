import {
  isStateSpace,
  minimalModel,
  takeSystem,
  type Context,
  type System,
} from '@polymat/poly-core';
import { spectrumOf, type Spectrum } from '../modes/lasting.js';
import { provableModel, type ProvableModel } from '../stability/provable-model.js';

/** A system without the hidden modes that are not stable. */
export interface VisiblePart extends ProvableModel, Spectrum {
  readonly form: System<unknown>;
  readonly hidesInstability: boolean;
}

/** A hidden mode that is not stable would grow out of rounding errors, so it is cut beforehand. */
export function visiblePart<T>(system: System<T>, context: Context): VisiblePart {
  const { field } = takeSystem(system);
  const analysed = (form: System<T>): Omit<VisiblePart, 'hidesInstability'> => {
    const provable = provableModel(form, context);
    return { form, ...provable, ...spectrumOf(provable, field.exact, context) };
  };
  const whole = analysed(system);
  if (whole.lasting.length === 0 || !isStateSpace(system))
    return { ...whole, hidesInstability: false };
  const minimal = analysed(minimalModel(system, context));
  const hidesInstability = minimal.lasting.length < whole.lasting.length;
  return { ...(hidesInstability ? minimal : whole), hidesInstability };
}

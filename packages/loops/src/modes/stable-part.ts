import type { Context } from '@polymat/poly-core';
import { excessOf } from '../stability/modes.js';
import type { ProvableModel } from '../stability/provable-model.js';
import { faithfulSchur, type FaithfulSchur } from './faithful-schur.js';
import { splitModes, type ModalParts } from './split.js';

/** A model as the sum of the part that is not stable, which is `chosen`, and the stable `rest`. */
export function splitStable(
  model: ProvableModel,
  isExact: boolean,
  context: Context,
): ModalParts & Pick<FaithfulSchur, 'doubt'> {
  const { form, spectrum, doubt } = faithfulSchur(model, isExact, context);
  const time = form.model.A.timebase?.time ?? 'continuous';
  const count = spectrum.lasting.length;
  const chosen = form.poles
    .toSorted((a, b) => excessOf(b, time) - excessOf(a, time))
    .filter((pole, k) => k < count || excessOf(pole, time) >= 0);
  const withConjugates = form.poles.filter((pole) =>
    chosen.some(({ re, im }) => re === pole.re && Math.abs(im) === Math.abs(pole.im)),
  );
  return { ...splitModes(form, withConjugates, context), doubt };
}

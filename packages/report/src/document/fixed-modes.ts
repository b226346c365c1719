import type { Settings } from '@polymat/poly-core';
import type { Analysis } from '../analyze/analyze.js';
import type { Verdict } from './document.js';
import { locateUnstable } from './verdicts.js';
import { counted } from './words.js';

/** Whether loops from output k to input k can do the job. One loop that can needs no mention. */
export function fixedModesVerdicts(
  { fixedModes, inputs }: Analysis<unknown>,
  settings: Settings,
): Verdict[] {
  if (!fixedModes) return [];
  const { fixedPolynomial, modes = [], stabilizable } = fixedModes;
  const loops = inputs > 1 ? 'diagonal loops' : 'feedback';
  if (stabilizable === false) {
    const cause = locateUnstable(modes, 'fixed mode', settings);
    return [{ text: `not stabilizable by ${loops}: ${cause}`, tone: 'bad' }];
  }
  if (inputs <= 1) return [];
  const count = counted(
    fixedPolynomial.degree,
    stabilizable && modes.length > 0 ? 'stable fixed mode' : 'fixed mode',
  );
  return [{ text: `${count} under ${loops}`, tone: stabilizable ? 'good' : 'neutral' }];
}

/** The fixed modes, unless they are just the hidden ones, which are listed already. */
export function fixedModesValues({
  fixedModes,
  states,
  realization,
}: Analysis<unknown>): Record<string, unknown> {
  const hidden = states === undefined ? 0 : states - realization.A.rows;
  if (!fixedModes || fixedModes.fixedPolynomial.degree === hidden) return {};
  const { modes, fixedPolynomial } = fixedModes;
  return modes ? { 'fixed modes': modes } : { 'fixed polynomial': fixedPolynomial };
}

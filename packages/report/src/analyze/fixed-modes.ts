import { fixedModes, type FixedModesResult, type KnownStructure } from '@polymat/decentralized';
import {
  isStateSpace,
  poll,
  PolymatError,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';

/** The modes that no controller moves if output k drives input k alone. */
export type FixedModesRow<T> = Omit<FixedModesResult<T>, 'warnings'>;

const NOTES: Partial<Record<PolymatError['code'], string>> = {
  singular: 'Fixed modes need an invertible E.',
  limit: 'The coefficients of the fixed polynomial leave the range of doubles.',
};

/** The row of an analysis, or the sentence that says why there is none. */
export function fixedModesRow<T>(
  system: System<T>,
  known: KnownStructure<T>,
  time: Time,
  context: Context,
): FixedModesRow<T> | string {
  const { A, D, E } = known.realization;
  if (E) return 'Fixed modes need a proper plant.';
  if (!D.isSquare())
    return 'A plant that is not square has no diagonal pairing. Give stations to fixed-modes.';
  try {
    const find = (inner: Context): FixedModesResult<T> =>
      fixedModes(system, { known, time }, inner);
    const hidden = isStateSpace(system) ? system.A.rows - A.rows : 0;
    const inDoubles = { ...context, referee: false };
    // One loop moves every mode of a minimal model, so nothing is left for the referee to decide.
    const first = find(D.rows === 1 && hidden === 0 ? inDoubles : context);
    // A mode that the analysis has cut is fixed, even if the numbers as typed just fail to hide it.
    const { fixedPolynomial, modes, stabilizable, certificates } =
      first.fixedPolynomial.degree < hidden ? find(inDoubles) : first;
    return { fixedPolynomial, ...(modes && { modes, stabilizable }), certificates };
  } catch (error) {
    // A deadline is a limit too, and must still end the analysis.
    poll(context, 'fixed modes', 0);
    const note = error instanceof PolymatError && NOTES[error.code];
    if (!note || (error.code === 'limit' && D.field.exact)) throw error;
    return note;
  }
}

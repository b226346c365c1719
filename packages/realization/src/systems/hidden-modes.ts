import {
  balanceModel,
  characteristicPolynomial,
  eigenvalues,
  hasCapability,
  isStable,
  toComplex,
  unstablePoints,
  type Context,
  type Matrix,
  type Model,
  type TakenSystem,
  type Time,
  type Warning,
} from '@polymat/poly-core';

/** The name of the decision that `areHiddenModesStable` takes. */
export const HIDDEN_STABILITY = 'the verdict on the stability of the hidden modes';

/**
 * Whether the hidden parts of a model have only stable modes; `undefined` in a field that cannot
 * tell. The time is asked for only if there is such a part.
 */
export function areHiddenModesStable<T>(
  model: Model<T>,
  hidden: readonly Matrix<T>[],
  taken: Pick<TakenSystem<T>, 'time'>,
  context: Context,
): boolean | undefined {
  const { field } = model.A;
  if (!hasCapability(field, 'embedding')) return undefined;
  const parts = hidden.filter((part) => part.rows > 0);
  if (parts.length === 0) return true;
  const { time } = taken;
  if (parts.some((part) => hasUnstableMean(part, time))) return false;
  if (field.exact)
    return parts.every((part) => isStable(characteristicPolynomial(part, context), time, context));

  // The modes err by the balanced norm of the whole model, so a stable point of that size joins them.
  const modes = parts.flatMap((part) => eigenvalues(part, context));
  if (time === 'continuous' && !model.A.isZero())
    modes.push({ re: -balanceModel(model, context).time, im: 0 });
  return unstablePoints(modes, time, context).length === 0;
}

/** The stable region is convex, so the trace often settles the question at no cost. */
function hasUnstableMean<T>(part: Matrix<T>, time: Time): boolean {
  const { re, im } = toComplex(part.field, part.trace());
  return time === 'continuous' ? re > 0 : Math.hypot(re, im) > part.rows + 1;
}

/** The doubts, and `unstable-cancellation` if the model or an interconnection hides such a mode. */
export function hiddenModeWarnings<T>(
  taken: TakenSystem<T>,
  areStable: boolean | undefined,
  doubts: readonly Warning[],
  context: Context,
): Warning[] {
  if (areStable !== false) return taken.withHiddenModes(doubts, context);
  const message =
    `The model has an uncontrollable or unobservable mode that is not stable in ${taken.time} ` +
    'time. The transfer matrix does not show it, and no feedback can move it.';
  return [{ code: 'unstable-cancellation', message }, ...doubts];
}

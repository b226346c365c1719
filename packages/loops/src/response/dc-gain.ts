import {
  completeModel,
  exactValues,
  hasTrueDelays,
  isFloatField,
  isStateSpace,
  Matrix,
  primeImages,
  rank,
  requireKnownOptions,
  solveLinear,
  system,
  takeSystem,
  toFloats,
  type Context,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { unlessRefused } from '../models/refusal.js';
import { gainAtRest, pencilAtRest } from '../models/steady-state.js';

/**
 * The transfer matrix at s = 0, or at z = 1; `null` if it has a pole there. It is exact in an exact
 * field, also with delays, and a hidden mode at that point does no harm.
 */
export function dcGain<T>(
  given: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): Matrix<T> | null {
  requireKnownOptions('dcGain', options, ['time', 'sampleTime']);
  const exactly = <U>(one: SystemLike<U>, timing: TimeOptions): Matrix<U> | null =>
    unlessRefused('singular', () => system<U>(one, timing, context).dcGain(context)) ?? null;
  if (hasTrueDelays(given)) return exactly(given, options);
  const { system: form, field, time, inTime } = takeSystem(given, options);
  if (field.exact || !isStateSpace(form) || form.A.rows <= MOST_EXACT_STATES)
    return exactly(form, { time });

  // A prime tells whether a large model has a mode at rest, and whether that is a pole.
  const model = inTime(completeModel(form));
  const image = inTime(primeImages(model).next().value);
  const isRegular = rank(pencilAtRest(image), {}, context).rank === model.A.rows;
  if (isRegular) return gainAtRest(model, context) ?? exactly(form, { time });
  return exactly(image, { time }) && exactly(form, { time });
}

/**
 * Bristol's relative gain array G(0) ∘ G(0)⁻ᵀ; `null` unless G(0) exists and has an inverse. Entry (i, j)
 * is the gain from input j to output i with the other loops open, over that with them closed.
 */
export function rga<T>(
  given: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): Matrix<T> | null {
  requireKnownOptions('rga', options, ['time', 'sampleTime']);
  const gain = dcGain(given, options, context);
  if (!gain?.isSquare()) return null;
  const quiet = { ...context, onWarning: undefined, onRankDecision: undefined };
  if (rank(gain, {}, quiet).rank < gain.rows) return null;
  const typed = exactValues(gain) as Matrix<unknown>;
  const inverse = solveLinear(typed, Matrix.identity(typed.field, typed.rows), context);
  const array = inverse && typed.map((g, i, j) => typed.field.mul(g, inverse.get(j, i)));
  return array && (isFloatField(gain.field) ? toFloats(array, gain.field) : (array as Matrix<T>));
}

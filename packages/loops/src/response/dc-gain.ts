import {
  PolymatError,
  requireKnownOptions,
  system,
  type Context,
  type Matrix,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';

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
  try {
    return system<T>(given, options, context).dcGain(context);
  } catch (error) {
    if (error instanceof PolymatError && error.code === 'singular') return null;
    throw error;
  }
}

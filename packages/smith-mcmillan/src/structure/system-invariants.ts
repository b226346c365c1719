import {
  requireNoMisspeltOptions,
  takeSystem,
  type Context,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import type { SystemInvariants } from '../zeros/findings.js';
import { refereedInvariants } from '../zeros/refereed.js';

/** The options of `systemInvariants`. */
export type SystemInvariantsOptions = TimeOptions;

/** Every invariant of a system that needs no factoring, in any field, with shared work done once. */
export function systemInvariants<T>(
  given: SystemLike<T>,
  options: SystemInvariantsOptions = {},
  context: Context = {},
): SystemInvariants<T> {
  requireNoMisspeltOptions('systemInvariants', options, ['time', 'sampleTime']);
  const { system, time, inTime, withHiddenModes } = takeSystem(given, options);
  const result = refereedInvariants(system, { time, needsModel: true }, context);
  return inTime({ ...result, warnings: withHiddenModes(result.warnings, context) });
}

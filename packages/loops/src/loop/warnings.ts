import { maximum, type Complex, type Time, type Warning } from '@polymat/poly-core';
import { excessOf } from '../stability/modes.js';

/** What every design says of its controller, rounded to doubles. */
export interface LoopSummary {
  /** Internal stability, proved for the numbers as given. */
  readonly stable: boolean;
  /** Whether no pole of the controller is beyond the boundary. Integrators are allowed. */
  readonly controllerStable: boolean;
  /** The largest peak of a diagonal entry of S or Si; `null` for an unstable loop. */
  readonly loopPeak: number | null;
}

/** Above this peak a change of one gain by a fifth, in size or phase, makes a loop unstable. */
const FRAGILE_PEAK = 5;

/** `fragile-loop`, which ends with the advice, and `unstable-controller`. */
export function loopWarnings({ controllerStable, loopPeak }: LoopSummary, advice = ''): Warning[] {
  const warnings: Warning[] = [];
  if (loopPeak !== null && loopPeak > FRAGILE_PEAK) {
    const message =
      `The loop is fragile: its sensitivity peaks at ${short(loopPeak)}, where about 2 is usual. An ` +
      `error of ${short(100 / loopPeak)}% in one actuator or sensor can make it unstable. ${advice}`;
    warnings.push({ code: 'fragile-loop', message: message.trim() });
  }
  if (!controllerStable) {
    const message =
      'The controller itself is unstable: it runs away if the loop is opened, or an actuator saturates.';
    warnings.push({ code: 'unstable-controller', message });
  }
  return warnings;
}

/** The pole that is least stable, for a message. */
export function describeWorstPole(poles: readonly Complex[], time: Time): string {
  const worst = maximum(poles.map((pole) => excessOf(pole, time)));
  return describePole(poles.find((pole) => excessOf(pole, time) === worst) as Complex);
}

export function describePole({ re, im }: Complex): string {
  return im === 0 ? `${short(re, 4)}` : `${short(re, 4)} ± ${short(Math.abs(im), 4)}i`;
}

export function short(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e6 ? `${rounded}` : rounded.toExponential().replace('+', '');
}

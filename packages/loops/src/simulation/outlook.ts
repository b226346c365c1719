import type { Matrix } from '@polymat/poly-core';
import {
  inTimebase,
  R,
  sum,
  takeSystem,
  toFloats,
  type Complex,
  type Context,
  type LinearSystem,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES } from '../models/in-doubles.js';
import { continuousPole } from '../models/probes.js';
import { unlessRefused } from '../models/refusal.js';
import { isDiscrete } from '../models/scaling.js';
import { gainAtRest } from '../models/steady-state.js';
import { type ProvableModel } from '../stability/provable-model.js';
import { visiblePart, type VisiblePart } from './visible-part.js';

/** What the responses of a system do in the long run. Times are in seconds, or in samples. */
export interface Outlook {
  /** As points s, or ln z. One on the boundary has the real part 0. With delays they are estimates. */
  readonly poles: readonly Complex[];
  /** The gain at frequency 0, if the system is stable. */
  readonly gain?: Matrix<number>;
  /** The time for which the delays can hold a response back. */
  readonly lag: number;
  /** Whether an impulse at an input passes straight to an output. */
  readonly isDirect: boolean;
  /** Whether a mode that is not stable was cut, since no input reaches it or no output shows it. */
  readonly hidesInstability: boolean;
}

/** Its phase is right to 1e-3 up to 8 radians of lag, which is well past any loop's crossover. */
export const PADE_ORDER = 8;

export function outlookOf(visible: VisiblePart, context: Context): Outlook {
  const { model, poles, lasting, hidesInstability } = visible;
  const discrete = isDiscrete(model);
  const rates = poles.map((pole) => {
    const { re, im } = continuousPole(pole, discrete);
    return { re: lasting.includes(pole) ? Math.max(re, 0) : re, im };
  });
  return {
    poles: rates.filter(({ re }) => Number.isFinite(re)),
    gain: lasting.length === 0 ? steadyGain(visible, context) : undefined,
    // A pole at z = 0 is a delay of one sample.
    lag: discrete ? poles.length : 0,
    isDirect: !model.D.isZero(),
    hidesInstability,
  };
}

/** Exact before it is rounded, where that is cheap, so that a loop with an integrator ends at just 1. */
function steadyGain({ model, exact }: ProvableModel, context: Context): Matrix<number> | undefined {
  const isCheap = exact && model.A.rows <= MOST_EXACT_STATES;
  const gain = gainAtRest<unknown>(
    isCheap ? inTimebase(exact(), model.A.timebase) : model,
    context,
  );
  return gain ? toFloats(gain, R) : undefined;
}

/** Padé fractions keep the gain at 0, and the poles that set the horizon. */
export function estimatedOutlook<T>(system: LinearSystem<T>, context: Context): Outlook {
  const lag = sum(system.innerDelays.map(Math.abs));
  const visible = unlessRefused(['singular', 'not-proper'], () =>
    visiblePart(takeSystem(system.pade(PADE_ORDER, context)).system, context),
  );
  // Delayed feedthroughs of gain 1 have no such fraction, and never settle.
  const outlook = visible ? outlookOf(visible, context) : { poles: [], isDirect: true };
  return { ...outlook, lag, hidesInstability: false };
}

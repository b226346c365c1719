import type { Matrix } from '@polymat/poly-core';
import {
  hasTrueDelays,
  inTimebase,
  isStateSpace,
  lazy,
  minimalModel,
  R,
  range,
  sum,
  takeSystem,
  toFloats,
  type Complex,
  type Context,
  type LinearSystem,
  type System,
  type SystemLike,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES, statesInDoubles } from '../models/in-doubles.js';
import { continuousPole } from '../models/probes.js';
import { unlessRefused } from '../models/refusal.js';
import { isDiscrete } from '../models/scaling.js';
import { gainAtRest } from '../models/steady-state.js';
import { spectrumOf, type Spectrum } from '../modes/lasting.js';
import { delayedParts, requireCausal, type DelayedPart } from '../sampling/delayed-parts.js';
import { provableModel, type ProvableModel } from '../stability/provable-model.js';
import { delayLoopResponder } from '../trajectories/delay-loop.js';
import { earlyAndLateResponder } from '../trajectories/early-and-late.js';
import type { Responder } from '../trajectories/rational.js';
import { delayed, superposed, type Excitation } from '../trajectories/trajectory.js';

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

/** A system, ready to be simulated. */
export interface Dynamics {
  readonly respond: Responder;
  outlook(): Outlook;
}

/** Its phase is right to 1e-3 up to 8 radians of lag, which is well past any loop's crossover. */
export const PADE_ORDER = 8;

export function dynamicsOf<T>(system: SystemLike<T>, context: Context): Dynamics {
  if (!hasTrueDelays(system)) {
    const visible = visiblePart(takeSystem(system).system, context);
    return {
      respond: responderOf(visible, context),
      outlook: lazy(() => outlookOf(visible, context)),
    };
  }
  const { inner, innerDelays, outputs } = system;
  // Parting the delays takes the exact transfer matrix.
  const isLarge = isStateSpace(inner) && inner.A.rows > MOST_EXACT_STATES;
  const parts = isLarge ? undefined : delayedParts(system, context);
  const outlook = lazy(() => estimatedOutlook(system, context));
  if (parts) return { respond: sumOfParts(parts, outputs, context), outlook };
  requireCausal(innerDelays);
  const { model } = visiblePart(takeSystem(inner).system, context);
  return { respond: delayLoopResponder(model, innerDelays, context), outlook };
}

interface VisiblePart extends ProvableModel, Spectrum {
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

function responderOf({ form, model }: VisiblePart, context: Context): Responder {
  // Only a small model may have been put into other coordinates.
  const given = model.A.rows > MOST_EXACT_STATES ? model : statesInDoubles(form, context).model;
  return earlyAndLateResponder(given, model, context);
}

/** Each input of each part responds by itself, and is read once for each delay of an output. */
function sumOfParts<T>(
  parts: readonly DelayedPart<T>[],
  outputs: number,
  context: Context,
): Responder {
  const responders = parts.map(({ system }) => responderOf(visiblePart(system, context), context));
  return (excitation, unit) => {
    const terms = parts.flatMap(({ inputs, inputDelays, outputDelays }, k) =>
      inputs.flatMap((input, column) => {
        const own = ofOneInput(excitation, input, column, inputs.length);
        if (!own) return [];
        return [...new Set(outputDelays)].map((delay) => {
          const shown = outputDelays.map((other) => other === delay);
          return delayed(responders[k](own, unit), inputDelays[column] + delay, shown);
        });
      }),
    );
    return superposed(terms, outputs);
  };
}

/** The excitation of one input, as that of a column of a part; `undefined` if it is zero. */
function ofOneInput(
  { kick, changes }: Excitation,
  input: number,
  column: number,
  columns: number,
): Excitation | undefined {
  if (!kick?.[input] && changes.every(({ values }) => values[input] === 0)) return undefined;
  const alone = (values: readonly number[]): number[] =>
    range(columns).map((j) => (j === column ? values[input] : 0));
  return {
    kick: kick && alone(kick),
    changes: changes.map(({ time, values }) => ({ time, values: alone(values) })),
  };
}

function outlookOf(visible: VisiblePart, context: Context): Outlook {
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
function estimatedOutlook<T>(system: LinearSystem<T>, context: Context): Outlook {
  const lag = sum(system.innerDelays.map(Math.abs));
  const visible = unlessRefused(['singular', 'not-proper'], () =>
    visiblePart(takeSystem(system.pade(PADE_ORDER, context)).system, context),
  );
  // Delayed feedthroughs of gain 1 have no such fraction, and never settle.
  const outlook = visible ? outlookOf(visible, context) : { poles: [], isDirect: true };
  return { ...outlook, lag, hidesInstability: false };
}

import {
  isStateSpace,
  Matrix,
  minimalPart,
  PolymatError,
  R,
  range,
  type Context,
  type Model,
  type System,
  type SystemLike,
} from '@polymat/poly-core';
import { modelInDoubles } from '../models/in-doubles.js';
import { stateModel } from '../modes/state-model.js';
import { roundModel } from '../models/scaling.js';
import { lastingPoles } from '../modes/lasting.js';
import { schurModel, splitModes, sumOfModels } from '../modes/split.js';
import { delayedParts, SAME_TIME, type DelayedPart } from './delayed-parts.js';
import { pulseResponse, type Hold } from './pulse.js';
import { withShiftRegisters, type LaggedModel, type Tap } from './shift-registers.js';

/**
 * The model that is exact at the samples for inputs that come from the hold, with any delays outside
 * a loop (Åström and Wittenmark 1997, section 2.3).
 */
export function sampleWithHold<T>(
  system: SystemLike<T>,
  size: { readonly outputs: number; readonly inputs: number },
  period: number,
  hold: Hold,
  context: Context,
): Model<number> {
  const parts = delayedParts(system, context);
  if (!parts) {
    const message =
      'A delay inside a loop has no finite model that is exact at the samples. Discretize the ' +
      'plant and the controller apart, or use the method tustin, or --pade N.';
    throw new PolymatError('assumption', message);
  }
  const sampled = parts.map((part) => samplePart(part, period, hold, context));
  const model = withShiftRegisters(sampled, size, context);
  return parts.length > 1 ? withoutSpareCopies(model, context) : model;
}

/** A time in periods. One that is whole but for rounding is made so. */
export function inPeriods(seconds: number, period: number): number {
  const ratio = seconds / period;
  const whole = Math.round(ratio);
  return Math.abs(ratio - whole) <= SAME_TIME * Math.max(whole, 1) ? whole : ratio;
}

/** A model in doubles. State space keeps its coordinates, so that its states keep their meaning. */
export function inGivenStates<T>(system: System<T>, context: Context): Model<number> {
  return isStateSpace(system)
    ? roundModel(stateModel(system, context))
    : modelInDoubles(system, context);
}

/**
 * A delay is a whole lag less a lead in [0, 1). Once a pulse has ended, the leads only advance its
 * free response, so they go into B and C. The few samples before that are taps.
 */
function samplePart<T>(
  part: DelayedPart<T>,
  period: number,
  hold: Hold,
  context: Context,
): LaggedModel {
  const model = inGivenStates(part.system, context);
  const { C, D } = model;
  const pulse = pulseResponse(model, period, hold, context);
  const [before, after] = [part.inputDelays, part.outputDelays].map((delays) =>
    delays.map((delay) => inPeriods(delay, period)),
  );
  const [inputLags, outputLags] = [before, after].map((delays) => delays.map(Math.ceil));
  const columns = before.map((delay, j) =>
    pulse.state(1 + (inputLags[j] - delay)).selectColumns([j]),
  );
  const rows = after.map((delay, i) =>
    C.selectRows([i]).mul(pulse.transition(outputLags[i] - delay), context),
  );

  const tapsOf = (i: number, j: number): Tap[] => {
    const delay = inPeriods(before[j] + after[i], 1);
    return range(Math.floor(delay), inputLags[j] + outputLags[i] + 1).map((lag) => {
      const t = lag - delay;
      const free = C.selectRows([i])
        .mul(pulse.state(t).selectColumns([j]))
        .get(0, 0);
      const inputLag = Math.min(lag, inputLags[j]);
      const gain = free + D.get(i, j) * pulse.input(t);
      return { input: part.inputs[j], inputLag, output: i, outputLag: lag - inputLag, gain };
    });
  };
  return {
    A: pulse.transition(1),
    B: Matrix.zeros(R, C.columns, 0).beside(...columns),
    C: Matrix.zeros(R, 0, C.columns).above(...rows),
    inputs: part.inputs,
    inputLags,
    outputLags,
    taps: range(D.rows).flatMap((i) => range(D.columns).flatMap((j) => tapsOf(i, j))),
  };
}

/** Parts that share an integrator each have a copy of it, and no controller could move a spare one. */
function withoutSpareCopies(model: Model<number>, context: Context): Model<number> {
  const form = schurModel(model, context);
  const lasting = lastingPoles(form.poles, 'discrete', context);
  if (lasting.length === 0) return model;
  const { chosen, rest } = splitModes(form, lasting, context);
  const needed = minimalPart(chosen, { ...context, referee: false, onWarning: undefined });
  return needed.A.rows < chosen.A.rows ? sumOfModels(needed, rest) : model;
}

import { unlessRefused } from '@polymat/loops';
import {
  closeLoop,
  describeSystem,
  feedback,
  hasTrueDelays,
  RationalMatrix,
  timebaseOf,
  type Context,
  type Model,
  type Outcome,
  type System,
} from '@polymat/poly-core';
import { isReducedModel } from '../document/reduction.js';
import type { Clock } from '../document/roots.js';
import { floatModel } from '../responses/float-model.js';

/** A system to draw, with its floating-point model if it is rational and proper. */
export interface Subject {
  readonly name: string;
  readonly system: System<unknown>;
  readonly model: Model<unknown> | undefined;
  readonly clock: Clock;
}

/** The deadline and the progress were those of the work, which has ended. */
export function contextOf({ settings: { context } }: Outcome): Context {
  return { tolerance: context.tolerance, seed: context.seed, limits: context.limits };
}

/** The plant, and beside it its closed loop, or the model that was made of it. */
export function subjectsOf(outcome: Outcome): Subject[] {
  const { command, input, result, settings } = outcome;
  const context = contextOf(outcome);
  const subject = (name: string, system: System<unknown>, clock: Clock = settings): Subject => ({
    name,
    system,
    model: hasTrueDelays(system) ? undefined : floatModel(system, context),
    clock,
  });
  const made = result as unknown as Model<unknown>;
  const name = Object.keys(command.inputs).find((key) => command.inputs[key].kind === 'system');
  const plant = name && (input[name] as System<unknown> | undefined);
  if (!plant) return fittedModel(outcome) ? [subject('', made)] : [];
  const { inputs, outputs } = hasTrueDelays(plant) ? plant : describeSystem(plant);
  if (inputs === 0 || outputs === 0) return [];

  if (command.resultTime) {
    const clock: Clock = hasTrueDelays(plant) ? { time: 'continuous' } : timebaseOf(plant);
    return [subject(`, ${clock.time}`, plant, clock), subject(`, ${settings.time}`, made)];
  }
  if (isReducedModel(result)) return [subject(', whole', plant), subject(', reduced', made)];
  const open = subject('', plant);
  const closed = closedLoopOf(outcome, open, context);
  return closed ? [{ ...open, name: ', open loop' }, subject(', closed loop', closed)] : [open];
}

/** A design names its `closedLoop`, or the controller of u = v − K·y. So may a request. */
function closedLoopOf(
  { input, result: { closedLoop, K, G, controller } }: Outcome,
  { system, model }: Subject,
  context: Context,
): System<unknown> | undefined {
  if (closedLoop instanceof RationalMatrix) return closedLoop;
  const designed = K instanceof RationalMatrix ? K : undefined;
  // A controller of one channel comes with the system that the others see.
  if (designed && G instanceof RationalMatrix) return G;
  const given = (controller ?? designed ?? input.controller) as System<unknown> | undefined;
  return unlessRefused(['bad-input', 'singular'], () => {
    if (!given) return undefined;
    if (hasTrueDelays(system) || hasTrueDelays(given)) return feedback(system, given, {}, context);
    const rounded = floatModel(given, context);
    return (model && rounded && closeLoop(model, rounded, context)) ?? undefined;
  });
}

export function fittedModel({ input, result }: Outcome): Model<unknown> | undefined {
  const hasData = Array.isArray(input.markov) || Array.isArray(input.values);
  const hasModel = ['A', 'B', 'C', 'D'].every((name) => name in result);
  return hasData && hasModel ? (result as unknown as Model<unknown>) : undefined;
}

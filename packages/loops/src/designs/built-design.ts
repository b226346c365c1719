// The last step of a design that works in any field.
import {
  hasCapability,
  PolymatError,
  system,
  takeSystem,
  type Check,
  type Context,
  type Model,
  type SystemLike,
  type TakenSystem,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { checkJudgedLoop } from '../checks/judged-loop.js';
import { judgeDesign, type JudgeOptions } from '../loop/judge-design.js';
import type { LoopSummary } from '../loop/warnings.js';

/** What a design returns of its output feedback. */
export interface BuiltDesign<T> {
  /** With the time of the plant and the names of its signals. In a real field it is well scaled. */
  readonly controller: Model<T>;
  /** The loop of `controller` rounded to doubles. Only a real field without parameters has one. */
  readonly loop?: LoopSummary;
  readonly warnings: Warning[];
}

/**
 * `judgeDesign` where the field is real, and else the controller as it is. An exact design that no
 * doubles can hold is returned too, with the warning `not-judged`.
 */
export function builtDesign<T>(
  plant: SystemLike<T>,
  given: Model<T>,
  options: JudgeOptions = {},
  context: Context = {},
): BuiltDesign<T> {
  const taken = takeSystem(plant, { time: options.time, sampleTime: options.sampleTime });
  const named = (controller: Model<T>): Model<T> => withSignalsOf(taken, controller);
  if (!hasCapability(taken.field, 'real')) return { controller: named(given), warnings: [] };
  try {
    const { controller, loop, warnings } = judgeDesign(
      plant,
      taken.inTime(given),
      options,
      context,
    );
    return { controller: named(controller), loop, warnings };
  } catch (error) {
    const isLost = error instanceof PolymatError && BEYOND_DOUBLES.includes(error.code);
    if (!isLost || !taken.field.exact) throw error;
    const message = `The design is exact, but it may not stabilize once rounded to doubles, where its loop cannot be judged. ${error.message}`;
    return { controller: named(given), warnings: [{ code: 'not-judged', message }] };
  }
}

const BEYOND_DOUBLES = ['bad-input', 'singular', 'no-convergence'];

/** The checks of `checkJudgedLoop`, if the design has a `loop`. */
export function checkBuiltDesign<T>(
  plant: SystemLike<T>,
  { controller, loop, warnings }: BuiltDesign<T>,
  options: TimeOptions = {},
  context: Context = {},
): Check[] {
  return loop ? checkJudgedLoop(plant, { controller, loop, warnings }, options, context) : [];
}

/** A controller reads the outputs of the plant, and sets its inputs. */
export function withSignalsOf<T, U>(plant: TakenSystem<T>, controller: Model<U>): Model<U> {
  const timed = plant.inTime(controller);
  const names = { inputNames: plant.outputNames, outputNames: plant.inputNames };
  if (!names.inputNames && !names.outputNames) return timed;
  return takeSystem(system<U>(timed, names)).asForm({ ...timed });
}

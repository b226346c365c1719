import { judgeDesign, type LoopSummary } from '@polymat/loops';
import {
  PolymatError,
  system,
  takeSystem,
  type Context,
  type Model,
  type TakenSystem,
  type Warning,
} from '@polymat/poly-core';

/** What every design of an output feedback returns. */
export interface Design {
  /** For u = K·(r − y). It has the time of the plant, and the names of its signals. */
  readonly controller: Model<number>;
  readonly order: number;
  /** The loop of the controller, digit for digit, with the plant as it was given. */
  readonly loop: LoopSummary;
  readonly warnings: Warning[];
}

/**
 * The last step of a design: the controller well scaled, with the proof that it stabilizes. Refuses
 * with `no-convergence` if it does not. `advice` ends that message, and the warning `fragile-loop`.
 */
export function provedDesign<T>(
  plant: TakenSystem<T>,
  candidate: Model<number>,
  advice: string,
  context: Context,
): Design {
  const judged = judgeDesign(plant.system, plant.inTime(candidate), { advice }, context);
  const { loop, warnings } = judged;
  if (!loop.stable) {
    const cause = warnings.find(({ code }) => code === 'unstable-loop')?.message ?? advice;
    throw new PolymatError('no-convergence', `The design does not stabilize the plant. ${cause}`);
  }
  const controller = withSignalsOf(plant, judged.controller);
  return { controller, order: controller.A.rows, loop, warnings };
}

/** A controller reads the outputs of the plant, and sets its inputs. */
export function withSignalsOf<T>(plant: TakenSystem<T>, controller: Model<number>): Model<number> {
  const timed = plant.inTime(controller);
  const names = { inputNames: plant.outputNames, outputNames: plant.inputNames };
  if (!names.inputNames && !names.outputNames) return timed;
  return takeSystem(system<number>(timed, names)).asForm({ ...timed });
}

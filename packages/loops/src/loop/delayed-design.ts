import {
  PolymatError,
  type Context,
  type Model,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { DelayedLoop } from './delayed-loop.js';
import { delayedPart } from './delayed-parts.js';

/** What the true delays of a plant make of a design. */
export interface DelayedAssessment {
  readonly stable: boolean;
  readonly loopPeak: number | null;
  readonly warnings: Warning[];
}

/** A loop that is not shown to be stable is not called so, and `unstable-loop` gives the cause. */
export function assessWithDelays(
  plant: SystemLike<unknown>,
  controller: Model<number>,
  advice: string,
  context: Context,
): DelayedAssessment {
  const unstable = (fact: string): Warning => ({
    code: 'unstable-loop',
    message: `${fact} ${advice}`.trim(),
  });
  const parts = {
    plant: delayedPart(plant, 'The plant', context),
    controller: delayedPart(controller, 'The controller', context),
  };
  try {
    const closed = new DelayedLoop(parts, context);
    const { stable } = closed;
    const loopPeak = closed.loopPeak();
    const verdict = stable
      ? []
      : [unstable('On the true delays of the plant the loop is not stable.')];
    return { stable, loopPeak, warnings: [...verdict, ...closed.warnings] };
  } catch (error) {
    const isUndecided =
      error instanceof PolymatError && ['assumption', 'no-convergence'].includes(error.code);
    if (!isUndecided) throw error;
    return { stable: false, loopPeak: null, warnings: [unstable(error.message)] };
  }
}

import {
  hasTrueDelays,
  PolymatError,
  range,
  system,
  takeSystem,
  withTrueDelays,
  type Context,
  type System,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { provedDesign } from '../problem/design.js';
import { requireDetectable, requireStabilizable } from '../problem/hidden-modes.js';
import { takePlant } from '../problem/plant.js';
import { blocksOf, type Blocks, type Partition } from './blocks.js';
import type { Synthesis } from './least-gamma.js';

/** The options of `h2`. */
export interface GeneralizedOptions extends Partition, TimeOptions {}

/** A generalized plant that some controller stabilizes. */
export interface GeneralizedPlant<T> extends Synthesis {
  /** In the field of the request. */
  readonly given: Blocks<T>;
  /** −P₂₂ with all the states, for which u = K·y is the usual negative feedback. */
  readonly controlled: SystemLike<T>;
  /** The same with its true delays, if `pade` has made the plant. The loop is proved on it. */
  readonly judged: SystemLike<T>;
}

const WORDS = {
  freeControl: 'D12 lacks full column rank, so some control costs nothing',
  cleanMeasurement: 'D21 lacks full row rank, so some measurement has no noise',
};

const ADVICE = 'Weight the controls more, or add noise to the measurements.';

/** Refuses a partition that does not fit, and an unstable mode that the controller cannot move. */
export function takeGeneralizedPlant<T>(
  source: SystemLike<T>,
  options: GeneralizedOptions,
  what: string,
  context: Context,
): GeneralizedPlant<T> {
  const { taken, model, doubles } = takePlant(source, options, what, context);
  requireShare('controls', options.controls, taken.inputs, 'inputs');
  requireShare('measurements', options.measurements, taken.outputs, 'outputs');
  const given = blocksOf(model, options);
  const { A, B2, C2, D22 } = given;
  requireStabilizable({ A, B: B2 }, context, 'control');
  requireDetectable({ A, C: C2 }, context, 'measurement');

  const names = {
    inputNames: taken.inputNames?.slice(-options.controls),
    outputNames: taken.outputNames?.slice(-options.measurements),
  };
  const controlled = system<T>(taken.inTime({ A, B: B2, C: C2.neg(), D: D22.neg() }), names);
  const original = withTrueDelays(taken.system);
  const last = (count: number, total: number): number[] => range(total - count + 1, total + 1);
  const [y, u] = [last(options.measurements, taken.outputs), last(options.controls, taken.inputs)];
  const judged = hasTrueDelays(original) ? original.select(y, u).neg() : controlled;
  const inLoop = { ...takeSystem(controlled), system: judged as System<T> };
  return {
    given,
    controlled,
    judged,
    plant: blocksOf(doubles(), options),
    words: WORDS,
    prove: (K) => provedDesign(inLoop, K, ADVICE, context),
  };
}

function requireShare(name: string, count: number, total: number, signals: string): void {
  if (Number.isInteger(count) && count >= 1 && count < total) return;
  throw new PolymatError(
    'bad-input',
    `${name} must be a whole number of at least 1 that leaves one of the plant's ${total} ${signals} ` +
      `for the norm, not ${count}.`,
  );
}

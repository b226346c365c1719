import { poll, type Context } from '@polymat/poly-core';
import { split, type Band } from './band.js';
import { shifted, withChannels, type DelayModel } from './delay-model.js';
import { DelayResponse } from './delay-response.js';

/** What the argument principle has shown. */
export interface DelayVerdict {
  /** `undefined` if a pole is too near the axis to tell, or the steps are too many. */
  readonly stable: boolean | undefined;
  /** The steps, in ascending order. They are short where a pole is near. */
  readonly bands: readonly Band[];
  /** Where it gave up. */
  readonly stuckAt?: number;
}

/** A usual loop takes some dozens of steps. More than this mean a gain that is far too high. */
const USUAL_STEPS = 1000;

/** These take some seconds. */
const MOST_STEPS = 2e5;

/** Lines that are tried in the search for one with a pole on its right. */
const MOST_LINES = 10;

/**
 * Whether all poles lie in the open left half-plane. The delayed feedthrough must have a gain below 1.
 * Then χ is like sⁿ far out on the right, and has n/2 − Δ(arg χ)/π roots there, where the argument
 * rises along the upper imaginary axis. Each step has a bound which shows that it misses no turn.
 */
export function stabilityOf(response: DelayResponse): DelayVerdict {
  const usual = walk(response, USUAL_STEPS);
  if (usual.stable !== undefined) return usual;
  const bare = withChannels(response.system, { outputs: [], inputs: [] });
  if (hasPoleFurtherRight(bare, response.context)) return { stable: false, bands: [] };
  return usual.isBlurred ? usual : walk(response, MOST_STEPS);
}

/** The same for a search, which has no use for a loop that takes more than the usual steps. */
export function quickStability(response: DelayResponse): DelayVerdict {
  return walk(response, USUAL_STEPS);
}

/**
 * On a line Re s = σ the delays damp the loop by exp(−σ·τ), so that a high gain takes far fewer steps,
 * and a pole on the axis is out of the way. σ is sought between too many steps and no pole.
 */
function hasPoleFurtherRight(system: DelayModel, context: Context): boolean {
  const unit = 1 / Math.max(...system.delays);
  let parts: Band[] = [
    { low: 0, high: unit },
    { low: unit, high: Infinity },
  ];
  for (let line = 0; line < MOST_LINES; line++) {
    const [below, above] = parts;
    const { stable } = walk(new DelayResponse(shifted(system, below.high), context), USUAL_STEPS);
    if (stable === false) return true;
    parts = split(stable ? below : above);
  }
  return false;
}

function walk(
  response: DelayResponse,
  mostSteps: number,
): DelayVerdict & { readonly isBlurred: boolean } {
  const { system, context } = response;
  const pending = response.bands.reverse();
  const bands: Band[] = [];
  let rise = 0;
  for (let step = 0, band = pending.pop(); band; step++, band = pending.pop()) {
    poll(context, 'steps along the axis', step);
    const turn = response.turn(band);
    if (turn !== undefined) {
      rise += turn;
      bands.push(band);
      continue;
    }
    const isBlurred = response.isBlurred(band) || !(band.low < Number.MAX_VALUE ** (1 / 4));
    if (isBlurred || step > mostSteps)
      return { stable: undefined, bands, stuckAt: band.low, isBlurred };
    pending.push(...split(band).reverse());
  }
  const count = system.model.A.rows / 2 - rise / Math.PI;
  return { stable: Math.round(count) === 0, bands, isBlurred: false };
}

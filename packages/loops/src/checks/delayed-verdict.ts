import {
  C,
  check,
  eigenvalues,
  Matrix,
  maximum,
  R,
  responseFunction,
  sum,
  type Check,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import {
  shifted,
  withChannels,
  withGainForDelays,
  type DelayModel,
} from '../delays/delay-model.js';
import { delayedLoop, type DelayedParts } from '../loop/delayed-parts.js';
import { withoutTolerance } from '../models/scaling.js';
import { bandOf, gridOf } from '../response/grid.js';
import { nearestPhases, track } from '../response/track.js';
import { lagOf } from './sampled-response.js';

/** The samples follow the delays over this many quarter turns at most. */
const MOST_QUARTER_TURNS = 2000;

/** A pole that is this near the axis, beside the rate of the longest delay, confirms "not stable". */
const ON_THE_AXIS = 1e-4;

/** The samples start this far below the band of the modes. */
const BELOW_THE_MODES = 1e-2;

/** In the place of the delays it leaves no mode on the axis. */
const SOME_GAIN: Complex = { re: 0.5, im: 0.4 };

/** The rates of the delays, and the poles of the loop with a gain in their place. */
export function landmarksOfParts({ plant, controller }: DelayedParts, context: Context): Complex[] {
  const closed = delayedLoop(plant, controller, context);
  const modes = eigenvalues(withGainForDelays(closed, SOME_GAIN, context).A, context);
  return [
    ...modes.map(({ re, im }) => ({ re, im: Math.abs(im) })),
    ...closed.delays.map((delay) => C.fromNumber(-1 / delay)),
  ];
}

/** The check of a verdict by Nyquist's criterion; none if the loop gain stays high beyond the samples. */
export function checkDelayedVerdict(
  parts: DelayedParts,
  stable: boolean,
  context: Context,
): Check[] {
  const { plant, controller } = parts;
  if (plant.hidden.length + controller.hidden.length > 0)
    return [check('a loop with an unstable hidden mode is not stable', !stable)];
  const closed = withChannels(delayedLoop(plant, controller, context), { outputs: [], inputs: [] });
  const tested = stable ? closed : shifted(closed, -ON_THE_AXIS / maximum(closed.delays));
  const count = sampledCount(tested, withoutTolerance(context));
  if (count === undefined) return [];
  return [check('the sampled Nyquist curve confirms the verdict', (count === 0) === stable)];
}

/** The number of poles right of the axis. Once the loop gain stays below 1, the turn that is left is known. */
function sampledCount(system: DelayModel, context: Context): number | undefined {
  const { model, delays } = system;
  const quarterTurn = Math.PI / 2 / sum(delays);
  const modes = eigenvalues(model.A, context);
  const cut = responseFunction(model, context);
  const isHigh = (frequency: number): boolean => {
    const sizes = cut({ re: 0, im: frequency })?.convert(R, C.abs);
    return !sizes || eigenvalues(sizes, context).some((gain) => C.abs(gain) >= 1);
  };
  const farthest = MOST_QUARTER_TURNS * quarterTurn;
  const [low, high] = bandOf([...modes, C.fromNumber(farthest)], Infinity);
  const { frequencies, singular } = gridOf([low, high], modes, Infinity);
  const top = 2 * maximum([...frequencies.filter(isHigh), ...singular], quarterTurn / Math.PI);
  const s = { re: 0, im: top };
  const H = top <= farthest && cut(s);
  if (!H) return undefined;

  const gains = eigenvalues(
    H.map((h, _, j) => C.mul(h, lagOf(s, delays[j]))),
    context,
  );
  const beyond =
    sum(modes.map(({ re, im }) => Math.atan2(-re, top - im))) -
    sum(gains.map(({ re, im }) => Math.atan2(-im, 1 - re)));
  const rise = sampledRise(system, top, quarterTurn, context);
  return rise === undefined ? rise : Math.round(modes.length / 2 - (rise + beyond) / Math.PI);
}

/** The rise of the argument of the characteristic function, from rest to a frequency. */
function sampledRise(
  system: DelayModel,
  top: number,
  quarterTurn: number,
  context: Context,
): number | undefined {
  const model = withGainForDelays(system, SOME_GAIN, context);
  const modes = eigenvalues(model.A, context);
  const response = responseFunction(model, context);
  const characteristic = (s: Complex): Matrix<Complex> | null => {
    const N = response(s)?.map((h, i, j) => {
      const loopGain = C.mul(h, C.sub(lagOf(s, system.delays[j]), SOME_GAIN));
      return C.sub(C.fromNumber(Number(i === j)), loopGain);
    });
    if (!N) return null;
    // Each factor has a size near 1, so that their product stays in range.
    const factors = modes.map((mode) =>
      C.div(C.sub(s, mode), C.fromNumber(C.abs(s) + C.abs(mode) || 1)),
    );
    return Matrix.from(C, [[[...factors, ...eigenvalues(N, context)].reduce(C.mul)]]);
  };
  const marks = [...modes, C.fromNumber(top)];
  const low = BELOW_THE_MODES * bandOf(marks, Infinity)[0];
  const path = track(characteristic, gridOf([low, top], marks, quarterTurn), context);
  const [first, last, rest] = [path.at(0), path.at(-1), characteristic(C.zero)];
  if (!first || last?.frequency !== top || !rest) return undefined;
  return last.phases[0] - nearestPhases(first.phases, rest)[0];
}

import {
  closeLoop,
  feedback,
  frobeniusNorm,
  gainModel,
  lazy,
  Matrix,
  maximum,
  PolymatError,
  rank,
  type Context,
  type Field,
  type Model,
  type Warning,
} from '@polymat/poly-core';
import { cellsOf } from '../delays/cells.js';
import {
  channelsOf,
  hasFeedthroughBelow,
  shifted,
  type DelayModel,
} from '../delays/delay-model.js';
import { BELOW_ONE, DelayResponse } from '../delays/delay-response.js';
import { boundedPeak, likelyPeaks, sampledPeak, type BoundedPeak } from '../delays/peaks.js';
import { stabilityOf, type DelayVerdict } from '../delays/stability.js';
import { withoutTolerance } from '../models/scaling.js';
import { gainAtRest, inField } from '../models/steady-state.js';
import { asPeak } from '../peaks/peak.js';
import { selectChannels, type Channels } from '../peaks/sweep.js';
import { hasModeBeyond } from '../stability/boundary.js';
import { MOST_PROVED_STATES } from '../stability/modes.js';
import { modesOf } from '../stability/provable-model.js';
import { diagonalChannels, loopChannels, type LoopChannels } from './closed-loop.js';
import { delayedMargin } from './delayed-margins.js';
import {
  delayedLoop,
  inStateSpace,
  loopAroundDelays,
  type DelayedPart,
  type DelayedParts,
} from './delayed-parts.js';
import type { LoopPeaks, LoopResult } from './loop.js';
import type { Margin } from './margin.js';
import { inOneField } from './parts.js';
import { loopWarnings, short } from './warnings.js';

/** A loop with true delays. Each figure is found when it is asked for, and adds its doubts to `warnings`. */
export class DelayedLoop {
  readonly stable: boolean;
  readonly warnings: Warning[];
  private readonly closed: DelayModel;
  private readonly channels: LoopChannels;
  private readonly response: DelayResponse;
  private readonly verdict: DelayVerdict;
  private readonly cells = lazy(() => cellsOf(this.response));
  private readonly likely = lazy(() => likelyPeaks(this.response, this.verdict.bands));
  /** The loop with a gain of 1 for each delay, as it is at rest; exact if that is cheap. */
  private readonly atRest = lazy((): Model<unknown> => {
    const { plant, controller } = this.parts;
    const [first, second] = [plant.inner.exact, controller.inner.exact];
    const exacting = withoutTolerance(this.context);
    const { model, delays } = this.closed;
    if (!first || !second || model.A.rows > MOST_PROVED_STATES)
      return withoutLag(model, delays.length, exacting);
    const [G, K] = inOneField([first(), second()]);
    const exact = loopAroundDelays({ ...plant, model: G }, { ...controller, model: K }, exacting);
    return withoutLag(exact, delays.length, exacting);
  });

  /** Refuses with `singular`, `assumption` or `no-convergence`. */
  constructor(
    private readonly parts: DelayedParts,
    private readonly context: Context,
  ) {
    const { plant, controller } = parts;
    const { outputs, inputs } = channelsOf(plant).free;
    this.channels = loopChannels(outputs.length, inputs.length);
    this.closed = delayedLoop(plant, controller, context);
    if (!hasFeedthroughBelow(this.closed, BELOW_ONE)) throw feedthroughError();
    this.response = new DelayResponse(this.closed, context);
    this.warnings = [...plant.hidden, ...controller.hidden];
    this.verdict =
      this.warnings.length > 0 ? { stable: false, bands: [] } : stabilityOf(this.response);
    this.stable = this.verdict.stable ?? this.exactVerdict();
  }

  loopPeak(): number | null {
    if (!this.stable) return null;
    const diagonal = diagonalChannels(this.channels);
    const starts = diagonal.map((channels) => sampledPeak(this.response, channels, this.likely()));
    const floor = maximum(
      starts.map(({ value }) => value),
      0,
    );
    const peaks = diagonal.map((channels, k) =>
      boundedPeak(this.response, this.cells(), channels, starts[k], floor),
    );
    const value = maximum(
      peaks.map((peak) => peak.value),
      0,
    );
    this.noteDoubt('loopPeak', {
      value,
      doubt: maximum(
        peaks.map(({ doubt = 0 }) => doubt),
        0,
      ),
    });
    return value;
  }

  peaks(): LoopPeaks {
    const peakOf = (name: string, channels: Channels): LoopPeaks['S'] => {
      const start = sampledPeak(this.response, channels, this.likely());
      const peak = boundedPeak(this.response, this.cells(), channels, start);
      this.noteDoubt(`The peak of ${name}`, peak);
      return asPeak(peak, this.closed.model);
    };
    const entries = Object.entries(this.channels).map(([name, one]) => [name, peakOf(name, one)]);
    return Object.fromEntries(entries) as LoopPeaks;
  }

  margins(): Margin[] {
    const { outputs, inputs } = this.channels.Ti;
    return inputs.map((input, k) => {
      const { margin, doubtFrom } = delayedMargin(this.response, this.cells(), outputs[k], input);
      if (doubtFrom !== undefined)
        this.warn(
          `The margins of input ${k + 1} were sought only up to ${short(doubtFrom)} rad/s.`,
        );
      return margin;
    });
  }

  steadyStateError<T>(field: Field<T>): Matrix<T> | null {
    const error = gainAtRest(selectChannels(this.atRest(), this.channels.S), this.context);
    return error && inField(error, field);
  }

  /** Exact arithmetic finds a pole on the axis that no delay moves: one at rest, or a hidden one. */
  private exactVerdict(): false {
    const { plant, controller } = this.parts;
    const { A } = this.atRest();
    if (A.field.exact) {
      const [G, K] = [plant, controller].map((part) => inStateSpace(part, this.context));
      const maps = [feedback(G, K, {}, this.context), feedback(K, G, {}, this.context)];
      const hasPoleAtRest = rank(A, {}, withoutTolerance(this.context)).rank < A.rows;
      const hidden = maps.map((map) => map.warnings).find(({ length }) => length > 0) ?? [];
      this.warnings.push(...hidden);
      if (hasPoleAtRest || hidden.length > 0) return false;
    }
    throw new PolymatError(
      'no-convergence',
      `The stability of this loop with delays was not decided: the steps along the axis gave up at ${short(this.verdict.stuckAt ?? 0)} rad/s. ` +
        'Either a pole is within rounding error of the axis there, or the loop gain is still above 1.',
    );
  }

  private noteDoubt(name: string, { value, doubt = 0 }: Omit<BoundedPeak, 'frequency'>): void {
    if (doubt <= value) return;
    const ceiling = doubt < Infinity ? `at most ${short(doubt, 7)}` : 'no bound above it was found';
    this.warn(`${name} is at least ${short(value, 7)}, and ${ceiling}.`);
  }

  private warn(message: string): void {
    this.warnings.push({ code: 'ill-conditioned', message });
  }
}

/** `loop` where the plant or the controller has delays. */
export function loopWithDelays<T>(
  parts: DelayedParts,
  field: Field<T>,
  context: Context,
): LoopResult<T> {
  const closed = new DelayedLoop(parts, context);
  const { stable } = closed;
  const controllerStable = !hasPoleBeyond(parts.controller, context);
  const loopPeak = closed.loopPeak();
  return {
    stable,
    controllerStable,
    peaks: stable ? closed.peaks() : null,
    loopPeak,
    margins: stable ? closed.margins() : null,
    steadyStateError: stable ? closed.steadyStateError(field) : null,
    warnings: [...loopWarnings({ stable, controllerStable, loopPeak }), ...closed.warnings],
  };
}

/** Rounding splits a double pole on the axis by about √ε of the rates of its model. */
const ON_THE_AXIS = 2 ** -24;

/** Whether a controller, such as Smith's predictor, has a pole right of the axis, and not merely on it. */
function hasPoleBeyond(controller: DelayedPart, context: Context): boolean {
  const { inner, model, delays, field } = controller;
  if (delays.length === 0) return hasModeBeyond(modesOf(inner, context), !field.exact, context);
  const moved = shifted(controller, ON_THE_AXIS * (frobeniusNorm(model.A) + 1 / maximum(delays)));
  return (
    !hasFeedthroughBelow(moved, 1) ||
    stabilityOf(new DelayResponse(moved, context)).stable === false
  );
}

/** A model whose last outputs return straight to its last inputs. */
function withoutLag<T>(model: Model<T>, count: number, context: Context): Model<T> {
  const { field, rows, columns } = model.D;
  const K = Matrix.zeros(field, columns - count, rows - count).directSum(
    Matrix.identity(field, count).neg(),
  );
  return closeLoop(model, gainModel(K), context) as Model<T>;
}

function feedthroughError(): PolymatError {
  return new PolymatError(
    'assumption',
    'The loop has a delayed feedthrough of gain 1 or more, so it is unstable, or the least change of a ' +
      'delay can make it so. Let the gain of the controller fall at high frequencies.',
  );
}

import {
  maximum,
  poll,
  PolymatError,
  range,
  rankTolerance,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { Collocation, type Step } from './collocation.js';
import { combine, DEGREE, DERIVATIVES, History, NODES, weightsAt } from './history.js';
import type { Responder } from './rational.js';
import { plus, SparseRows } from './sparse-rows.js';
import {
  lastAtMost,
  overflow,
  RESOLUTION,
  type Excitation,
  type Trajectory,
} from './trajectory.js';

/** The error of a cubic on a step, as a share of the signal's range. The quartic is better still. */
const TOLERANCE = 1e-7;
/** Doubling a step multiplies that error by 16, and a further 2 spares steps that would fail. */
const ROOM_TO_DOUBLE = 1 / 32;
/** The history takes about 1 kB for each step. */
const MOST_STEPS = 400_000;

/** A time at which a signal may jump. */
interface Event {
  readonly time: number;
  /** The new values of the inputs. */
  readonly values?: readonly number[];
  /** The weights of impulses at all inputs, the delayed ones last. */
  readonly kick?: readonly number[];
}

/** The responses of a model whose last outputs return to its last inputs through the delays. */
export function delayLoopResponder(
  model: Model<number>,
  delays: readonly number[],
  context: Context,
): Responder {
  const collocation = new Collocation(model, delays, context);
  return (excitation) => new DelayLoop(model, collocation, excitation, context);
}

/** The method of steps, as far as it is asked. Steps end at each jump, and shorten at each kink. */
class DelayLoop implements Trajectory {
  private readonly history = new History();
  /** By descending time. */
  private readonly events: Event[];
  private readonly shortStep: number;
  private state: readonly number[];
  private length: number;
  /** The largest modulus of each output so far, and the largest impulse. */
  private ranges: readonly number[];
  private strongestKick = 0;

  constructor(
    private readonly model: Model<number>,
    private readonly method: Collocation,
    { kick, changes }: Excitation,
    private readonly context: Context,
  ) {
    const { delays, flow } = method;
    const zeros = (count: number): number[] => range(count).map(() => 0);
    const kicks = kick ? [{ time: 0, kick: [...kick, ...zeros(delays.length)] }] : [];
    this.events = [...kicks, ...changes].reverse();
    this.shortStep = 2 ** Math.floor(Math.log2(Math.min(flow.quickest, ...delays) / DEGREE ** 2));
    this.state = zeros(model.A.rows + model.B.columns - delays.length);
    this.length = this.shortStep;
    this.ranges = zeros(model.D.rows);
  }

  at(t: number): number[] {
    this.solvePast(t);
    return range(this.method.first).map((i) => this.history.valueAt(i, t, RESOLUTION * t));
  }

  reach(t: number): number {
    this.solvePast(t);
    return this.history.pieces[this.history.find(t + RESOLUTION * t)].end;
  }

  private solvePast(t: number): void {
    const { history, events } = this;
    while (history.end <= t + RESOLUTION * t) {
      const start = history.end;
      poll(this.context, 'steps', history.pieces.length);
      if (history.pieces.length === MOST_STEPS) throw tooManySteps(start);
      const hasJumped = this.applyEvents(start);
      const { step, end } = this.nextStep(start, events.at(-1)?.time ?? Infinity);
      const before = history.pieces.at(-1)?.values[DEGREE];
      this.ranges = this.rangesWith(step);
      this.state = step.state;
      history.pieces.push({ start, end, values: step.outputs });
      const [after] = step.outputs;
      if (hasJumped) this.passOnJumps(start, before ? plus(after, before, -1) : after);
    }
  }

  private applyEvents(now: number): boolean {
    const { events, model, method } = this;
    const due: Event[] = [];
    while (events.length > 0 && events[events.length - 1].time <= now * (1 + DEGREE * RESOLUTION))
      due.push(events.pop() as Event);
    const order = model.A.rows;
    for (const { values, kick } of due) {
      const x = this.state.slice(0, order);
      const kicked = kick ? plus(x, new SparseRows(model.B).times(kick)) : x;
      this.state = [...kicked, ...(values ?? this.state.slice(order))];
      if (kick) this.passOnImpulses(now, new SparseRows(model.D).times(kick).slice(method.first));
    }
    if (due.length > 0) this.length = this.shortStep;
    return due.length > 0;
  }

  private passOnImpulses(now: number, weights: readonly number[]): void {
    const { columns } = this.model.B;
    this.strongestKick = maximum(weights.map(Math.abs), this.strongestKick);
    weights.forEach((weight, k) => {
      if (Math.abs(weight) <= TOLERANCE * this.strongestKick) return;
      const kick = range(columns).map((j) => (j === columns - weights.length + k ? weight : 0));
      this.schedule({ time: now + this.method.delays[k], kick });
    });
  }

  private passOnJumps(now: number, jumps: readonly number[]): void {
    const { delays, first } = this.method;
    const allowed = allowances(this.ranges);
    delays.forEach((delay, k) => {
      if (Math.abs(jumps[first + k]) > allowed[first + k]) this.schedule({ time: now + delay });
    });
  }

  /** Impulses that arrive together by different paths become one. */
  private schedule(event: Event): void {
    const { events } = this;
    const margin = RESOLUTION * event.time;
    const place = lastAtMost(events.length, (k) => -events[k].time, margin - event.time);
    const twin: Event | undefined = events[place];
    if (!twin || twin.time > event.time + margin) events.splice(place + 1, 0, event);
    else if (event.kick)
      events[place] = { ...twin, kick: twin.kick ? plus(twin.kick, event.kick) : event.kick };
  }

  private nextStep(start: number, limit: number): { step: Step; end: number } {
    const shortest = DEGREE * RESOLUTION * (start || this.shortStep);
    for (; ; this.length /= 2) {
      while (this.length < shortest) this.length *= 2;
      const isCut = start + this.length + shortest >= limit;
      const length = isCut ? limit - start : this.length;
      const step = this.method.step(this.state, this.history, length);
      const error = step ? this.errorOf(step, length) : NaN;
      const isLast = this.length < 2 * shortest;
      if (isLast && !Number.isFinite(error)) throw overflow();
      if (!step || !(error <= 1 || isLast)) continue;
      if (error < ROOM_TO_DOUBLE && !isCut) this.length *= 2;
      return { step, end: isCut ? limit : start + length };
    }
  }

  /** The error as a multiple of what is allowed; NaN after an overflow. */
  private errorOf(step: Step, length: number): number {
    const { history, method } = this;
    const allowed = allowances(this.rangesWith(step));
    if (!allowed.every(Number.isFinite)) return NaN;
    const share = (error: number, signal: number): number =>
      error && Math.abs(error) / allowed[signal];
    const curvature = allowed.map((_, i) =>
      share(combine(step.outputs, DERIVATIVES[DEGREE], i), i),
    );
    // A signal that starts like a high power of t has no range yet, but a short step resolves it.
    let worst = length <= this.shortStep ? 0 : maximum(curvature, 0);
    method.delays.forEach((delay, k) => {
      const [from, signal] = [history.end - delay, method.first + k];
      const margin = RESOLUTION * (history.end + length);
      worst = Math.max(worst, share(combine(step.returned, DERIVATIVES[DEGREE], k), signal));
      // The nodes could miss a short pulse, but the history has the ends of its pieces there.
      for (let place = history.find(from + margin) + 1; worst <= 1; place++) {
        const piece = history.pieces.at(place);
        if (!piece || piece.start >= from + length - margin) break;
        const fitted = combine(step.returned, weightsAt((piece.start - from) / length), k);
        worst = Math.max(worst, share(fitted - piece.values[0][signal], signal));
      }
    });
    return worst;
  }

  private rangesWith({ outputs }: Step): number[] {
    return this.ranges.map((size, i) =>
      NODES.reduce((largest, node) => Math.max(largest, Math.abs(outputs[node][i])), size),
    );
  }
}

/** The floor keeps the allowance of a signal that is only rounding noise above that noise. */
function allowances(ranges: readonly number[]): number[] {
  const floor = rankTolerance(1) * maximum(ranges, 0);
  return ranges.map((size) => Math.max(TOLERANCE * size, floor));
}

function tooManySteps(time: number): PolymatError {
  const message = `The loop with its delays needs over ${MOST_STEPS} steps to reach ${time.toPrecision(3)} s. Give a shorter duration.`;
  return new PolymatError('limit', message);
}

import { maximum, poll, range, type Context } from '@polymat/poly-core';
import { RESOLUTION, type Trajectory } from '../trajectories/trajectory.js';

/** Signals at ascending times: `values[k][signal]` belongs to `times[k]`. */
export interface Samples {
  readonly times: readonly number[];
  readonly values: readonly (readonly number[])[];
}

/** Lines between the samples miss a signal by about this share of its size: a pixel of a plot. */
export const GRID_TOLERANCE = 1e-3;

/** Simulated values are right to this share of their range. */
export const VALUE_ACCURACY = 1e-6;

/** Some 4000 periods of an oscillation. A survey stops here. */
const MOST_SAMPLES = 200_000;

/** Over this share of a reach a signal hardly moves, so what changes is its rounding noise. */
const INSTANT = 2 ** -30;

/** Noise that was seen a few times may be this much larger elsewhere, and must stay within the tolerance. */
const NOISE_TO_LEVEL = 16 / GRID_TOLERANCE;

/** Samples that are dense just where the signals bend, from time 0 as far as they are asked for. */
export class Survey implements Samples {
  readonly times = [0];
  readonly values: (readonly number[])[];
  /** The largest modulus of each signal. */
  readonly ranges: number[];
  /** The rounding noise that was seen in each signal. */
  readonly noise: number[];
  private step: number;

  /** The `finals` of signals that settle are resolved, however small they are beside the range. */
  constructor(
    private readonly trajectory: Trajectory,
    private readonly discrete: boolean,
    private readonly finals: readonly number[] | undefined,
    private readonly context: Context,
  ) {
    this.values = [trajectory.at(0)];
    this.ranges = this.values[0].map(Math.abs);
    this.noise = this.ranges.map(() => 0);
    this.step = 2 ** Math.floor(Math.log2(Math.min(trajectory.reach(0), Number.MAX_SAFE_INTEGER)));
  }

  get end(): number {
    return this.times[this.times.length - 1];
  }

  /** The size against which a signal's settling is measured: its final value, or else its range. */
  levelOf(signal: number): number {
    const final = Math.abs(this.finals?.[signal] ?? 0);
    const level = final > VALUE_ACCURACY * this.ranges[signal] ? final : this.ranges[signal];
    return Math.max(level, this.floorOf(signal));
  }

  /** Below this size a signal is not resolved. Samples have no instants, so there the largest sets it. */
  floorOf(signal: number): number {
    return (
      NOISE_TO_LEVEL *
      Math.max(this.noise[signal], this.discrete ? Number.EPSILON * maximum(this.ranges) : 0)
    );
  }

  /** Goes on to `end`, and says whether the samples have sufficed for that. */
  extendTo(end: number): boolean {
    this.scout(end);
    const levels = this.ranges.map((size, i) =>
      Math.min(this.levelOf(i), Math.max(size, this.floorOf(i))),
    );
    while (this.end < end) {
      if (this.times.length >= MOST_SAMPLES) return false;
      poll(this.context, 'samples', this.times.length);
      this.advance(end, levels);
    }
    return true;
  }

  /** Tries one step, with its middle. The error of a line grows with the square of its length. */
  private advance(end: number, levels: readonly number[]): void {
    const start = this.end;
    const shortest = this.discrete ? 2 : 4 * RESOLUTION * (start || this.trajectory.reach(0));
    const next = Math.min(start + this.step, this.reach(start), end);
    const middle = start + (this.discrete ? Math.floor((next - start) / 2) : (next - start) / 2);
    const [first, inner, last] = [
      this.values[this.values.length - 1],
      this.trajectory.at(middle),
      this.trajectory.at(next),
    ];
    const share = (middle - start) / (next - start);
    const errors = inner.map((value, i) => {
      const miss = Math.abs(first[i] + share * (last[i] - first[i]) - value);
      const size = Math.max(levels[i], Math.abs(first[i]), Math.abs(last[i]));
      return miss && miss / (4 * GRID_TOLERANCE * size);
    });
    const error = maximum(errors, 0);
    if (error > 1 && next - start > shortest) {
      this.step = Math.min(this.step, 2 ** Math.ceil(Math.log2(next - start))) / 2;
      return;
    }
    if (middle > start) this.add(middle, inner);
    this.add(next, last);
    const wasFull = next === start + this.step;
    if (wasFull && (error < 1 / 4 || this.step < shortest)) this.step *= 2;
  }

  /** A first look at the ranges, at a few times within each reach. */
  private scout(end: number): void {
    for (let t = this.end, count = 0; t < end && count < MOST_SAMPLES / 2; count++) {
      const next = Math.min(this.reach(t), end);
      for (const quarter of range(1, 5)) {
        const time = t + ((next - t) * quarter) / 4;
        const values = this.trajectory.at(this.discrete ? Math.ceil(time) : time);
        this.widen(values);
        if (quarter !== 2 || this.discrete) continue;
        this.trajectory.at(time + (next - t) * INSTANT).forEach((value, i) => {
          this.noise[i] = Math.max(this.noise[i], Math.abs(value - values[i]));
        });
      }
      t = next;
    }
  }

  private reach(t: number): number {
    return Math.max(this.trajectory.reach(t), t + RESOLUTION * t);
  }

  private add(time: number, values: readonly number[]): void {
    this.times.push(time);
    this.values.push(values);
    this.widen(values);
  }

  private widen(values: readonly number[]): void {
    values.forEach((value, i) => (this.ranges[i] = Math.max(this.ranges[i], Math.abs(value))));
  }
}

import {
  ascending,
  PolymatError,
  range,
  requireChoice,
  type TimeOptions,
} from '@polymat/poly-core';
import type { ControllerLike } from '../loop/parts.js';
import type { Excitation } from '../trajectories/trajectory.js';
import { asTyped } from './grid.js';

/** The options of `simulate`. Times are in seconds, or in samples if there is no sample time. */
export interface SimulateOptions<U = unknown> extends TimeOptions {
  /** Closes the loop u = K·(r − y). The signal is then the reference r. */
  readonly controller?: ControllerLike<U>;
  /** Ascending. In discrete time they must be times of samples. */
  readonly times?: readonly number[];
  /** The last time. Without it or `times`, the horizon is one that shows the response. */
  readonly duration?: number;
  /** A unit `step`, the default, or an `impulse` of unit area, in each input by itself. */
  readonly signal?: 'step' | 'impulse';
  /** The state of the system at the start, and perhaps that of the controller after it. */
  readonly initial?: readonly number[];
  /** A record with one row for each input, and one column for each time, which is held until the next. */
  readonly u?: readonly (readonly number[])[] | readonly number[];
}

/** The size and the clock of the system that is simulated. */
export interface Bench {
  readonly inputs: number;
  readonly discrete: boolean;
  /** The seconds in a unit of the simulation: the sample time, or 1. */
  readonly tick: number;
}

/** Options that have been checked, with times in ticks from the start. */
export interface Experiment {
  readonly kind: 'step' | 'impulse' | 'initial' | 'record';
  /** One for each input, or just one. An initial state is the kick of a further, last input. */
  readonly excitations: readonly Excitation[];
  readonly times?: readonly number[];
  /** The same as the result lists them. */
  readonly t?: readonly number[];
  readonly duration?: number;
}

function refuse(message: string): PolymatError {
  return new PolymatError('bad-input', message);
}

export function requireNumbers(name: string, list: unknown): readonly number[] {
  if (Array.isArray(list) && list.every(Number.isFinite)) return list;
  throw refuse(`${name} must be a list of finite numbers.`);
}

export function experimentOf(options: SimulateOptions, bench: Bench): Experiment {
  const { times, duration, signal, initial, u } = options;
  if (times !== undefined && duration !== undefined)
    throw refuse('Give times or duration, not both.');
  if (duration !== undefined && !(Number.isFinite(duration) && duration > 0))
    throw refuse(`duration must be a positive number, not ${duration}.`);
  if (signal !== undefined && (initial ?? u) !== undefined)
    throw refuse(`signal and ${initial ? 'initial' : 'u'} are two experiments. Give one of them.`);
  if (bench.inputs === 0 && initial === undefined) throw refuse('The system has no input.');
  if (u !== undefined) return recordExperiment(options, bench);

  if (times && requireTimes(times)[0] < 0)
    throw refuse(`times cannot be negative, but one is ${times[0]}.`);
  const clock = {
    t: times,
    times: times?.map((time) => inTicks(time, bench)),
    duration: duration && (bench.discrete ? wholeSamples(duration, bench) : duration),
  };
  const unit = (j: number, size: number, height = 1): number[] =>
    range(size).map((k) => (k === j ? height : 0));
  const { inputs } = bench;
  if (initial !== undefined) {
    const excitations = [{ kick: unit(inputs, inputs + 1), changes: [] }];
    return { ...clock, kind: 'initial', excitations };
  }
  const kind = requireChoice('signal', signal ?? 'step', ['step', 'impulse']);
  const excitations = range(inputs).map((j): Excitation => {
    if (kind === 'step') return { changes: [{ time: 0, values: unit(j, inputs) }] };
    if (!bench.discrete) return { kick: unit(j, inputs), changes: [] };
    const heights = [1 / bench.tick, 0];
    return { changes: heights.map((height, time) => ({ time, values: unit(j, inputs, height) })) };
  });
  return { ...clock, kind, excitations };
}

/** A record starts at its first time. */
function recordExperiment(
  { u, times, duration, initial }: SimulateOptions,
  bench: Bench,
): Experiment {
  const given: readonly unknown[] = Array.isArray(u) && u.some(Array.isArray) ? u : [u];
  const rows = given.map((row) => requireNumbers('Each row of u', row));
  if (rows.length !== bench.inputs)
    throw refuse(
      `u needs one row for each of the ${bench.inputs} inputs, but it has ${rows.length}.`,
    );
  const count = rows[0].length;
  if (times === undefined && duration === undefined && !bench.discrete)
    throw refuse('A record u needs its times, or its duration if they are evenly spaced.');
  const spacing = duration === undefined ? bench.tick : duration / Math.max(count - 1, 1);
  const t = requireTimes(times ?? range(count).map((k) => asTyped(k * spacing)));
  const short = rows.find((row) => row.length !== t.length);
  if (short)
    throw refuse(
      `Each row of u needs a value for each of the ${t.length} times, but one has ${short.length}.`,
    );

  const ticks = t.map((time) => inTicks(time, bench) - inTicks(t[0], bench));
  const held = ticks.map((time, k) => ({
    time,
    values: [...rows.map((row) => row[k]), ...(initial ? [0] : [])],
  }));
  const changes = held.filter((_, k) => k === 0 || rows.some((row) => row[k] !== row[k - 1]));
  const kick = initial && [...rows.map(() => 0), 1];
  return { kind: 'record', excitations: [{ kick, changes }], times: ticks, t };
}

function requireTimes(given: unknown): readonly number[] {
  const times = requireNumbers('times', given);
  if (times.length === 0) throw refuse('At least one time is needed.');
  const late = times.findIndex((time, k) => time <= times[k - 1]);
  if (late >= 0) throw refuse(`times must ascend, but ${times[late]} follows ${times[late - 1]}.`);
  return times;
}

/** A time that was written with a few digits still names its sample, if it is within this many. */
const NEAR_A_SAMPLE = 1e-3;

function inTicks(time: number, { discrete, tick }: Bench): number {
  if (!discrete) return time;
  const sample = Math.round(time / tick);
  if (Math.abs(time / tick - sample) <= NEAR_A_SAMPLE) return sample;
  throw refuse(`The time ${time} is no multiple of the sample time ${tick}.`);
}

function wholeSamples(duration: number, { tick }: Bench): number {
  return Math.max(Math.floor(duration / tick + NEAR_A_SAMPLE), 1);
}

/** The median interval. */
export function typicalStep(times: readonly number[]): number {
  const steps = ascending(times.map((time, k) => time - (times[k - 1] ?? 0)));
  return steps[steps.length >> 1] || 1;
}

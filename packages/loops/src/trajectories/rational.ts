import { Matrix, R, range, remembered, type Context, type Model } from '@polymat/poly-core';
import { isDiscrete } from '../models/scaling.js';
import { Flow } from './flow.js';
import { SparseRows } from './sparse-rows.js';
import { lastAtMost, overflow, type Excitation, type Trajectory } from './trajectory.js';

/** The outputs of a system for an excitation. `unit` is the step at which they will mostly be read. */
export type Responder = (excitation: Excitation, unit: number) => Trajectory;

/** The state and the held inputs at a time, after so many changes of the inputs. */
interface Checkpoint {
  readonly time: number;
  readonly state: readonly number[];
  readonly changes: number;
}

/** A search steps back over its last two points at most. */
const KEPT_CHECKPOINTS = 4;

/** The inputs join the state, as constants. So no step has an error of its own, however stiff A is. */
export function rationalResponder(model: Model<number>, context: Context): Responder {
  const { A, B, C, D } = model;
  const discrete = isDiscrete(model);
  const rates = discrete ? A.sub(Matrix.identity(R, A.rows)) : A;
  const M = rates.beside(B).above(Matrix.zeros(R, B.columns, A.rows + B.columns));
  const flowOf = remembered((unit: number) => new Flow(M, discrete, unit, context));
  const outputs = new SparseRows(C.beside(D));

  return ({ kick, changes }, unit) => {
    const flow = flowOf(discrete ? 1 : unit);
    const zeros = range(B.columns).map(() => 0);
    const state = [...new SparseRows(B).times(kick ?? zeros), ...zeros];
    const origin: Checkpoint = { time: 0, state, changes: 0 };
    const recent: Checkpoint[] = [];

    const stateAt = (t: number): Checkpoint => {
      let from = recent.reduce(
        (best, point) => (point.time <= t && point.time >= best.time ? point : best),
        origin,
      );
      for (let k = from.changes; k < changes.length && changes[k].time <= t; k++) {
        const { time, values } = changes[k];
        const x = flow.advance(from.state, time - from.time, time).slice(0, A.rows);
        from = { time, state: [...x, ...values], changes: k + 1 };
      }
      return { ...from, time: t, state: flow.advance(from.state, t - from.time, t) };
    };
    return {
      at(t) {
        const point = stateAt(t);
        if (recent.push(point) > KEPT_CHECKPOINTS) recent.shift();
        const values = outputs.cleanTimes(point.state);
        if (!values.every(Number.isFinite)) throw overflow();
        return values;
      },
      // A mode that lives for less than the time since the last change has died out.
      reach(t) {
        const last = lastAtMost(changes.length, (k) => changes[k].time, t);
        const age = t - (changes[last]?.time ?? 0);
        return Math.min(t + Math.max(age, flow.quickest), changes[last + 1]?.time ?? Infinity);
      },
    };
  };
}

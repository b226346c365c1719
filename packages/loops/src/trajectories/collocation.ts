import {
  Matrix,
  R,
  range,
  remembered,
  solveLinear,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { withoutTolerance } from '../models/scaling.js';
import { Flow } from './flow.js';
import {
  combine,
  DEGREE,
  DERIVATIVES,
  NODES,
  weightsAt,
  type History,
  type NodeValues,
} from './history.js';
import { plus, SparseRows } from './sparse-rows.js';
import { RESOLUTION } from './trajectory.js';

/** One step of a model whose last outputs return to its last inputs through delays. */
export interface Step {
  /** The states and the held inputs at its end. */
  readonly state: readonly number[];
  /** All outputs at the nodes. */
  readonly outputs: NodeValues;
  /** The delayed inputs at the nodes. */
  readonly returned: NodeValues;
}

/**
 * Exponential collocation: on a step each delayed signal is a polynomial, whose derivatives join the
 * state. So the rational part is solved exactly, and its stiffness does not shorten the steps.
 */
export class Collocation {
  readonly flow: Flow;
  /** The position of the first output that is delayed. */
  readonly first: number;
  private readonly size: number;
  private readonly readout: SparseRows;
  private readonly inverseFor = remembered((length: number) => this.implicitInverse(length));

  constructor(
    { A, B, C, D }: Model<number>,
    readonly delays: readonly number[],
    private readonly context: Context,
  ) {
    const count = delays.length;
    this.first = D.rows - count;
    this.size = A.rows + B.columns - count;
    const whole = this.size + NODES.length * count;
    const rates = A.beside(B);
    const M = Matrix.build(R, whole, whole, (i, j) => {
      if (i < A.rows) return j < rates.columns ? rates.get(i, j) : 0;
      return i >= this.size && j === i + count ? 1 : 0;
    });
    this.flow = new Flow(M, false, 1, context);
    this.readout = new SparseRows(C.beside(D));
  }

  /** The step from the end of the history; `undefined` if its equations are singular. */
  step(state: readonly number[], history: History, length: number): Step | undefined {
    const start = history.end;
    const side = RESOLUTION * (start + length);
    const known = this.atNodes((node, k) => {
      const offset = (node * length) / DEGREE - this.delays[k];
      if (offset > 0) return 0;
      return history.valueAt(this.first + k, start + offset, node === 0 ? side / 2 : -side / 2);
    });
    const explicit = this.sweep(state, known, length);
    if (this.delays.every((delay) => delay >= length)) return explicit;
    const missing = this.inverseFor(length)?.times(this.withinStep(explicit, length).flat());
    if (!missing) return undefined;
    const count = this.delays.length;
    const returned = this.atNodes((node, k) => known[node][k] + missing[node * count + k]);
    return this.sweep(state, returned, length);
  }

  private sweep(start: readonly number[], returned: NodeValues, length: number): Step {
    const spacing = length / DEGREE;
    // Differences from the first node keep the derivatives of a constant at exactly 0.
    const changes = returned.map((values) => plus(values, returned[0], -1));
    const derivatives = DERIVATIVES.slice(1).flatMap((weights, order) =>
      this.delays.map((_, k) => combine(changes, weights, k) / spacing ** (order + 1)),
    );
    let state: readonly number[] = [...start, ...returned[0], ...derivatives];
    const outputs = NODES.map((node) => {
      if (node > 0) state = this.flow.advance(state, spacing, spacing);
      return this.readout.cleanTimes(state);
    });
    return { state: state.slice(0, this.size), outputs, returned };
  }

  /** The delayed inputs that come from the step itself, as they do if it is longer than a delay. */
  private withinStep({ outputs }: Step, length: number): NodeValues {
    return this.atNodes((node, k) => {
      const offset = (node * length) / DEGREE - this.delays[k];
      return offset > 0 ? combine(outputs, weightsAt(offset / length), this.first + k) : 0;
    });
  }

  /** (I − J)⁻¹, where J is the linear part of the map from the delayed inputs to `withinStep`. */
  private implicitInverse(length: number): SparseRows | undefined {
    const count = this.delays.length;
    const rest = range(this.size).map(() => 0);
    const columns = range(NODES.length * count).map((place) => {
      const probe = this.atNodes((node, k) => Number(node * count + k === place));
      return this.withinStep(this.sweep(rest, probe, length), length).flat();
    });
    if (!columns.flat().every(Number.isFinite)) return undefined;
    const unit = Matrix.identity(R, columns.length);
    const system = unit.map((entry, i, j) => entry - columns[j][i]);
    const inverse = solveLinear(system, unit, withoutTolerance(this.context, 0));
    return inverse ? new SparseRows(inverse) : undefined;
  }

  private atNodes(valueOf: (node: number, channel: number) => number): NodeValues {
    return NODES.map((node) => this.delays.map((_, k) => valueOf(node, k)));
  }
}

import { frobeniusNorm, Matrix, poll, R, type Context } from '@polymat/poly-core';
import { plus, SparseRows } from './sparse-rows.js';

/** The shortest step h has ‖M·h‖ ≤ 2⁻⁶, where the next term of the series, 2⁻⁴⁸/9!, is far below ε. */
const [FINEST, TERMS] = [2 ** -6, 8];

/**
 * The solutions of ż = M·z, or of z⁺ = z + M·z, over any time. It holds E = exp(M·h) − I for steps h
 * that double, by E ← 2·E + E². Unlike the exponential itself, E keeps the digits of a slow mode
 * beside a fast one. A time is a sum of such steps, and of a rest that the series covers.
 */
export class Flow {
  /** Nothing happens in less time than this. */
  readonly quickest: number;
  private readonly shortest: number;
  private readonly generator: SparseRows;
  private readonly increments: SparseRows[] = [];
  private longest?: Matrix<number>;

  /** In continuous time, a step of `unit` times a power of 2 costs one product. */
  constructor(
    private readonly M: Matrix<number>,
    private readonly discrete: boolean,
    unit: number,
    private readonly context: Context,
  ) {
    const halvings = Math.ceil(Math.log2(frobeniusNorm(M) * unit || 1));
    this.quickest = discrete ? 1 : unit / 2 ** halvings;
    this.shortest = discrete ? 1 : Math.min(this.quickest, unit) * FINEST;
    this.generator = new SparseRows(M);
  }

  /** The state a `span` later. `now` is the time then, whose rounding error need not be covered. */
  advance(start: readonly number[], span: number, now: number): readonly number[] {
    const resolution = 2 * Number.EPSILON * now;
    const slack = Math.max(this.shortest / 2, resolution);
    let [state, rest] = [start, span];
    while (rest > slack) {
      const level = Math.max(Math.floor(Math.log2((rest + slack) / this.shortest)), 0);
      // The logarithm of a number just below a power of 2 may round up.
      const fitting = this.shortest * 2 ** level > rest + slack ? level - 1 : level;
      state = plus(state, this.increment(fitting).times(state));
      rest -= this.shortest * 2 ** fitting;
    }
    return this.discrete || Math.abs(rest) <= resolution ? state : this.bySeries(state, rest);
  }

  private bySeries(start: readonly number[], span: number): readonly number[] {
    let [state, term] = [start, start];
    for (let k = 1; k <= TERMS; k++) {
      term = this.generator.times(term).map((entry) => (entry * span) / k);
      const next = plus(state, term);
      if (next.every((entry, i) => entry === state[i])) break;
      state = next;
    }
    return state;
  }

  private increment(level: number): SparseRows {
    while (this.increments.length <= level) {
      poll(this.context, 'doublings of the step', this.increments.length, level);
      const E = this.longest;
      this.longest = E
        ? E.mul(E, this.context).map((e, i, j) => e + 2 * E.get(i, j))
        : this.first();
      this.increments.push(new SparseRows(this.longest));
    }
    return this.increments[level];
  }

  /** X·(I + X/2·(I + X/3·(…))) with X = M·h. */
  private first(): Matrix<number> {
    if (this.discrete) return this.M;
    const X = this.M.scale(this.shortest);
    let factor = Matrix.identity(R, X.rows);
    for (let k = TERMS; k > 1; k--)
      factor = X.mul(factor, this.context).map((entry, i, j) => entry / k + Number(i === j));
    return X.mul(factor, this.context);
  }
}

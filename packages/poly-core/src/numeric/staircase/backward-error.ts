import type { Complex } from '../../algebra/fields/field.js';
import { maximum, range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { pathGains } from '../balancing/path-scaling.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { reachableStates } from '../dense/graph.js';
import { multiply } from '../dense/product.js';
import { solveSquare } from '../orthogonal/lu.js';
import { dropBelow } from '../ranks/noise.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import type { Yardstick } from './staircase.js';

/** The operations that inverse iteration may take for one model: a fraction of a second. */
const REFINEMENT_WORK = 1e8;

/**
 * How far a pair (A, B) must move so that w·[A − λI, B] = 0, if its zeros stay zero.
 *
 * Column j takes up its residual rⱼ with a change of |rⱼ| / ‖w on the pattern of that column‖. The
 * change must also be small in the units of `pathGains`. A mode that is localized far from the
 * inputs fails this test, though ‖w·B‖ is tiny: no term of that product cancels another.
 */
export class StructuredDistance {
  private readonly states: number[];
  private readonly pair: Dense;
  /** The square of the size that a change of each entry is relative to. */
  private readonly weights: Dense;
  private work = 0;

  constructor(
    { A, B }: { readonly A: Dense; readonly B: Dense },
    private readonly yardstick: Yardstick,
    private readonly context: Context,
  ) {
    this.states = reachableStates(A, B);
    const order = this.states.length;
    const pair = joinBlocks([
      [A.select(this.states, this.states), B.select(this.states, range(B.columns))],
    ]);
    const gains = pathGains(pair.columnBlock(0, order), pair.columnBlock(order));
    this.pair = pair.copy(true);
    this.weights = Dense.zeros(order, pair.columns, false);
    for (let i = 0; i < order; i++) {
      for (let j = 0; j < pair.columns; j++) {
        if (i !== j && pair.abs(i, j) === 0) continue;
        const size =
          j < order
            ? yardstick.normOfA * 2 ** Math.min(gains[i] - gains[j], 0)
            : yardstick.normOfB * 2 ** gains[i];
        this.weights.set(i, j, size * size);
      }
    }
  }

  /**
   * The relative distance for a computed left eigenvector, as a row. Its small entries have no
   * correct digits, so it is also tried with these set to zero, and after inverse iteration.
   */
  of(value: Complex, vector: Dense): number {
    const tolerance = rankTolerance(this.yardstick.size);
    const leastFor = (w: Dense): number =>
      Math.min(this.at(value, w), this.at(value, dropBelow(w.copy(), tolerance * w.norm())));
    const w = vector.select([0], this.states);
    const distance = leastFor(w);
    const refined = distance > tolerance && this.refine(value, w);
    return refined ? Math.min(distance, leastFor(refined)) : distance;
  }

  private at(value: Complex, w: Dense): number {
    const { re, im } = complexes.neg(value);
    const residual = multiply(w, this.pair, this.context);
    residual.columnBlock(0, w.columns).add(w.copy().scale(re, im));
    const squares = Dense.zeros(1, w.columns, false);
    for (let i = 0; i < w.columns; i++) squares.set(0, i, w.abs(0, i) ** 2);
    const sizes = multiply(squares, this.weights, this.context);
    const share = (j: number): number =>
      residual.abs(0, j) && residual.abs(0, j) / Math.sqrt(sizes.abs(0, j));
    return maximum(range(residual.columns).map(share));
  }

  private refine(value: Complex, w: Dense): Dense | undefined {
    this.work += w.columns ** 3;
    if (this.work > REFINEMENT_WORK) return undefined;
    // A shift by a rounding error keeps the matrix regular where the eigenvalue is exact.
    const shift = { re: Number.EPSILON * this.yardstick.normOfA - value.re, im: -value.im };
    const shifted = this.pair.columnBlock(0, w.columns).transpose().shift(shift);
    const solution = solveSquare(shifted, w.transpose(), this.context)?.transpose();
    const norm = solution?.norm() ?? 0;
    return norm > 0 && norm < Infinity ? solution?.scale(1 / norm) : undefined;
  }
}

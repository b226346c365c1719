import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { LANES } from '../kernels/lanes.js';
import { liftThroughIntegers, PRIME_BITS, type Image } from '../modular/chinese-remainders.js';
import { modulo, type Residues } from '../residues/modulo.js';
import {
  plannedPoints,
  planPoints,
  preferredOrder,
  type PointWork,
} from '../residues/point-plan.js';
import type { Stack, StackShape } from '../residues/stack.js';

const ATTEMPTS = 3;

export function cramerWork({ rows, columns, length }: StackShape, degree: number): PointWork {
  return {
    count: degree + 1,
    inputs: rows * columns,
    coefficients: rows * columns * length,
    outputs: 1 + rows * (columns - rows),
    costAtPoint: 2 * rows * rows * (columns - (2 * rows) / 3) + 20 * rows * columns + 300 * rows,
  };
}

/**
 * For M = [A, B] with a square A: det A and adj(A)·B modulo p, or `null` if det A is zero and B has
 * columns. No entry of M or of these may have more than the given degree. For each power up to it,
 * the result lists the coefficient of det A and then those of adj(A)·B.
 */
export function residueCramer(
  M: Stack<Residues>,
  degree: number,
  p: number,
  context: Context = {},
): Residues | null {
  const work = cramerWork(M, degree);
  const solve = ([values]: Residues[], prime: number): Image =>
    solveAtLuckyPoints({ ...M, values }, work, prime, context);
  const bits = M.rows * Math.log2((p / 2 + 2) * M.length * Math.sqrt(M.rows || 1));
  if (planPoints(work, p).cost <= Math.ceil((bits + 2) / PRIME_BITS) * planPoints(work).cost) {
    const image = solve([M.values], p);
    if (image !== undefined) return image;
  }
  // GF(p) has too few points, or too few good ones. The minors commute with reduction.
  const bound = { bits, order: preferredOrder(work) };
  const lifted = liftThroughIntegers([M.values], p, bound, solve, context);
  const singular = lifted?.every((value, k) => k % work.outputs !== 0 || value === 0);
  return singular && work.outputs > 1 ? null : lifted;
}

/** The offsets of the points that are tried modulo p, in turn. */
export function pointOffsets(p: number): number[] {
  const random = seededRandom({ seed: p });
  return Array.from({ length: ATTEMPTS }, () => random.integer(1, p - 1));
}

/** The adjugate is not found at a root of det A, so then other points are tried. */
function solveAtLuckyPoints(
  M: Stack<Residues>,
  work: PointWork,
  p: number,
  context: Context,
): Image {
  if (planPoints(work, p).cost === Infinity) return undefined;
  for (const offset of pointOffsets(p)) {
    const image = solveAtPoints(M, work, offset, p, context);
    if (image !== undefined) return image;
  }
  return undefined;
}

function solveAtPoints(
  M: Stack<Residues>,
  work: PointWork,
  offset: number,
  p: number,
  context: Context,
): Image {
  const sides = M.columns - M.rows;
  const { inputs, outputs } = work;
  return modulo(p, (workspace) => {
    const { kernels } = workspace;
    const points = plannedPoints(workspace, work, offset, context);
    const evaluate = points.evaluator(workspace.put(M.values), M.length, inputs);
    const values = workspace.allocate(points.count * outputs);
    const scratch = workspace.allocate(kernels.laneScratchSize(M.rows, sides));
    for (let first = 0; first < points.count; first += LANES) {
      poll(context, 'points', first, points.count);
      const size = Math.min(LANES, points.count - first);
      const matrices = evaluate(first, size);
      kernels.solveInLanes(values + 8 * first * outputs, matrices, size, M.rows, sides, scratch);
    }
    if (outputs > 1) {
      let roots = 0;
      for (let k = 0; k < points.count; k++) {
        if (workspace.doubles[(values >> 3) + k * outputs] === 0) roots++;
      }
      if (roots > 0) return roots === points.count ? null : undefined;
    }
    return workspace.take(points.interpolate(values, outputs), work.count * outputs);
  });
}

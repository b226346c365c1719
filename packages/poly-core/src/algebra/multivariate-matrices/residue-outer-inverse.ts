import type { Shape } from '../../base/arrays/grid.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { pointOffsets } from '../cramer/residue-cramer.js';
import { LANES } from '../kernels/lanes.js';
import type { Address } from '../machine/machine.js';
import { modulo, type Residues } from '../residues/modulo.js';
import { plannedPoints, type PointWork } from '../residues/point-plan.js';
import { multiplyAt } from '../residues/product.js';
import type { ResidueWorkspace } from '../residues/workspace.js';

/** The shape of A, the rank of W, their number of coefficients, and the degree of the result. */
export interface OuterInverseSizes extends Shape {
  readonly rank: number;
  readonly length: number;
  readonly degree: number;
}

/** With fewer residues than this for each point, some point is likely to be a root. */
const RESIDUES_FOR_POINT = 8;

export function outerInverseWork({
  rows,
  columns,
  rank,
  length,
  degree,
}: OuterInverseSizes): PointWork {
  const inputs = (rows + rank) * (columns + rank);
  return {
    count: degree + 1,
    inputs,
    coefficients: inputs * length,
    outputs: 1 + rows * columns,
    costAtPoint: 2 * rank * inputs + 40 * inputs + 600 * rank,
  };
}

/**
 * The parts det(K)/det(M) and P·adj(K)·R/det(M) of an outer inverse, with K = R·A·P, modulo p. For
 * each power the input lists the coefficients of A, P, R and M, and the result those of the two
 * parts. It is `null` if no points were found at which K and M are nonsingular.
 */
export function residueOuterInverse(
  coefficients: Residues,
  sizes: OuterInverseSizes,
  p: number,
  context: Context,
): Residues | null {
  const work = outerInverseWork(sizes);
  if (p < RESIDUES_FOR_POINT * work.count) return null;
  for (const offset of pointOffsets(p)) {
    const image = modulo(p, (workspace) => {
      const points = plannedPoints(workspace, work, offset, context);
      const evaluate = points.evaluator(workspace.put(coefficients), sizes.length, work.inputs);
      const values = workspace.allocate(points.count * work.outputs);
      const solve = batchSolver(workspace, sizes, work);
      for (let first = 0; first < points.count; first += LANES) {
        poll(context, 'points', first, points.count);
        const count = Math.min(LANES, points.count - first);
        if (!solve(values + 8 * first * work.outputs, evaluate(first, count), count)) return null;
      }
      return workspace.take(points.interpolate(values, work.outputs), work.count * work.outputs);
    });
    if (image) return image;
  }
  return null;
}

/** Writes the results at up to `LANES` points, and says whether all of them were regular. */
function batchSolver(
  workspace: ResidueWorkspace,
  { rows, columns, rank }: OuterInverseSizes,
  { inputs, outputs }: PointWork,
): (results: Address, values: Address, count: number) => boolean {
  const { kernels } = workspace;
  const startOfP = 8 * rows * columns;
  const startOfR = startOfP + 8 * columns * rank;
  const startOfM = startOfR + 8 * rank * rows;
  const width = rank + rows;
  const solutionSize = 1 + rank * rows;
  const RA = workspace.allocate(rank * columns);
  const K = workspace.allocate(rank * rank);
  const systems = workspace.allocate(LANES * rank * width);
  const solutions = workspace.allocate(LANES * solutionSize);
  const cores = workspace.allocate(LANES * rank * rank);
  const minors = workspace.allocate(LANES);
  const scratch = workspace.allocate(kernels.laneScratchSize(rank, rows));

  return (results, values, count) => {
    for (let lane = 0; lane < count; lane++) {
      const A = values + 8 * lane * inputs;
      multiplyAt(workspace, RA, A + startOfR, A, rank, rows, columns);
      multiplyAt(workspace, K, RA, A + startOfP, rank, columns, rank);
      for (let i = 0, row = systems + 8 * lane * rank * width; i < rank; i++, row += 8 * width) {
        workspace.copy(row, K + 8 * i * rank, rank);
        workspace.copy(row + 8 * rank, A + startOfR + 8 * i * rows, rows);
      }
      workspace.copy(cores + 8 * lane * rank * rank, A + startOfM, rank * rank);
    }
    kernels.solveInLanes(minors, cores, count, rank, 0, scratch);
    if (!kernels.invertRun(minors, count, scratch)) return false;
    kernels.solveInLanes(solutions, systems, count, rank, rows, scratch);
    kernels.scaleRows(solutions, minors, count, solutionSize);
    for (let lane = 0; lane < count; lane++) {
      const solution = solutions + 8 * lane * solutionSize;
      const result = results + 8 * lane * outputs;
      const denominator = workspace.doubles[solution >> 3];
      if (denominator === 0) return false;
      workspace.doubles[result >> 3] = denominator;
      const P = values + 8 * lane * inputs + startOfP;
      multiplyAt(workspace, result + 8, P, solution + 8, columns, rank, rows);
    }
    return true;
  };
}

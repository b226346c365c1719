import { poll, type Context } from '../../base/runtime/context.js';
import type { Address } from '../machine/machine.js';
import { rootOfUnity } from './modulo.js';
import type { Points } from './points.js';
import type { ResidueWorkspace } from './workspace.js';

/** The least power of two that is at least the count, and at least 2. */
export function fourierOrder(count: number): number {
  return count <= 2 ? 2 : 2 ** (32 - Math.clz32(count - 1));
}

/**
 * The roots of unity of an order that divides p − 1, times a nonzero `factor`. Evaluation and
 * interpolation are number-theoretic transforms, and the points stand in bit-reversed order.
 */
export function fourierPoints(
  workspace: ResidueWorkspace,
  order: number,
  factor: number,
  context: Context,
): Points {
  const { kernels } = workspace;
  const root = rootOfUnity(order, kernels.currentModulus());
  const roots = rootTable(workspace, root, order);

  /** f(s) becomes constant·f(scale·s). */
  function substitute(f: Address, rows: number, width: number, scale: number, constant = 1): void {
    const powers = workspace.allocate(rows);
    kernels.powersOf(powers, scale, rows);
    kernels.scaleRun(powers, powers, constant, rows);
    kernels.scaleRows(f, powers, rows, width);
  }

  return {
    count: order,
    evaluator(coefficients, length, width) {
      const values = workspace.zeros(order * width);
      workspace.copy(values, coefficients, length * width);
      if (factor !== 1) substitute(values, length, width, factor);
      // A short polynomial is its own remainder on the first levels.
      const span = fourierOrder(length);
      for (let k = span; k < order; k += span) {
        workspace.copy(values + 8 * k * width, values, length * width);
      }
      for (let blocks = order / span; blocks < order; blocks *= 2) {
        poll(context, 'levels of a transform', blocks, order);
        kernels.splitBlocks(values, blocks, (order / blocks / 2) * width, roots);
      }
      return (first) => values + 8 * first * width;
    },
    interpolate(values, width) {
      const inverseRoots = rootTable(workspace, kernels.invertResidue(root), order);
      for (let blocks = order / 2; blocks >= 1; blocks /= 2) {
        poll(context, 'levels of a transform', order / blocks, order);
        kernels.joinBlocks(values, blocks, (order / blocks / 2) * width, inverseRoots);
      }
      const [scale, constant] = [factor, order].map((a) => kernels.invertResidue(a));
      substitute(values, order, width, scale, constant);
      return values;
    },
  };
}

/** The first half of the powers of the root, in bit-reversed order. */
function rootTable(workspace: ResidueWorkspace, root: number, order: number): Address {
  const { kernels } = workspace;
  const table = workspace.allocate(order / 2);
  workspace.doubles[table >> 3] = 1;
  for (let known = 1; known < order / 2; known *= 2) {
    const step = kernels.powerOfResidue(root, order / known / 4);
    kernels.scaleRun(table + 8 * known, table, step, known);
  }
  return table;
}

import { range, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';
import { inKernelMemory } from '../dense/kernels.js';
import { applyLeft, applyRight, reflectColumn, type Reflection } from '../dense/reflection.js';
import { PANEL, UNBLOCKED, withBlockReflection } from './block-reflection.js';

/** Q = H₀·H₁·…, where reflection k acts on the rows from k on. */
export type Reflections = readonly (Reflection | null)[];

/**
 * A norm is computed afresh once its square has lost this share by downdating, since the error of
 * the first one is then half its digits (Drmač and Bujanović 2008).
 */
const DOWNDATING_LIMIT = Math.sqrt(Number.EPSILON);

/** Overwrites A with the R of Householder's QR factorization. */
export function triangularize(
  A: Dense,
  pivoting: boolean,
  context: Context,
): { reflections: Reflections; permutation: number[] } {
  const permutation = range(A.columns);
  const reflections = inKernelMemory([A], (R) =>
    pivoting ? eliminateWithPivoting(R, permutation, context) : eliminateByPanels(R, context),
  );
  return { reflections, permutation };
}

function eliminateByPanels(R: Dense, context: Context): Reflections {
  const steps = Math.min(R.rows, R.columns);
  const reflections: (Reflection | null)[] = [];
  for (let first = 0; first < steps;) {
    const end = R.columns - first > UNBLOCKED ? first + PANEL : R.columns;
    for (let k = first; k < Math.min(end, steps); k++) {
      poll(context, 'reflections', k, steps);
      reflections.push(eliminateColumn(R.columnBlock(0, end), k));
    }
    if (end < R.columns) applyAdjoint(reflections.slice(first), R.columnBlock(end), context);
    first = end;
  }
  return reflections;
}

function eliminateColumn(R: Dense, k: number): Reflection | null {
  const H = reflectColumn(R.block(k, R.rows, k, k + 1));
  applyLeft(H, R.block(k, R.rows, k + 1, R.columns));
  return H;
}

/** Each step takes the longest remaining column (Businger and Golub 1965). */
function eliminateWithPivoting(R: Dense, permutation: number[], context: Context): Reflections {
  const { rows, columns } = R;
  const norms = tabulate(columns, (j) => R.columnBlock(j, j + 1).norm());
  const computed = [...norms];
  return tabulate(Math.min(rows, columns), (k) => {
    poll(context, 'reflections', k, columns);
    const longest = range(k, columns).reduce((best, j) => (norms[j] > norms[best] ? j : best));
    R.swapColumns(k, longest);
    for (const list of [permutation, norms, computed]) {
      [list[k], list[longest]] = [list[longest], list[k]];
    }
    const H = eliminateColumn(R, k);
    for (let j = k + 1; j < columns; j++) {
      if (norms[j] === 0) continue;
      norms[j] *= Math.sqrt(Math.max(1 - (R.abs(k, j) / norms[j]) ** 2, 0));
      if ((norms[j] / computed[j]) ** 2 > DOWNDATING_LIMIT) continue;
      norms[j] = computed[j] = R.block(k + 1, rows, j, j + 1).norm();
    }
    return H;
  });
}

/** M ← Qᴴ·M */
export function applyAdjoint(reflections: Reflections, M: Dense, context: Context): void {
  if (M.columns === 0) return;
  inKernelMemory([M], (M) => {
    const last = (count: number): Dense => M.rowBlock(M.rows - count);
    for (const panel of panelsOf(reflections)) {
      poll(context, 'reflections', M.rows - panel[0].v.rows, M.rows);
      if (isWorthABlock(panel, M.columns)) {
        withBlockReflection(panel, (Q) => Q.applyAdjointLeft(last(Q.size)));
      } else for (const H of panel) applyLeft(H, last(H.v.rows));
    }
  });
}

/** Overwrites the leading rows of an identity matrix with those of Qᴴ. */
export function accumulate(reflections: Reflections, identity: Dense, context: Context): Dense {
  inKernelMemory([identity], (QH) => {
    const { rows, columns } = QH;
    const corner = (size: number): Dense => QH.block(columns - size, rows, columns - size, columns);
    for (const panel of panelsOf(reflections).reverse()) {
      const size = panel[0].v.rows;
      poll(context, 'reflections', size, columns);
      if (isWorthABlock(panel, corner(size).rows)) {
        withBlockReflection(panel, (Q) => Q.applyAdjointRight(corner(size)));
      } else for (const H of panel.toReversed()) applyRight(corner(H.v.rows), H);
    }
  });
  return identity;
}

function panelsOf(reflections: Reflections): Reflection[][] {
  const proper = reflections.filter((H) => H !== null);
  return tabulate(Math.ceil(proper.length / PANEL), (k) =>
    proper.slice(k * PANEL, (k + 1) * PANEL),
  );
}

/** Whether so many lines repay the forming of the block. */
function isWorthABlock(panel: readonly Reflection[], lines: number): boolean {
  return panel.length > PANEL / 4 && lines > UNBLOCKED - PANEL;
}

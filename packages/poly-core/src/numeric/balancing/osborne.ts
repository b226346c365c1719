import { poll, type Context } from '../../base/runtime/context.js';
import type { Dense } from '../dense/dense.js';

const MOST_SWEEPS = 100;

/**
 * Osborne's balancing, in place: a similarity by powers of 2 that brings the norm of each of the
 * first `count` rows near that of its column. Returns the exponents of the columns.
 *
 * The diagonal entry and `floor` count in both norms. So entries that are small beside them are
 * left alone, and rounding noise is not blown up to the size of the data.
 */
export function equalizeNorms(M: Dense, count: number, floor: number, context: Context): number[] {
  const exponents = new Array<number>(count).fill(0);
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    poll(context, 'balancing sweeps', sweep);
    changed = false;
    for (let k = 0; k < count; k++) {
      const row = M.rowBlock(k, k + 1);
      const column = M.columnBlock(k, k + 1);
      const ratio = (row.norm() + floor) / (column.norm() + floor);
      const exponent = Math.trunc(Math.log2(ratio) / 2);
      if (exponent === 0 || !Number.isFinite(exponent)) continue;
      row.scale(2 ** -exponent);
      column.scale(2 ** exponent);
      exponents[k] += exponent;
      changed = true;
    }
  }
  return exponents;
}

import type { Matrix } from '../../algebra/matrices/matrix.js';
import { complement, range } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { equalizeNorms } from './osborne.js';

/**
 * The powers of 2 for which diag(units)⁻¹·M·diag(units) has nearly the least norm, by Osborne's
 * balancing. Only the `free` ones may differ from 1, and lines with a norm below `floor` stay.
 */
export function similarityUnits<T>(
  M: Matrix<T>,
  free: readonly number[],
  floor: number,
  context: Context = {},
): number[] {
  const order = [...free, ...complement(free, M.rows)];
  const exponents = equalizeNorms(
    Dense.of(M.select(order, order)).copy(),
    free.length,
    floor,
    context,
  );
  return range(M.rows).map((k) => 2 ** (exponents[free.indexOf(k)] ?? 0));
}

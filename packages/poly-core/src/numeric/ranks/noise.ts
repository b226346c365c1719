import type { Complex } from '../../algebra/fields/field.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Context } from '../../base/runtime/context.js';
import { floatField, type Dense } from '../dense/dense.js';
import { rankTolerance } from './rank-rule.js';

/** Sets the entries of at most this size to exactly zero, in place. */
export function dropBelow(M: Dense, level: number): Dense {
  for (let i = 0; i < M.rows; i++) {
    for (let j = 0; j < M.columns; j++) if (M.abs(i, j) <= level) M.set(i, j, 0);
  }
  return M;
}

/**
 * Clears, in place, the entries that are only the rounding errors of a reduction of data with this
 * size and norm. A later step knows nothing of that norm, and would take them for small units.
 */
export function dropRounding(M: Dense, size: number, norm: number): Dense {
  return dropBelow(M, 4 * Math.sqrt(size) * Number.EPSILON * norm);
}

/** As `dropRounding`, and also clears each column whose norm the rank rule counts as zero. */
export function dropIdleColumns(M: Dense, size: number, norm: number, context: Context): Dense {
  for (let j = 0; j < M.columns; j++) {
    const column = M.columnBlock(j, j + 1);
    if (column.norm() <= rankTolerance(size, context) * norm) column.clear();
  }
  return dropRounding(M, size, norm);
}

/** The eigenvalues of balanced data of this size, with each real part that is only rounding zero. */
export function ontoAxis(values: readonly Complex[], size: number): Complex[] {
  const rounding = 4 * size * Number.EPSILON;
  return values.map(({ re, im }) => ({ re: Math.abs(re) > rounding ? re : 0, im }));
}

/** p without the coefficients that are at most `share` of the sizes of the terms that they sum. */
export function withoutCancelled<T>(
  p: Polynomial<T>,
  sizes: Polynomial<T>,
  share: number,
): Polynomial<T> {
  const field = floatField(p.field);
  return p.map(field, (a, k) =>
    field.abs(a) > share * field.abs(sizes.coefficient(k)) ? a : field.zero,
  );
}

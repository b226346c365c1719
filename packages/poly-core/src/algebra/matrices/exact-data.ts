import { lazy } from '../../base/arrays/sequences.js';
import { Qi } from '../fields/complex.js';
import { isComplexField, type Field } from '../fields/field.js';
import { Q } from '../fields/rationals.js';
import { toGaussian } from '../scalars/embedding.js';
import type { AnyMatrix } from './rational-matrix.js';

/**
 * For rounded matrices, the exact ones that they were made from, by their entries, which copies in
 * another time share. A source may find that there is none, as for √2.
 */
const sources = new WeakMap<object, () => AnyMatrix<unknown> | undefined>();

/** Lets a matrix in `R` or `C` keep the exact data that it was made from. */
export function keepExactData<M extends AnyMatrix<unknown>>(
  rounded: M,
  source: () => AnyMatrix<unknown> | undefined,
): M {
  sources.set(rounded.entries, lazy(source));
  return rounded;
}

/** The field of the exact data: `Q` for `R`, `Q(i)` for `C`, and an exact field itself. */
export function exactField(field: Field<unknown>): Field<unknown> {
  if (field.exact) return field;
  return isComplexField(field) ? Qi : Q;
}

/** What a matrix was made from, over `exactField`. Otherwise a double means its shortest decimal. */
export function exactData<M extends AnyMatrix<unknown>>(M: M): M {
  const { field } = M;
  if (field.exact) return M;
  const target = exactField(field);
  const kept = sources.get(M.entries)?.();
  const isFit =
    kept?.field === target && kept.rows === M.rows && kept.constructor === M.constructor;
  if (isFit) return kept.withTimebase(M.timebase) as M;
  return M.convert(target, (value: unknown) => {
    const decimal = toGaussian(field, value, 0);
    return target === Q ? decimal.re : decimal;
  }) as M;
}

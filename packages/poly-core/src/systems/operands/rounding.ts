import { isFloatField, type Field } from '../../algebra/fields/field.js';
import { keepExactData } from '../../algebra/matrices/exact-data.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { toComplex } from '../../algebra/scalars/embedding.js';
import { PolymatError } from '../../base/runtime/error.js';
import { mapForm, type System } from '../forms/system.js';

/**
 * The matrices of an exact system over the field of an operand. In `R` and `C` they are rounded
 * once, and keep their exact data.
 */
export function inField<T>(system: System<unknown>, field: Field<T>): System<T> {
  return mapForm(system, (M) => matrixInField(M, field));
}

export function matrixInField<T>(M: AnyMatrix<unknown>, field: Field<T>): AnyMatrix<T> {
  if (!isFloatField(field)) return M as AnyMatrix<T>;
  const rounded = M.convert(field, (value: unknown) => {
    const z = toComplex(M.field, value);
    const underflows = z.re === 0 && z.im === 0 && !M.field.isZero(value);
    if (Number.isFinite(z.re) && Number.isFinite(z.im) && !underflows) return field.fromComplex(z);
    throw new PolymatError(
      'bad-input',
      'A value is beyond the range of doubles. The field Q holds it exactly.',
    );
  });
  return keepExactData(rounded, () => M);
}

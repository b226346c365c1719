import { PolymatError, type ErrorCode } from '../../base/runtime/error.js';
import type { FloatField } from '../fields/field.js';
import { coefficientField } from '../fields/letters.js';
import { toComplex } from '../scalars/embedding.js';
import { convertCoefficients, keepExactData, type Algebraic } from './exact-data.js';

/**
 * An exact value in `R` or `C`, which keeps its exact data, and the digits that were typed for it.
 * A coefficient that would overflow or vanish is refused with the given code.
 */
export function roundOnce<Value extends Algebraic>(
  value: Value,
  field: FloatField<unknown>,
  digits: () => number,
  code: ErrorCode = 'limit',
): Value {
  const source = coefficientField(value.field);
  const rounded = convertCoefficients(value, field, (coefficient) => {
    const z = toComplex(source, coefficient);
    const underflows = z.re === 0 && z.im === 0 && !source.isZero(coefficient);
    if (Number.isFinite(z.re) && Number.isFinite(z.im) && !underflows) return field.fromComplex(z);
    const message = 'A value is beyond the range of doubles. The field Q holds it exactly.';
    throw new PolymatError(code, message);
  });
  return keepExactData(rounded, () => value, digits);
}

import type { Fraction } from 'fraction.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { isFloatField, type Field } from '../fields/field.js';
import { numeratorOf, rationalToNumber } from '../fields/rationals.js';

const DECIMAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;

/** The value of a decimal such as `-2.5e-3`, exactly. A double stands for its shortest decimal. */
export function fromDecimal<T>(field: Field<T>, decimal: string | number, context?: Context): T {
  if (Number.isSafeInteger(decimal)) return field.fromInteger(decimal as number);
  if (isFloatField(field) && Number.isFinite(decimal)) return field.fromNumber(decimal as number);
  const parts = DECIMAL.exec(String(decimal));
  if (!parts) throw new PolymatError('bad-input', `${decimal} is not a finite number.`);

  const [, sign, whole, fraction = '', exponent = '0'] = parts;
  const digits = whole + fraction;
  const scale = Number(exponent) - fraction.length;
  const length = Math.max(digits.length + Math.max(scale, 0), -scale);
  requireWithinLimit('digits', length, 'The length of a number', context);

  if (isFloatField(field)) {
    const value = Number(decimal);
    if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(digits))) {
      const message = `${decimal} is beyond the range of doubles. The field Q reads it exactly.`;
      throw new PolymatError('bad-input', message);
    }
    return field.fromNumber(value);
  }

  let numerator = BigInt(sign + digits);
  if (scale >= 0)
    return field.fromInteger(scale === 0 ? numerator : numerator * 10n ** BigInt(scale));
  let denominator = 10n ** BigInt(-scale);
  // 0.5 is 1/2, also in GF(5), so the characteristic cancels first.
  const p = field.characteristic;
  while (p !== 0n && denominator % p === 0n && numerator % p === 0n) {
    numerator /= p;
    denominator /= p;
  }
  return field.div(field.fromInteger(numerator), field.fromInteger(denominator));
}

/** A rational as a value of any field. In `R` and `C` it is rounded once. */
export function fromRational<T>(field: Field<T>, a: Fraction): T {
  if (isFloatField(field)) return field.fromNumber(rationalToNumber(a));
  return field.div(field.fromInteger(numeratorOf(a)), field.fromInteger(a.d));
}

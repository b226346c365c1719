import type { Field } from '../fields/field.js';

/** Long division of coefficient lists, where a is at least as long as the nonzero b. */
export function divideCoefficients<T>(
  field: Field<T>,
  a: readonly T[],
  b: readonly T[],
): { quotient: T[]; remainder: T[] } {
  const degree = b.length - 1;
  const inverse = field.inv(b[degree]);
  const remainder = [...a];
  const quotient = new Array<T>(a.length - degree).fill(field.zero);
  for (let k = quotient.length - 1; k >= 0; k--) {
    if (field.isZero(remainder[k + degree])) continue;
    quotient[k] = field.mul(remainder[k + degree], inverse);
    for (let j = 0; j < degree; j++) {
      remainder[k + j] = field.sub(remainder[k + j], field.mul(quotient[k], b[j]));
    }
  }
  return { quotient, remainder: remainder.slice(0, degree) };
}

import type { GaussianRational } from '../../algebra/fields/complex.js';
import {
  isFloatField,
  type Complex,
  type Field,
  type FloatField,
} from '../../algebra/fields/field.js';
import { Q, rationalToNumber } from '../../algebra/fields/rationals.js';
import { requireFieldAmong } from '../../algebra/fields/requirements.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { AnyMatrix, RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { PolymatError } from '../../base/runtime/error.js';
import { C, R } from './floats.js';

/** The nearest complex double to a value of `Q`, `Q(i)`, `R` or `C`. */
export function toComplex<T>(field: Field<T>, value: T): Complex {
  if (isFloatField(field)) return field.toComplex(value);
  requireFieldAmong(field, ['Q', 'Q(i)', 'R', 'C'], 'Rounding to double precision');
  const { re, im } = (
    field.name === Q.name ? { re: value, im: Q.zero } : value
  ) as GaussianRational;
  return { re: rationalToNumber(re), im: rationalToNumber(im) };
}

/** A matrix over `Q`, `Q(i)`, `R` or `C`, rounded to `R` or `C`. `R` refuses imaginary parts. */
export function toFloats<T, U>(M: Matrix<T>, target: FloatField<U>): Matrix<U>;
export function toFloats<T, U>(M: PolynomialMatrix<T>, target: FloatField<U>): PolynomialMatrix<U>;
export function toFloats<T, U>(M: RationalMatrix<T>, target: FloatField<U>): RationalMatrix<U>;
export function toFloats<T, U>(M: AnyMatrix<T>, target: FloatField<U>): AnyMatrix<U> {
  return M.convert(target, (value: T) => {
    const z = toComplex(M.field, value);
    if (target.name === R.name && z.im !== 0) {
      throw new PolymatError('bad-input', `${C.format(z)} is not real. Round it to C instead.`);
    }
    return target.fromComplex(z);
  });
}

/** The nearest power of 2, by which a double scales without rounding; 1 for a size of 0. */
export function nearestPowerOfTwo(size: number): number {
  return size > 0 && size < Infinity ? 2 ** Math.round(Math.log2(size)) : 1;
}

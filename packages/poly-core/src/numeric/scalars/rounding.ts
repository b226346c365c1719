import { isComplexField, type FloatField } from '../../algebra/fields/field.js';
import { digitsOfDoubles, keepExactData } from '../../algebra/matrices/exact-data.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { AnyMatrix, RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { toComplex } from '../../algebra/scalars/embedding.js';
import { PolymatError } from '../../base/runtime/error.js';
import { complexes } from './arithmetic.js';

/** A matrix over a field with an embedding in C, rounded to `R` or `C`. `R` refuses imaginary parts. */
export function toFloats<T, U>(M: Matrix<T>, target: FloatField<U>): Matrix<U>;
export function toFloats<T, U>(M: PolynomialMatrix<T>, target: FloatField<U>): PolynomialMatrix<U>;
export function toFloats<T, U>(M: RationalMatrix<T>, target: FloatField<U>): RationalMatrix<U>;
export function toFloats<T, U>(M: AnyMatrix<T>, target: FloatField<U>): AnyMatrix<U> {
  const rounded = M.convert(target, (value: T) => {
    const z = toComplex(M.field, value);
    if (z.im !== 0 && !isComplexField(target)) {
      throw new PolymatError(
        'bad-input',
        `${complexes.format(z)} is not real. Round it to C instead.`,
      );
    }
    return target.fromComplex(z);
  });
  if (!M.field.exact) return rounded;
  return keepExactData(
    rounded,
    () => M,
    () => digitsOfDoubles(rounded),
  );
}

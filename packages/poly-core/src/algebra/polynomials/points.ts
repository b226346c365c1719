import { PolymatError } from '../../base/runtime/error.js';
import { productOf } from '../fields/arithmetic.js';
import { Qi } from '../fields/complex.js';
import { isComplexField, type Complex, type Field } from '../fields/field.js';
import { formatTerms } from '../fields/print.js';
import { fieldValue, isPlainValue, type PlainValue } from '../scalars/plain-values.js';
import { Polynomial, polynomialRing } from './polynomial.js';

/**
 * A wanted pole or zero re + im·i, which may lie outside the field. If the field holds `i` itself,
 * the whole value is in `re`, and `im` is zero.
 */
export type Point<T> = Complex<T>;

/** A point as it is, or the one that a plain value or a pair of them means. */
export function fieldPoint<T>(
  field: Field<T>,
  given: Complex<T | PlainValue> | PlainValue,
): Point<T> {
  if (isPlainValue(given)) {
    if (typeof given !== 'string' || !/[ij]\b/.test(given) || isComplexField(field)) {
      return { re: fieldValue(field, given), im: field.zero };
    }
    return fieldPoint(field, fieldValue(Qi, given));
  }
  const [re, im] = [given.re, given.im].map((part) => fieldValue(field, part));
  if (!isComplexField(field) || field.isZero(im)) return { re, im };
  return { re: field.add(re, field.mul(im, field.imaginaryUnit)), im: field.zero };
}

/** The monic polynomial with these roots. One outside the field needs its conjugate in the list. */
export function polynomialWithRoots<T>(
  field: Field<T>,
  roots: readonly (Point<T> | PlainValue)[],
): Polynomial<T> {
  const factors: Polynomial<T>[] = [];
  const unpaired: Point<T>[] = [];
  for (const root of roots.map((given) => fieldPoint(field, given))) {
    const linear = Polynomial.linear(field, root.re);
    const partner = unpaired.findIndex(
      ({ re, im }) => field.equals(re, root.re) && field.equals(im, field.neg(root.im)),
    );
    if (field.isZero(root.im)) {
      factors.push(linear);
    } else if (partner < 0) {
      unpaired.push(root);
    } else {
      unpaired.splice(partner, 1);
      factors.push(linear.pow(2).add(Polynomial.constant(field, field.mul(root.im, root.im))));
    }
  }
  if (unpaired.length > 0) {
    const text = formatTerms(field, [
      [unpaired[0].re, ''],
      [unpaired[0].im, 'i'],
    ]);
    const message = `The complex value ${text} lacks its conjugate, which a result over ${field.name} needs.`;
    throw new PolymatError('bad-input', message);
  }
  return productOf(polynomialRing(field), factors);
}

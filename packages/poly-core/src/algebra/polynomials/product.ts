import { pollArithmetic } from '../../base/runtime/context.js';
import { convolveModular } from '../convolution/product.js';
import { choosePrimitive } from '../fields/engine.js';
import type { Field } from '../fields/field.js';

/** Up to so many products of coefficients, the kernels do not repay their call. */
export const FEW_RESIDUE_PRODUCTS = 400;
const FEW_FRACTION_PRODUCTS = 12;

/** The coefficients of the product of two nonzero polynomials. */
export function multiplyCoefficients<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  const products = a.length * b.length;
  return choosePrimitive(field, 'polynomialProduct', {
    generic: convolve<T>,
    modular: products > FEW_FRACTION_PRODUCTS ? convolveModular : convolve,
    prime: products > FEW_RESIDUE_PRODUCTS ? convolveModular : convolve,
  })(field, a, b);
}

function convolve<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  const product = new Array<T>(a.length + b.length - 1).fill(field.zero);
  for (let i = 0; i < a.length; i++) {
    if (field.isZero(a[i])) continue;
    pollArithmetic(b.length);
    for (let j = 0; j < b.length; j++) {
      product[i + j] = field.add(product[i + j], field.mul(a[i], b[j]));
    }
  }
  return product;
}

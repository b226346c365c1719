import type { Fraction } from 'fraction.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { conjugate } from '../fields/arithmetic.js';
import { requireCapability } from '../fields/capabilities.js';
import type { GaussianRational } from '../fields/complex.js';
import { fromDecimal } from './decimals.js';
import { isFloatField, type Complex, type ComplexEmbedding, type Field } from '../fields/field.js';
import { Q, rationalToNumber } from '../fields/rationals.js';

/** A part that has this many correct bits rounds to within one unit in the last place of a double. */
const DOUBLE_BITS = 64;

/** The nearest complex double to a value of a field with an embedding in C. */
export function toComplex<T>(field: Field<T>, value: T): Complex {
  if (isFloatField(field)) return field.toComplex(value);
  requireCapability(field, 'embedding', 'Rounding to double precision');
  const { re, im } = toGaussian(field, value, DOUBLE_BITS);
  return { re: rationalToNumber(re), im: rationalToNumber(im) };
}

/**
 * A value of a field with an embedding in C, with a relative error below 2^−bits in each part. One
 * with rational parts is exact, and a double stands for its shortest decimal.
 */
export function toGaussian<T>(field: Field<T>, value: T, bits: number): GaussianRational {
  if (isFloatField(field)) {
    const { re, im } = field.toComplex(value);
    return { re: fromDecimal(Q, re), im: fromDecimal(Q, im) };
  }
  const embedding = field.embedding as ComplexEmbedding<T>;
  if (embedding.isRational) return embedding.approximate(value, bits);

  // The field tells exactly which parts are zero. The others show at some precision.
  const mirrored = conjugate(field, value);
  const part = (name: keyof Complex, twice: T): Fraction => {
    if (field.isZero(twice)) return Q.zero;
    for (let precision = 2 * bits; ; precision *= 2) {
      requireWithinLimit('digits', precision * Math.log10(2), 'The precision of an embedded value');
      const near = embedding.approximate(value, precision)[name];
      if (near.n << BigInt(precision - bits - 1) > near.d) return near;
    }
  };
  return { re: part('re', field.add(value, mirrored)), im: part('im', field.sub(value, mirrored)) };
}

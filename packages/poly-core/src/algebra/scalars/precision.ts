import type { Fraction } from 'fraction.js';
import { bitLength } from '../../base/integers/bits.js';
import type { GaussianRational } from '../fields/complex.js';
import { isComplexField, type Field } from '../fields/field.js';
import { rational } from '../fields/rationals.js';

/** A value of `Q` or `Q(i)` in a working precision: each part has a relative error below 2^−bits. */
export function roundToBits<T>(field: Field<T>, value: T, bits: number): T {
  if (!isComplexField(field)) return truncated(value as Fraction, bits) as T;
  const { re, im } = value as GaussianRational;
  return { re: truncated(re, bits), im: truncated(im, bits) } as T;
}

function truncated(x: Fraction, bits: number): Fraction {
  if (bitLength(x.d) <= bits) return x;
  const shift = BigInt(Math.max(bits + 1 + bitLength(x.d) - bitLength(x.n), 0));
  return rational(x.s * ((x.n << shift) / x.d), 1n << shift);
}

import { complexField } from '../../algebra/fields/complex.js';
import type {
  Complex,
  ComplexField,
  FloatField,
  OrderedField,
} from '../../algebra/fields/field.js';
import { divisionByZero } from '../../base/runtime/error.js';

function divideReal(a: number, b: number): number {
  if (b === 0) throw divisionByZero();
  return a / b;
}

/** Smith's division, which never squares a part and so does not overflow early. */
function divideComplex(a: Complex, b: Complex): Complex {
  if (Math.abs(b.re) < Math.abs(b.im)) {
    return divideComplex({ re: a.im, im: -a.re }, { re: b.im, im: -b.re });
  }
  const slope = divideReal(b.im, b.re);
  const scale = b.re + b.im * slope;
  return { re: (a.re + a.im * slope) / scale, im: (a.im - a.re * slope) / scale };
}

// The orthogonal engine computes with these, and `R` and `C` are these with that engine.

/** The arithmetic of doubles. */
export const reals: FloatField<number> & OrderedField<number> = {
  name: 'R',
  characteristic: 0n,
  exact: false,
  zero: 0,
  one: 1,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  neg: (a) => 0 - a,
  mul: (a, b) => a * b,
  inv: (a) => divideReal(1, a),
  div: divideReal,
  isZero: (a) => a === 0,
  equals: (a, b) => a === b,
  compare: (a, b) => Math.sign(a - b),
  fromInteger: Number,
  format: String,
  abs: Math.abs,
  fromNumber: (x) => x,
  toComplex: (a) => ({ re: a, im: 0 }),
  fromComplex: (z) => z.re,
};

/** The arithmetic of pairs of doubles. */
export const complexes: FloatField<Complex> & ComplexField<Complex> = {
  .../* @__PURE__ */ complexField('C', reals),
  exact: false,
  inv: (a) => divideComplex({ re: 1, im: 0 }, a),
  div: divideComplex,
  abs: (a) => Math.hypot(a.re, a.im),
  fromNumber: (x) => ({ re: x, im: 0 }),
  toComplex: (a) => a,
  fromComplex: (z) => z,
};

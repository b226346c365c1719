import { pollArithmetic } from '../../base/runtime/context.js';
import {
  divideEachRational,
  divideGaussians,
  divideRationals,
  divideResidues,
  type Division,
} from '../convolution/division.js';
import { chooseEngine } from '../fields/engine.js';
import type { Field } from '../fields/field.js';
import { FEW_RESIDUE_PRODUCTS } from './product.js';

/** Division of coefficient lists, where a is at least as long as the nonzero b. */
export function divideCoefficients<T>(
  field: Field<T>,
  a: readonly T[],
  b: readonly T[],
): Division<T> {
  const products = (a.length - b.length + 1) * b.length;
  return chooseEngine(field, {
    generic: longDivision<T>,
    rational: divideRationals,
    gaussian: divideGaussians,
    prime: products > FEW_RESIDUE_PRODUCTS ? divideResidues : longDivision,
  })(field, a, b);
}

/** Each of the values over a nonzero divisor. */
export function divideEach<T>(field: Field<T>, values: readonly T[], divisor: T): T[] {
  return chooseEngine(field, {
    generic: divideInTurn<T>,
    rational: divideEachRational,
    modular: multiplyByInverse,
  })(field, values, divisor);
}

function divideInTurn<T>(field: Field<T>, values: readonly T[], divisor: T): T[] {
  return values.map((value) => field.div(value, divisor));
}

function multiplyByInverse<T>(field: Field<T>, values: readonly T[], divisor: T): T[] {
  const inverse = field.inv(divisor);
  return values.map((value) => field.mul(value, inverse));
}

function longDivision<T>(field: Field<T>, a: readonly T[], b: readonly T[]): Division<T> {
  const degree = b.length - 1;
  const inverse = field.inv(b[degree]);
  const remainder = [...a];
  const quotient = new Array<T>(a.length - degree).fill(field.zero);
  for (let k = quotient.length - 1; k >= 0; k--) {
    if (field.isZero(remainder[k + degree])) continue;
    pollArithmetic(degree);
    quotient[k] = field.mul(remainder[k + degree], inverse);
    for (let j = 0; j < degree; j++) {
      remainder[k + j] = field.sub(remainder[k + j], field.mul(quotient[k], b[j]));
    }
  }
  return { quotient, remainder: remainder.slice(0, degree) };
}

import { defineEngine } from '../engine/primitives.js';
import { parametricCramer, parametricDeterminant } from './elimination.js';
import { parametricGcd, parametricProduct } from './fraction-free.js';
import type { ParameterFraction } from './parameters.js';

/** With parameters, heavy work clears the denominators once, and is then free of fractions. */
export const FRACTION_FREE_ENGINE = /* @__PURE__ */ defineEngine<ParameterFraction<unknown>>({
  polynomialProduct: parametricProduct,
  polynomialGcd: parametricGcd,
  determinant: parametricDeterminant,
  cramer: parametricCramer,
});

import type { Complex } from '../../algebra/fields/field.js';

export function exponential({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return { re: size * Math.cos(im), im: size * Math.sin(im) };
}

/** eᶻ − 1, without cancellation for a small z. */
export function exponentialMinusOne({ re, im }: Complex): Complex {
  return {
    re: Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2,
    im: Math.exp(re) * Math.sin(im),
  };
}

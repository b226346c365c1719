import type { Complex } from '@polymat/poly-core';

/** The unevaluated sum of two doubles, which holds about 32 digits. */
type Pair = readonly [high: number, low: number];

/** A complex number with about 32 digits in each part. */
export type Wide = Complex<Pair>;

const ZERO: Pair = [0, 0];
/** Splits a double into two halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;

export function widen({ re, im }: Complex): Wide {
  return { re: [re, 0], im: im === 0 ? ZERO : [im, 0] };
}

export function narrow({ re, im }: Wide): Complex {
  return { re: re[0] + 0, im: im[0] + 0 };
}

/** |re| + |im|, which is within a factor √2 of the modulus. */
export function magnitude({ re, im }: Wide): number {
  return Math.abs(re[0]) + Math.abs(im[0]);
}

export function addWide(a: Wide, b: Wide): Wide {
  return { re: add(a.re, b.re), im: add(a.im, b.im) };
}

export function negateWide({ re, im }: Wide): Wide {
  return { re: negate(re), im: negate(im) };
}

export function conjugateWide({ re, im }: Wide): Wide {
  return { re, im: negate(im) };
}

export function multiplyWide(a: Wide, b: Wide): Wide {
  return {
    re: add(multiply(a.re, b.re), negate(multiply(a.im, b.im))),
    im: add(multiply(a.re, b.im), multiply(a.im, b.re)),
  };
}

/** One step of Newton's iteration, x + x·(1 − a·x), from the inverse in doubles. */
export function invertWide(a: Wide): Wide {
  const { re, im } = narrow(a);
  const modulus = Math.hypot(re, im);
  const x = widen({ re: re / modulus / modulus, im: -im / modulus / modulus });
  const defect = addWide(widen({ re: 1, im: 0 }), negateWide(multiplyWide(a, x)));
  return addWide(x, multiplyWide(x, defect));
}

function negate(a: Pair): Pair {
  return a[0] === 0 ? a : [-a[0], -a[1]];
}

function add(a: Pair, b: Pair): Pair {
  if (a[0] === 0 || b[0] === 0) return a[0] === 0 ? b : a;
  const leading = exactSum(a[0], b[0]);
  return exactSum(leading[0], leading[1] + a[1] + b[1]);
}

function multiply(a: Pair, b: Pair): Pair {
  if (a[0] === 0 || b[0] === 0) return ZERO;
  const product = a[0] * b[0];
  const [aHigh, bHigh] = [upperHalf(a[0]), upperHalf(b[0])];
  const [aLow, bLow] = [a[0] - aHigh, b[0] - bHigh];
  const error = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  return exactSum(product, error + (a[0] * b[1] + a[1] * b[0]));
}

/** The rounded sum and its error (Knuth). */
function exactSum(a: number, b: number): Pair {
  const sum = a + b;
  const share = sum - a;
  return [sum, a - (sum - share) + (b - share)];
}

function upperHalf(a: number): number {
  const scaled = SPLITTER * a;
  return scaled - (scaled - a);
}

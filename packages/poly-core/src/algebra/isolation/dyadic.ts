import { bitLength } from '../../base/integers/bits.js';

/** The complex number (re + im·i) · 2^exponent, exactly. */
export interface Dyadic {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

/** The same with parts in double precision, and so a double of unbounded range. */
export interface Wide {
  readonly re: number;
  readonly im: number;
  readonly exponent: number;
}

/** n · 2^places, rounded down. */
export function shifted(n: bigint, places: number): bigint {
  return n << BigInt(places);
}

/** The number rounded down to a multiple of 2^exponent. */
export function onGrid(z: Dyadic, exponent: number): Dyadic {
  const places = BigInt(z.exponent - exponent);
  return { re: z.re << places, im: z.im << places, exponent };
}

export function difference(a: Dyadic, b: Dyadic): Dyadic {
  const exponent = Math.min(a.exponent, b.exponent);
  const [x, y] = [onGrid(a, exponent), onGrid(b, exponent)];
  return { re: x.re - y.re, im: x.im - y.im, exponent };
}

/** a/b as a multiple of 2^exponent, with an error below 1 in each part. */
export function quotient(a: Dyadic, b: Dyadic, exponent: number): Dyadic {
  const norm = b.re * b.re + b.im * b.im;
  const places = a.exponent - b.exponent - exponent;
  return {
    re: shifted(a.re * b.re + a.im * b.im, places) / norm,
    im: shifted(a.im * b.re - a.re * b.im, places) / norm,
    exponent,
  };
}

/** The larger part of a nonzero result is from about 1 to 2. */
export function toWide(z: Dyadic): Wide {
  const [re, im] = [Number(z.re), Number(z.im)];
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (size > 1e300) {
    return toWide(onGrid(z, z.exponent + Math.max(bitLength(z.re), bitLength(z.im)) - 100));
  }
  return normalized(re, im, z.exponent);
}

/** (re + im·i) · 2^exponent, scaled as by `toWide`. */
export function normalized(re: number, im: number, exponent: number): Wide {
  const size = Math.max(Math.abs(re), Math.abs(im));
  const places = size === 0 ? 0 : Math.min(Math.floor(Math.log2(size)), 1023);
  const scale = 2 ** places;
  return { re: re / scale, im: im / scale, exponent: exponent + places };
}

export function multiplyWide(a: Wide, b: Wide): Wide {
  return normalized(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.exponent + b.exponent);
}

/** Keeps the bits down to 2^(exponent − places). */
export function toDyadic({ re, im, exponent }: Wide, places: number): Dyadic {
  return {
    re: BigInt(Math.round(re * 2 ** places)),
    im: BigInt(Math.round(im * 2 ** places)),
    exponent: exponent - places,
  };
}

/** log₂ |z|; −∞ for zero. */
export function logModulus(z: Dyadic): number {
  const { re, im, exponent } = toWide(z);
  return exponent + Math.log2(re * re + im * im) / 2;
}

/** log₂ |n|; −∞ for zero. */
export function logAbsolute(n: bigint): number {
  return logModulus({ re: n, im: 0n, exponent: 0 });
}

/** n · 2^exponent as a double, which may overflow or underflow. */
export function toNumber(n: bigint, exponent: number): number {
  if (n === 0n) return 0;
  const wide = toWide({ re: n, im: 0n, exponent });
  // Adding zero turns the −0 of an underflow into 0.
  return wide.re * 2 ** wide.exponent + 0;
}

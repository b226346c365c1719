import type { Complex } from '../../algebra/fields/field.js';
import { tabulate } from '../../base/arrays/sequences.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { complexes } from '../scalars/arithmetic.js';

export interface FftOptions {
  /** The inverse transform: the opposite sign in the exponent, and divided by the length. */
  readonly inverse?: boolean;
}

/** The discrete Fourier transform Xₖ = Σ xⱼ·exp(−2πi·j·k/n), in O(n log n) for any length n. */
export function fft(values: readonly Complex[], options: FftOptions = {}): Complex[] {
  requireNoMisspeltOptions('fft', options, ['inverse']);
  const { inverse = false } = options;
  const { length } = values;
  if (inverse) {
    const transform = fft(values.map(complexes.conjugate));
    return transform.map(({ re, im }) => ({ re: re / length, im: (0 - im) / length }));
  }
  if (length !== nextPowerOfTwo(length)) return bluestein(values);
  const re = Float64Array.from(values, (z) => z.re);
  const im = Float64Array.from(values, (z) => z.im);
  fourierTransform(length)(re, im);
  return tabulate(length, (k) => ({ re: re[k], im: im[k] }));
}

export function nextPowerOfTwo(length: number): number {
  return length <= 1 ? length : 2 ** Math.ceil(Math.log2(length));
}

/** exp(i·angle) */
export function onUnitCircle(angle: number): Complex {
  return { re: Math.cos(angle), im: Math.sin(angle) };
}

/**
 * The transform, in place, for a length that is a power of 2. With its two arguments exchanged it
 * has the opposite sign in the exponent.
 */
export function fourierTransform(length: number): (re: Float64Array, im: Float64Array) => void {
  const twiddles = tabulate(length >> 1, (k) => onUnitCircle((-2 * Math.PI * k) / length));
  return (re, im) => {
    for (let k = 1, mirror = 0; k < length; k++) {
      let bit = length >> 1;
      for (; mirror & bit; bit >>= 1) mirror ^= bit;
      mirror |= bit;
      if (k < mirror)
        [re[k], im[k], re[mirror], im[mirror]] = [re[mirror], im[mirror], re[k], im[k]];
    }
    for (let half = 1; half < length; half *= 2) {
      for (let start = 0; start < length; start += 2 * half) {
        for (let a = start, b = start + half; a < start + half; a++, b++) {
          const twiddle = twiddles[((a - start) * length) / (2 * half)];
          const x = twiddle.re * re[b] - twiddle.im * im[b];
          const y = twiddle.re * im[b] + twiddle.im * re[b];
          re[b] = re[a] - x;
          im[b] = im[a] - y;
          re[a] += x;
          im[a] += y;
        }
      }
    }
  };
}

/** 2·j·k = j² + k² − (k − j)² turns the transform into a convolution of any greater length. */
function bluestein(values: readonly Complex[]): Complex[] {
  const { length } = values;
  const size = nextPowerOfTwo(2 * length);
  const chirp = tabulate(length, (k) =>
    onUnitCircle((-Math.PI * ((k * k) % (2 * length))) / length),
  );
  const signal = fft(
    tabulate(size, (k) => (k < length ? complexes.mul(values[k], chirp[k]) : complexes.zero)),
  );
  const filter = fft(
    tabulate(size, (k) => complexes.conjugate(chirp[Math.min(k, size - k)] ?? complexes.zero)),
  );
  const product = signal.map((z, k) => complexes.mul(z, filter[k]));
  const convolution = fft(product, { inverse: true });
  return chirp.map((z, k) => complexes.mul(z, convolution[k]));
}

import type { Complex } from '../../algebra/fields/field.js';
import { modulus } from '../dense/dense.js';
import { rotationOnto } from '../dense/rotation.js';
import { complexes } from '../scalars/arithmetic.js';
import { overDiagonal, quotientBlock } from './blocks.js';
import { inWindow, using, type Active, type WindowKernels } from './window.js';

/** The shifts of one bulge: one, or in a real pencil two that are real or conjugate. */
export type Bulge = readonly Complex[];

/** The rows from one bulge to the next, which keep their rotations apart. */
const SPACING = 3;
/** The bulges of a chain, and their steps in one window, which then fits the first-level cache. */
const CHAIN = 8;
const STEPS = 40;

/**
 * Implicit QR or QZ steps on the unreduced block from `first` to `last`. Chains of small bulges are
 * chased down it, window by window (Braman, Byers and Mathias 2002; Kågström and Kressner 2006).
 */
export function sweep(pencil: Active, first: number, last: number, bulges: readonly Bulge[]): void {
  for (let k = 0; k < bulges.length; k += CHAIN) {
    chaseChain(pencil, first, last, bulges.slice(k, k + CHAIN));
  }
}

function chaseChain(pencil: Active, first: number, last: number, chain: readonly Bulge[]): void {
  const length = SPACING * (chain.length - 1);
  // A lone bulge uses no entry twice, so narrow windows would only add their bookkeeping.
  const steps = chain.length === 1 ? last - first : STEPS;
  for (let head = first; head - length < last; head += steps) {
    const window = {
      start: Math.max(head - length, first),
      end: Math.min(head + steps + 2, last + 1),
    };
    inWindow(pencil, window, 2 * steps * chain.length, (kernels) => {
      for (let k = 0; k < chain.length; k++) {
        const from = head - SPACING * k;
        const to = Math.min(from + steps, last);
        if (from <= first && first < to) introduce(pencil, first, last, chain[k], kernels);
        kernels.chaseBulge(Math.max(from, first + 1), to, last);
      }
    });
  }
}

/** Rotates the first column of Π (M − σ), for M = A·E⁻¹, onto the first unit vector. */
function introduce(
  pencil: Active,
  first: number,
  last: number,
  shifts: Bulge,
  kernels: WindowKernels,
): void {
  const [a, b, c, d] = quotientBlock(pencil, first);
  const bottom = Math.min(first + 4, last + 1);
  const rotate = (k: number, x: Complex, y: Complex): void =>
    using(kernels, rotationOnto(x, y)).rotatePencil(k, first, bottom);
  if (shifts.length === 1) {
    rotate(first, complexes.sub(a, shifts[0]), c);
    return;
  }
  const [one, other] = shifts;
  const x = (a.re - one.re) * (a.re - other.re) - one.im * other.im + b.re * c.re;
  const y = c.re * (a.re - one.re + (d.re - other.re));
  const z = c.re * overDiagonal(pencil, pencil.A.get(first + 2, first + 1), first + 1).re;
  rotate(first + 1, complexes.fromNumber(y), complexes.fromNumber(z));
  const merged = z === 0 ? y : (y < 0 ? -1 : 1) * modulus(y, z);
  rotate(first, complexes.fromNumber(x), complexes.fromNumber(merged));
}

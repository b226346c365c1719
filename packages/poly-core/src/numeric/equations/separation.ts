import type { Complex } from '../../algebra/fields/field.js';
import type { Context } from '../../base/runtime/context.js';
import { modulus } from '../dense/dense.js';
import { decideRank } from '../ranks/rank-rule.js';
import type { BalancedSchur } from '../spectra/balanced-schur.js';

type Spectrum = Pick<BalancedSchur, 'eigenvalues' | 'scales'>;

/** An eigenvalue with its modulus, and the size of the data whose rounding errors move it. */
interface Point extends Complex {
  readonly length: number;
  readonly scale: number;
}

/**
 * Whether no λ + μ, or in discrete time no λ·μ − 1, counts as 0 beside the rounding errors of λ and μ.
 * These are the eigenvalues of the operator of a Sylvester equation.
 */
export function areSeparated(
  left: Spectrum,
  right: Spectrum,
  { discrete, subject }: { readonly discrete: boolean; readonly subject: string },
  context: Context,
): boolean {
  const [first, second] = [left, right].map(pointsOf);
  if (first.length === 0 || second.length === 0) return true;
  const gap = discrete ? discreteGap : continuousGap;
  let least = Infinity;
  // The quotient is NaN for 0/0, for ∞ in continuous time, and for a singular pencil.
  for (const a of first) for (const b of second) least = Math.min(least, gap(a, b) || 0);
  const size = Math.max(first.length, second.length);
  return decideRank([least], { subject, size, norm: 1 }, context) === 1;
}

function pointsOf({ eigenvalues, scales }: Spectrum): Point[] {
  return eigenvalues.map(({ re, im }, k) => ({
    re,
    im,
    length: modulus(re, im),
    scale: scales[k],
  }));
}

function continuousGap(a: Point, b: Point): number {
  return modulus(a.re + b.re, a.im + b.im) / Math.max(a.scale, b.scale);
}

function discreteGap(a: Point, b: Point): number {
  // ∞ is the mirror image of 0.
  if (a.length === Infinity) return b.length === Infinity ? 1 : b.length / b.scale;
  if (b.length === Infinity) return a.length / a.scale;
  const distance = modulus(a.re * b.re - a.im * b.im - 1, a.re * b.im + a.im * b.re);
  return distance / Math.max(a.scale * b.length, b.scale * a.length, 1);
}

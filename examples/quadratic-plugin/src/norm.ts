import { PolymatError, Q, type Fraction, type Polynomial } from '@polymat/poly-core';
import type { Quadratic, QuadraticField } from './field.js';

/** p times its image under √d ↦ −√d: a polynomial over Q with every root of p among its own. */
export function norm(p: Polynomial<Quadratic>): { norm: Polynomial<Fraction> } {
  if (!('flip' in p.field)) {
    const message = `norm needs a field such as Q(sqrt2), without parameters, not ${p.field.name}.`;
    throw new PolymatError('unsupported-field', message);
  }
  const field = p.field as QuadraticField;
  const flipped = p.map(field, (a) => field.flip(a));
  return { norm: p.mul(flipped).map(Q, (a) => a.rational) };
}

import { Qi } from '../../algebra/fields/complex.js';
import type { Field } from '../../algebra/fields/field.js';
import { GF, WORD_PRIME_BOUND } from '../../algebra/fields/prime-field.js';
import { Q } from '../../algebra/fields/rationals.js';

/** `Q`, `Q(i)` or `GF(p)` by its name, which has no spaces. */
export function exactFieldNamed(name: string): Field<unknown> | undefined {
  const digits = /^GF\((\d+)\)$/.exec(name)?.[1];
  if (digits) return Number(digits) < WORD_PRIME_BOUND ? GF(Number(digits)) : GF(BigInt(digits));
  return [Q, Qi].find((field) => field.name === name);
}

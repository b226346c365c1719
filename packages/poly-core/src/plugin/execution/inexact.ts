import { Fraction } from 'fraction.js';
import { isAlgebraic } from '../../algebra/matrices/exact-data.js';

/** The names of the results that the word "exact" does not cover. */
export interface Inexact {
  /** Those that hold doubles, in the answer of an exact field. */
  readonly rounded?: readonly string[];
  /** Those that a search has found. They do what the answer says, but a better one may exist. */
  readonly searched?: readonly string[];
}

export function inexactNames(
  result: object,
  isExactField: boolean,
  searched: readonly string[],
): Inexact | undefined {
  const rounded = Object.entries(isExactField ? result : {})
    .filter(([, value]) => holdsDoubles(value))
    .map(([name]) => name);
  if (rounded.length + searched.length === 0) return undefined;
  return { ...(rounded.length > 0 && { rounded }), ...(searched.length > 0 && { searched }) };
}

/** As in `rounded: poles, zeros; found by a search: K`. */
export function describeInexact({ rounded, searched }: Inexact): string {
  const parts = [
    rounded && `rounded: ${rounded.join(', ')}`,
    searched && `found by a search: ${searched.join(', ')}`,
  ];
  return parts.filter(Boolean).join('; ');
}

function holdsDoubles(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isInteger(value);
  if (typeof value !== 'object' || value === null || value instanceof Fraction) return false;
  if (isAlgebraic(value)) return !value.field.exact;
  const isRoot = 're' in value && 'multiplicity' in value;
  if (isRoot) return !('exact' in value);
  return Object.values(value).some(holdsDoubles);
}

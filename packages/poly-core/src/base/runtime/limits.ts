import { PolymatError } from './error.js';

/** Bounds on the input, which are tested before the work that they guard. */
export interface Limits {
  /** The largest exponent, and the largest degree that an expression may expand to. */
  readonly degree: number;
  /** The most decimal digits of one number. */
  readonly digits: number;
  /** The most rows or columns of a matrix. */
  readonly dimension: number;
  /** The deepest nesting of brackets. */
  readonly nesting: number;
  /** The most bytes of a file, and of what a short input expands or inflates to. */
  readonly size: number;
}

export const DEFAULT_LIMITS: Limits = {
  degree: 1_000_000,
  digits: 1_000_000,
  dimension: 5_000,
  nesting: 200,
  size: 200_000_000,
};

/** Refuses with `limit` if the amount is past the named limit. */
export function requireWithinLimit(
  name: keyof Limits,
  amount: number,
  what: string,
  context: { readonly limits?: Partial<Limits> } = {},
): void {
  const limit = context.limits?.[name] ?? DEFAULT_LIMITS[name];
  if (amount > limit) {
    const message = `${what} is past the ${name} limit of ${limit}. Raise it with --limit ${name}=N.`;
    throw new PolymatError('limit', message);
  }
}

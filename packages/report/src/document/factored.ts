import type { Polynomial, RationalFunction } from '@polymat/poly-core';

export function factoredText(
  value: Polynomial<unknown> | RationalFunction<unknown>,
  variable: string,
): string {
  return value.toString(variable);
}

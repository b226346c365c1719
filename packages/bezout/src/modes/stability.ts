import {
  isNumericField,
  isStable,
  PolymatError,
  Qi,
  scalar,
  type Context,
  type Field,
  type Polynomial,
  type Time,
} from '@polymat/poly-core';

/** Whether all roots are stable. That is `unknown` where they depend on parameters. */
export function stabilityOf<T>(
  p: Polynomial<T>,
  time: Time,
  context: Context,
): 'stable' | 'unstable' | 'unknown' {
  const numeric = isNumericField(p.field) ? p : withoutParameters(p.monic());
  if (!numeric) return 'unknown';
  return isStable(numeric as Polynomial<unknown>, time, context) ? 'stable' : 'unstable';
}

/** Refuses a finite field, which has no stable region. */
export function requireStabilityRegion(field: Field<unknown>, what: string): void {
  if (field.characteristic === 0n) return;
  const message = `${what} needs a stable region, which ${field.name} does not have.`;
  throw new PolymatError('unsupported-field', message);
}

function withoutParameters<T>(p: Polynomial<T>): Polynomial<unknown> | null {
  try {
    return p.map<unknown>(Qi, (a) => scalar(Qi, p.field.format(a)));
  } catch (error) {
    if (error instanceof PolymatError) return null;
    throw error;
  }
}

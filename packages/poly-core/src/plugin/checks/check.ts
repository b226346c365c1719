import type { Context } from '../../base/runtime/context.js';
import type { Check } from '../contract/contract.js';

/** A check of a plain fact, such as a degree or a shape. */
export function check(name: string, holds: boolean): Check {
  return { name, holds };
}

/** A check in `R` or `C`: the relative error is rounding, or noise that the tolerance discards. */
export function checkResidual(
  name: string,
  residual: number,
  { tolerance = 0 }: Context = {},
): Check {
  return { name, holds: residual <= Math.max(1e-7, 1e4 * tolerance), residual };
}

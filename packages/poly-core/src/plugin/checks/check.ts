import type { Context } from '../../base/runtime/context.js';
import { residualBound, type Sensitivity } from '../../numeric/ranks/rank-rule.js';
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

/** A check in `R` or `C`: the relative residual is within the `residualBound` of the identity. */
export function checkWithinBound(
  name: string,
  residual: number,
  sensitivity: Sensitivity,
  context: Context = {},
): Check {
  return { name, holds: residual <= residualBound(sensitivity, context), residual };
}

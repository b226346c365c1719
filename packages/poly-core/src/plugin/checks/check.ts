import type { Context } from '../../base/runtime/context.js';
import { residualBound, type Sensitivity } from '../../numeric/ranks/rank-rule.js';
import type { Check } from '../contract/contract.js';

/** A check of a plain fact, such as a degree or a shape. */
export function check(name: string, holds: boolean): Check {
  return { name, holds };
}

/** Without a condition, an identity is trusted to about half of the digits of a double. */
const UNKNOWN_CONDITION = 1e-7;
/** Without a size, it is taken to be that of a large model. Its bound is 10 times the tolerance. */
const UNKNOWN_SIZE = 100;

/** `checkWithinBound` for an identity whose size and condition are not known. */
export function checkResidual(name: string, residual: number, context: Context = {}): Check {
  const bound = Math.max(UNKNOWN_CONDITION, residualBound({ size: UNKNOWN_SIZE }, context));
  return { name, holds: residual <= bound, residual };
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

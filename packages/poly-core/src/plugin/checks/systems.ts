import { isFloatField } from '../../algebra/fields/field.js';
import type { Context } from '../../base/runtime/context.js';
import { describeSystem, type System } from '../../systems/forms/system.js';
import type { Check } from '../contract/contract.js';
import { check, checkWithinBound } from './check.js';
import { responseResidual, sizeOfSystem } from './floating/response.js';
import { checkAtRandomPoint } from './probe.js';

/**
 * Checks that two systems, in any forms, have one transfer matrix. An exact field compares them at
 * a random point. `R` and `C` do so near their poles and zeros, and far from them.
 */
export function checkSameSystem<T>(
  name: string,
  first: System<T>,
  second: System<T>,
  context: Context = {},
): Check {
  const { field, outputs, inputs } = describeSystem(first);
  const other = describeSystem(second);
  if (other.outputs !== outputs || other.inputs !== inputs) return check(name, false);
  if (isFloatField(field)) {
    const size = Math.max(...[first, second].map(sizeOfSystem), outputs, inputs);
    const residual = responseResidual(field, first, second, context);
    return checkWithinBound(name, residual, { size }, context);
  }
  return checkAtRandomPoint(
    name,
    field,
    (at) => at.system(first).equals(at.system(second)),
    context,
  );
}

/**
 * `checkSameSystem` to half of the digits of a double, for forms that no backward stable method
 * links: a model that was fitted to Markov parameters, or forms that a user has stored.
 */
export function checkNearlySameSystem<T>(
  name: string,
  first: System<T>,
  second: System<T>,
  context: Context = {},
): Check {
  const tolerance = Math.max(context.tolerance ?? 0, Math.sqrt(Number.EPSILON));
  return checkSameSystem(name, first, second, { ...context, tolerance });
}

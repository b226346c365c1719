import { isFloatField } from '../../algebra/fields/field.js';
import type { Context } from '../../base/runtime/context.js';
import { describeSystem, type System } from '../../systems/forms/system.js';
import type { Check } from '../contract/contract.js';
import { check, checkResidual } from './check.js';
import { responseResidual } from './float-response.js';
import { checkAtRandomPoint } from './probe.js';

/** Checks that two systems, in any forms, have one transfer matrix, by its value at a point. */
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
    return checkResidual(name, responseResidual(field, first, second, context), context);
  }
  return checkAtRandomPoint(
    name,
    field,
    (at) => at.system(first).equals(at.system(second)),
    context,
  );
}

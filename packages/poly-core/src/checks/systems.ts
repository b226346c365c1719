import type { Check } from '../plugins/contract.js';
import type { Context } from '../runtime/context.js';
import type { System } from '../systems/system.js';
import { transferOf } from '../systems/transfer.js';
import { checkProduct } from './identities.js';

/** Checks that two systems, in any forms, have one transfer matrix. */
export function checkSameSystem<T>(
  name: string,
  first: System<T>,
  second: System<T>,
  context: Context = {},
): Check {
  return checkProduct(name, [transferOf(first, context)], transferOf(second, context), context);
}

import type { Decisions } from '../../algebra/fields/methods.js';
import type { Context } from '../../base/runtime/context.js';
import { attempt, differenceOf, hasFailed } from '../../numeric/referee/attempt.js';
import type { Check } from '../contract/contract.js';
import { checkCount } from './counts.js';

/**
 * `checkCount` for all the decisions of a result in `R` or `C`. Either they are those that `decide`
 * finds modulo a prime, or the first one that differs is a loss that the referee may take.
 */
export function checkDecisions<Data>(
  name: string,
  claimed: Decisions,
  data: Data,
  decide: (image: Data, context: Context) => Decisions,
  context: Context = {},
): Check {
  const excessOf = (image: Data, inner: Context): number => {
    const typed = attempt((exactly) => decide(image, exactly), inner);
    if (hasFailed(typed)) throw typed.refusal;
    const found = { result: claimed, ranks: [], doubts: [] };
    const difference = differenceOf(found, typed, (decisions) => decisions);
    if (!difference) return 0;
    return difference.isLoss ? 1 : -1;
  };
  return checkCount(name, 0, data, excessOf, context);
}

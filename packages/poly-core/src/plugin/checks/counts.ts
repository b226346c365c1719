import { minimalPart } from '../../algebra/state-space/kalman.js';
import type { Context } from '../../base/runtime/context.js';
import { attempt } from '../../numeric/referee/attempt.js';
import { digitsOfValues } from '../../numeric/referee/conversions.js';
import { exactWork, MOST_WORK } from '../../numeric/referee/exact-work.js';
import { primeImages } from '../../numeric/referee/prime-image.js';
import { mayMove } from '../../numeric/referee/referee.js';
import { splitSystem } from '../../systems/forms/split.js';
import { mapForm, type System } from '../../systems/forms/system.js';
import type { Check } from '../contract/contract.js';
import { check } from './check.js';

/** An unlucky prime only lowers a count, and two in a row have a chance of about 2⁻⁴⁰. */
const PRIMES = 2;

/**
 * Checks, in `R` or `C`, a rank, an order or a degree against the one that `count` finds for the
 * data as typed, modulo a prime. A higher one is always spare. A lower one passes only where the
 * referee may give it: for rounded data, with a tolerance, or beyond the reach of exact work. A
 * check of the values must then show that nothing is missing.
 */
export function checkCount<Data>(
  name: string,
  claimed: number,
  data: Data,
  count: (image: Data, context: Context) => number,
  context: Context = {},
): Check {
  const mayBeLower = (): boolean =>
    mayMove(data, context) || exactWork(data, digitsOfValues(data)) > MOST_WORK;
  const exactly = { ...context, tolerance: undefined, onRankDecision: undefined };
  const images = primeImages(data);
  for (let k = 0; k < PRIMES; k++) {
    const { result } = attempt((inner) => count(images.next().value, inner), exactly);
    if (result !== undefined && claimed <= result)
      return check(name, claimed === result || mayBeLower());
  }
  return check(name, false);
}

/** `checkCount` for the number of finite poles of a system in `R` or `C`. */
export function checkLeastOrder<T>(
  name: string,
  order: number,
  system: System<T>,
  context: Context = {},
): Check {
  const orderOf = (image: System<T>, inner: Context): number =>
    minimalPart(splitSystem(image, inner).proper, inner).A.rows;
  return checkCount(
    name,
    order,
    mapForm(system, (M) => M),
    orderOf,
    context,
  );
}

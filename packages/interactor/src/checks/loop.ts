import {
  byArithmetic,
  check,
  checkRoots,
  exactValues,
  hasCapability,
  isStable,
  unstablePoints,
  valuesOfRoots,
  type Check,
  type Context,
  type Time,
} from '@polymat/poly-core';
import { checkIdentities, type LoopClaims } from '../feedback/loop-identities.js';

export function checkLoop<T>(claims: LoopClaims<T>, time: Time, context: Context): Check[] {
  const { hiddenPolynomial, hiddenModes = [], visible, internallyStable } = claims;
  const identities = checkIdentities(claims, context);
  if (!hasCapability(visible.field, 'embedding')) return identities;
  // A mode that doubles cannot tell from the boundary is stable only if it is so exactly.
  const isHiddenStable = byArithmetic(visible.field, {
    exact: () => isStable(hiddenPolynomial, time, context),
    floating: () =>
      unstablePoints(valuesOfRoots(hiddenModes), time, context).length === 0 ||
      (internallyStable === true && isStable(exactValues(hiddenPolynomial), time, context)),
  })();
  return [
    ...identities,
    checkRoots(
      'hiddenModes are the roots of hiddenPolynomial',
      hiddenPolynomial,
      hiddenModes,
      context,
    ),
    check(
      'the modes decide stability',
      internallyStable === (isHiddenStable && isStable(exactValues(visible), time, context)),
    ),
  ];
}

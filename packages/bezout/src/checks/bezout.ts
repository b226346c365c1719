import {
  check,
  checkLeastOrder,
  checkSameSystem,
  sum,
  type Check,
  type Settings,
  type System,
} from '@polymat/poly-core';
import type { BezoutResult } from '../identity/bezout.js';
import { joinBlocks } from '../identity/blocks.js';
import { checkInverse } from './matrices.js';

export function checkBezout(
  { system }: { readonly system: System<unknown> },
  result: BezoutResult<unknown>,
  { field, context }: Omit<Settings, 'method'>,
): Check[] {
  const { Nr, Dr, Dl, Nl, order } = result;
  const { left, right } = joinBlocks(result);
  // At most one denominator was given, and the other is reduced.
  const degrees = 'Dr' in system ? Dl.rowDegrees() : Dr.columnDegrees();
  return [
    checkInverse('[Xl Yl; -Nl Dl]*[Dr -Yr; Nr Xr] = I', left, right, context),
    checkSameSystem('Nr*Dr^-1 = G', system, { Nr, Dr }, context),
    checkSameSystem('Dl^-1*Nl = G', system, { Dl, Nl }, context),
    check('order is the degree of the denominator', order === sum(degrees)),
    ...(field.exact ? [] : [checkLeastOrder('the order is the least', order, system, context)]),
  ];
}

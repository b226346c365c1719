import {
  ascending,
  check,
  checkLeastOrder,
  checkSameSystem,
  sameNumbers,
  sum,
  type Check,
  type LeftFraction,
  type RightFraction,
  type Settings,
  type System,
} from '@polymat/poly-core';
import type { FractionStructure } from '../fractions/fraction.js';
import { checkRowReduced } from './matrices.js';
import { checkCoprime } from './structure.js';

export function checkFraction(
  { system }: { readonly system: System<unknown> },
  result: (RightFraction<unknown> | LeftFraction<unknown>) & FractionStructure,
  { field, context }: Omit<Settings, 'method'>,
): Check[] {
  const isRight = 'Dr' in result;
  const [D, N] = isRight ? [result.Dr.transpose(), result.Nr.transpose()] : [result.Dl, result.Nl];
  const { indices, order } = result;
  return [
    checkSameSystem(isRight ? 'Nr*Dr^-1 = G' : 'Dl^-1*Nl = G', system, result, context),
    checkRowReduced('the denominator is reduced', D, context),
    check(
      'indices and order are its degrees',
      sameNumbers(indices, ascending(D.rowDegrees())) && order === sum(indices),
    ),
    field.exact
      ? checkCoprime(D, N, context)
      : checkLeastOrder('the order is the least', order, system, context),
  ];
}

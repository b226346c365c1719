import { DOUBLE_DIGITS, mostDigits } from '../../algebra/scalars/digits.js';
import { needsFloats } from './constants.js';
import { childrenOf, isDelay, type Expression } from './syntax.js';

/** The most digits among the numbers of some expressions. π and √2 count as full doubles. */
export function digitsOfExpressions(expressions: readonly Expression[]): number {
  const decimals: (string | number)[] = [];
  const seen = new Set<Expression>();
  const pending = [...expressions];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'number') decimals.push(node.decimal);
    else if (isIrrational(node)) return DOUBLE_DIGITS;
    else if (!seen.has(node)) {
      seen.add(node);
      for (const child of childrenOf(node)) pending.push(child);
    }
  }
  return mostDigits(decimals);
}

function isIrrational(node: Expression): boolean {
  if (node.kind === 'name') return node.name === 'pi';
  return node.kind === 'call' && needsFloats(node.name) && !isDelay(node);
}

import { isFloatField, type Field } from '../../algebra/fields/field.js';
import { exactField, keepExactData, type Algebraic } from '../../algebra/matrices/exact-data.js';
import type { Scope } from '../evaluation/evaluate.js';
import type { Expression } from '../syntax/syntax.js';
import { digitsOfExpressions } from '../syntax/typed-digits.js';

/** A decimal of this length is the shortest one of its double. */
const SHORT_DECIMAL = 15;

/** The value of some expressions. In `R` and `C` it keeps what was typed, unless its doubles say as much. */
export function withTypedData<T, Value extends Algebraic<T>>(
  expressions: readonly Expression[],
  scope: Scope<T>,
  evaluate: (scope: Scope<T>) => Value,
): Value {
  const value = evaluate(scope);
  const { field, context } = scope;
  if (!isFloatField(field) || expressions.every(isShortNumber)) return value;
  const exactScope = {
    ...scope,
    field: exactField(field) as Field<T>,
    irrationalsIn: field,
    context: { limits: context.limits },
  };
  return keepExactData(
    value,
    () => evaluate(exactScope),
    () => digitsOfExpressions(expressions),
  );
}

function isShortNumber(entry: Expression): boolean {
  return (
    entry.kind === 'number' &&
    (typeof entry.decimal === 'number' || entry.decimal.length <= SHORT_DECIMAL)
  );
}

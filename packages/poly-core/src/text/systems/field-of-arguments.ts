import { Qi } from '../../algebra/fields/complex.js';
import type { Complex, Field } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import { isPlainValue } from '../../algebra/scalars/plain-values.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { describeSystem, type SystemLike } from '../../systems/forms/system.js';
import { hasImaginaryUnit } from '../inputs/meaning-of-letters.js';
import { RequestScanner } from '../inputs/scanner.js';

/**
 * The field in which a function reads its arguments: that of the first matrix or system among them,
 * or in their lists. For plain values alone it is `chosen`, and by default `Q`, or `Q(i)` if i occurs.
 */
export function fieldOfArguments<T>(
  values: readonly unknown[],
  chosen?: Field<T>,
  context: Context = {},
): Field<T> {
  const items: unknown[] = values.flat(Infinity);
  const carrier = items.find(carriesField);
  if (carrier) return describeSystem(carrier as SystemLike<T>).field;
  if (chosen === undefined) {
    const field: Field<unknown> = items.some((item) => isComplex(item, context)) ? Qi : Q;
    return field as Field<T>;
  }
  if (typeof chosen === 'object' && chosen !== null && 'zero' in chosen) return chosen;
  const message = `field must be a field, such as the imported R, not ${JSON.stringify(chosen)}.`;
  throw new PolymatError('bad-input', message);
}

function carriesField(item: unknown): boolean {
  if (item instanceof DenseMatrix) return true;
  if (isPlainValue(item) || item === null) return false;
  return ['A', 'G', 'Dr', 'Dl', 'K', 'Gc', 'controller'].some((name) => name in (item as object));
}

function isComplex(item: unknown, context: Context): boolean {
  if (typeof item !== 'string') return (item as Partial<Complex> | null)?.im !== undefined;
  const scanner = new RequestScanner(context);
  scanner.grid(item, 'constant');
  return hasImaginaryUnit(scanner);
}

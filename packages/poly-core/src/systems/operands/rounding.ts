import { isFloatField } from '../../algebra/fields/field.js';
import { roundOnce } from '../../algebra/matrices/round-once.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import type { Operand } from './operand.js';

/** An exact matrix over the field of an operand. In `R` and `C` it keeps its exact data. */
export function matrixInField(
  M: AnyMatrix<unknown>,
  { field, digits = 0 }: Pick<Operand, 'field' | 'digits'>,
): AnyMatrix<unknown> {
  return isFloatField(field) ? roundOnce(M, field, () => digits, 'bad-input') : M;
}

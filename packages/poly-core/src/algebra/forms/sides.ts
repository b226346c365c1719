import { requireChoice } from '../../base/runtime/error.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';

/** Whether a form is reached by operations on the rows, as U·A, or on the columns, as A·U. */
export type FormSide = 'row' | 'column';

/** On which side a divisor stands, or a null vector multiplies. */
export type ProductSide = 'right' | 'left';

export const FORM_SIDES = ['row', 'column'] as const;
export const PRODUCT_SIDES = ['right', 'left'] as const;

/** Each algorithm is written for one side. This takes a matrix there, and a result back. */
export type Orientation = <M extends { transpose(): M }>(matrix: M) => M;

/** Transposes for the side `column`. */
export function towardsRows(side: FormSide): Orientation {
  return transposingIf(requireChoice('side', side, FORM_SIDES) === 'column');
}

/** Transposes for the side `left`. Refuses an unknown side with `bad-input`. */
export function towardsRight(side: ProductSide): Orientation {
  return transposingIf(requireChoice('side', side, PRODUCT_SIDES) === 'left');
}

function transposingIf(condition: boolean): Orientation {
  return (matrix) => (condition ? matrix.transpose() : matrix);
}

/** The positions of the rows by ascending degree, and then those of the zero rows. */
export function byRowDegree<T>(A: PolynomialMatrix<T>): number[] {
  const keys = A.rowDegrees().map((degree) => (degree < 0 ? Number.MAX_VALUE : degree));
  return keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
}

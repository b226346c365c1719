import { Dense } from '../dense/dense.js';
import { placeOf, withResident } from '../dense/kernels.js';
import type { FloatWorkspace } from '../dense/workspace.js';

/**
 * A square pencil sE − A, or a matrix A, that is being reduced in place by unitary steps.
 * B follows the operations on the rows, and C those on the columns.
 */
export interface Bordered {
  /** It may have further columns, which follow the operations on the rows. E then has them too. */
  readonly A: Dense;
  /** Without it the steps are similarities. */
  readonly E?: Dense;
  readonly B: Dense;
  readonly C: Dense;
}

export function noBorder({ rows, columns, complex }: Dense): { B: Dense; C: Dense } {
  return { B: Dense.zeros(rows, 0, complex), C: Dense.zeros(0, columns, complex) };
}

/** A and, if there is one, E. */
export function coefficientsOf({ A, E }: Bordered): Dense[] {
  return E ? [A, E] : [A];
}

/** Runs work that changes the pencil in place, on a copy in the memory of the kernels. */
export function withResidentPencil<Result>(
  pencil: Bordered,
  work: (resident: Bordered) => Result,
): Result {
  return withResident([pencil.B, pencil.C, ...coefficientsOf(pencil)], (B, C, A, E?) =>
    work({ A, E, B, C }),
  );
}

/** Points the kernels of `kernels/window.ts` at a resident pencil. */
export function choosePencil({ kernels }: FloatWorkspace, { A, E }: Bordered): void {
  const [first, stride, imaginary] = placeOf(A);
  const [second, secondStride, secondImaginary] = E ? placeOf(E) : [0, 0, 0];
  kernels.choosePencil(first, stride, imaginary, second, secondStride, secondImaginary);
}

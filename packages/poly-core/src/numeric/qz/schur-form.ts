import type { Complex } from '../../algebra/fields/field.js';
import type { Context } from '../../base/runtime/context.js';
import { normalize } from '../dense/dense.js';
import { withResidentPencil, type Bordered } from '../reductions/bordered.js';
import { reduceToHessenberg } from '../reductions/hessenberg.js';
import { diagonalBlocks, type SchurBlock } from './blocks.js';
import { iterate } from './iteration.js';

/**
 * Reduces a matrix or a pencil to its Schur form in place, and returns the diagonal blocks. An
 * infinite eigenvalue has a 0 on the diagonal of E, and is listed as a huge finite one.
 */
export function schurBlocks(pencil: Bordered, context: Context): SchurBlock[] {
  return reduce(pencil, true, context);
}

/**
 * The eigenvalues in the order of the diagonal. With `form` the pencil is left in its Schur form,
 * and without it only its diagonal blocks mean anything.
 */
export function reduceToSchur(pencil: Bordered, form: boolean, context: Context): Complex[] {
  return reduce(pencil, form, context).flat();
}

function reduce(pencil: Bordered, form: boolean, context: Context): SchurBlock[] {
  const { A, E } = pencil;
  const [unitOfA, unitOfE] = [normalize(A), E ? normalize(E) : 1];
  if (A.rows > 1) {
    withResidentPencil(pencil, (resident) => {
      reduceToHessenberg(resident, context);
      iterate(resident, form, context);
    });
  }
  const blocks = diagonalBlocks(pencil);
  A.scale(unitOfA);
  E?.scale(unitOfE);
  const unit = unitOfA / unitOfE;
  return blocks.map((block) =>
    block.map(({ re, im }) => ({ re: re * unit + 0, im: im * unit + 0 })),
  );
}

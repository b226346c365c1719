import {
  controllablePart,
  divide,
  normalRank,
  PolymatError,
  splitSystem,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { observerRelations } from '../equations/observer-relations.js';

/**
 * The solution [X Y] of X·A + Y·B = C with the least degrees of Y, or `null` if there is none.
 * X = (C − Y·B)·A⁻¹ is polynomial exactly if Σ Yₖ·Cb·Φᵏ = Cc, in a controllable model (Φ, Γ,
 * [Cb; Cc]) of [B; C]·A⁻¹. Kase and Mutoh, section 3.3.
 */
export function solveByRealization<T>(
  A: PolynomialMatrix<T>,
  B: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> | null {
  if (!A.isSquare() || normalRank(A, context) < A.rows) {
    throw new PolymatError(
      'assumption',
      'The method state-space needs a square, nonsingular A. The method sylvester takes any A.',
    );
  }
  const { proper } = splitSystem({ Nr: B.above(C), Dr: A }, context);
  const { model } = controllablePart(proper, context);
  const [Cb, Cc] = [model.C.sliceRows(0, B.rows), model.C.sliceRows(B.rows)];
  const Y = observerRelations(model.A, Cb, context).express(Cc);
  return Y && divide(C.sub(Y.mul(B, context)), A, {}, context).Q.beside(Y);
}

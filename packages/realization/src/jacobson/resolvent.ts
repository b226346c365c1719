import { Matrix, transferOf, type Context } from '@polymat/poly-core';
import type { JacobsonBasis } from './blocks.js';
import { realizeBySmithMcMillan } from './smith-mcmillan.js';

/**
 * (sI − A)⁻¹ = T·(sI − J)⁻¹·T⁻¹, so T is the output matrix of a model of the resolvent in Jacobson
 * form. Ito, Schmale and Wimmer (2001), §5.
 */
export function basisByResolvent<T>(A: Matrix<T>, context: Context): JacobsonBasis<T> {
  const identity = Matrix.identity(A.field, A.rows);
  const resolvent = transferOf({ A, B: identity, C: identity }, context);
  const { C, elementaryDivisors } = realizeBySmithMcMillan(resolvent, context);
  return { T: C, elementaryDivisors };
}

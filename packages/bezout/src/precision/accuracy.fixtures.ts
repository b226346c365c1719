import {
  C,
  coefficientNorm,
  PolymatError,
  toFloats,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** The code with which the action is refused, or `undefined` if it succeeds. */
export function refusalOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof PolymatError) return error.code;
    throw error;
  }
}

/** The norm of all the coefficients. */
export function sizeOf<T>(M: PolynomialMatrix<T>) {
  return coefficientNorm(C, toFloats(M, C));
}

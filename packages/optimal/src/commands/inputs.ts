import { input, type InputType, type Matrix } from '@polymat/poly-core';

const A = input.constantMatrix('the state matrix');

export const INPUT_PAIR = { A, B: input.constantMatrix('the input matrix') };

export const OUTPUT_PAIR = { A, C: input.constantMatrix('the output matrix') };

export const DESCRIPTOR = input.optional(input.constantMatrix("invertible, in E x' = A x + B u"));

/** A scalar, a list for the diagonal, or a symmetric matrix. */
export function weightInput(summary: string): InputType<Matrix<unknown> | undefined> {
  return input.optional(input.constantMatrix(summary));
}

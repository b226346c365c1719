import {
  closeLoop,
  gainModel,
  inSeries,
  Matrix,
  type Context,
  type Model,
} from '@polymat/poly-core';

/** The loop that u = M·v − F·x closes: F·x is one more output, which is fed back and then dropped. */
export function withStateFeedback<T>(
  { A, B, C, D }: Model<T>,
  F: Matrix<T>,
  M: Matrix<T>,
  context: Context,
): Model<T> {
  const { field } = A;
  const [outputs, inputs] = [D.rows, D.columns];
  const tapped = { A, B, C: C.above(F), D: D.above(Matrix.zeros(field, inputs, inputs)) };
  const pick = Matrix.identity(field, outputs + inputs).sliceRows(outputs);
  // F·x has no feedthrough, so the loop is well posed.
  const loop = closeLoop(tapped, gainModel(pick), context) as Model<T>;
  const untapped = { ...loop, C: loop.C.sliceRows(0, outputs), D: loop.D.sliceRows(0, outputs) };
  return inSeries(gainModel(M), untapped, context);
}

import { gainModel, Matrix, PolymatError, type Context, type Model } from '@polymat/poly-core';
import { aroundFeedthrough } from '../feedback/loop.js';

/** u = −F·x − Q·r, with the observer's state x and its output error r = y − C·x − D·u. */
export function observerController<T>(
  { A, B, C, D }: Model<T>,
  F: Matrix<T>,
  L: Matrix<T>,
  parameter: Model<T> | undefined,
  context: Context,
): Model<T> {
  const Q = parameter ?? gainModel(Matrix.zeros(A.field, B.columns, C.rows));
  const output = F.sub(Q.D.mul(C, context)).beside(Q.C);
  const injection = L.above(Q.B);
  const drive = B.above(Matrix.zeros(A.field, Q.A.rows, B.columns));
  const estimate = C.beside(Matrix.zeros(A.field, C.rows, Q.A.rows));
  const controller = aroundFeedthrough(
    {
      A: A.directSum(Q.A).sub(injection.mul(estimate, context)).sub(drive.mul(output, context)),
      B: injection.sub(drive.mul(Q.D, context)),
      C: output,
      D: Q.D,
    },
    D,
    context,
  );
  if (controller) return controller;
  throw new PolymatError('singular', 'I − Q·G is singular at infinity, so K would not be proper.');
}

import {
  fieldOfArguments,
  SystemValue,
  toTransferMatrix,
  type Context,
  type Field,
  type RationalMatrix,
  type TransferMatrixLike,
} from '@polymat/poly-core';

/** The transfer matrix of a system, a matrix or plain values, with the time that it states. */
export function takeMatrix<T>(
  given: TransferMatrixLike<T>,
  context: Context,
  field: Field<T> = fieldOfArguments([given], undefined, context),
): RationalMatrix<T> {
  const G = toTransferMatrix(field, given, context);
  // The matrices of a continuous value may have no timebase, and would then fit any.
  const time = given instanceof SystemValue ? given.time : undefined;
  return time && !G.timebase ? G.withTimebase({ time }) : G;
}

import {
  fieldOfArguments,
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
  return toTransferMatrix(field, given, context);
}

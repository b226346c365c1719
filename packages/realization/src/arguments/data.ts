import {
  fieldOfArguments,
  PolymatError,
  requireShape,
  toMatrix,
  type Context,
  type Field,
  type Matrix,
  type MatrixLike,
} from '@polymat/poly-core';

/** A constant matrix, or plain values. Only a matrix tells the compiler the field. */
export type ConstantData<T> = Matrix<T> | MatrixLike<NoInfer<T>>;

/** The option of a function whose arguments may all be plain numbers and strings. */
export interface FieldOption<T> {
  /** Where plain values are read: `Q` by default, or `Q(i)` if i occurs. A matrix keeps its own. */
  readonly field?: Field<T>;
}

/** A constant matrix as it is, or the one that plain values mean. */
export function takeMatrix<T>(
  given: MatrixLike<T>,
  { field }: FieldOption<T>,
  context: Context,
): Matrix<T> {
  return toMatrix(fieldOfArguments([given], field, context), given, context);
}

/** Refuses with `bad-input` unless the list holds at least one matrix, and all have one shape. */
export function takeSequence<T>(
  name: string,
  given: readonly MatrixLike<T>[],
  field: Field<T>,
  context: Context,
): Matrix<T>[] {
  if (!Array.isArray(given) || given.length === 0) {
    throw new PolymatError('bad-input', `${name} must hold at least one matrix, in an array.`);
  }
  const terms = given.map((term) => toMatrix(field, term, context));
  terms.forEach((term, k) => requireShape(`Matrix ${k + 1} of ${name}`, term, terms[0]));
  return terms;
}

import { PolymatError } from '@polymat/poly-core';

/** A double, or the decimal of a 64-bit integer that no double holds. */
export type StoredNumber = number | string;

export interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** The size of the dimensions past the second. */
  readonly pages: number;
}

/** A variable of a MAT file. Arrays run column after column, and are unpacked only on demand. */
export type Variable =
  | (Shape & {
      readonly kind: 'numbers';
      unpack(): { readonly re: ArrayLike<StoredNumber>; readonly im?: ArrayLike<StoredNumber> };
    })
  | (Shape & { readonly kind: 'cells'; readonly cells: readonly Variable[] })
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'struct'; readonly fields: ReadonlyMap<string, Variable> }
  | { readonly kind: 'object'; readonly className: string };

export const HOW_TO_SAVE =
  "In MATLAB, run [A, B, C, D, Ts] = ssdata(sys); save('plant.mat', 'A', 'B', 'C', 'D', 'Ts', '-v7')";

export function damaged(cause: string): PolymatError {
  return new PolymatError('bad-input', `This MAT file is damaged: ${cause}.`);
}

export function shapeOf(dimensions: readonly number[]): Shape {
  if (dimensions.length < 2 || !dimensions.every((size) => Number.isInteger(size) && size >= 0)) {
    throw damaged('an array has no proper size');
  }
  const [rows, columns, ...others] = dimensions;
  return { rows, columns, pages: others.reduce((count, size) => count * size, 1) };
}

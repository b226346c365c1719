// The loops of `Dense` over one plane. They take bare arrays, which the JavaScript compiler likes.
import type { Shape } from '../../base/arrays/grid.js';

/** Where the entries of a matrix lie in a plane. */
interface Layout extends Shape {
  readonly offset: number;
  readonly stride: number;
}

export function swapInPlane(
  plane: Float64Array,
  a: number,
  b: number,
  count: number,
  step: number,
): void {
  for (let k = 0; k < count * step; k += step) {
    const kept = plane[a + k];
    plane[a + k] = plane[b + k];
    plane[b + k] = kept;
  }
}

export function transposePlane(
  target: Layout,
  to: Float64Array,
  source: Layout,
  from: Float64Array,
): void {
  const { rows, columns, offset, stride } = source;
  const step = target.stride;
  for (let i = 0; i < rows; i++) {
    const start = offset + i * stride;
    for (let k = start, place = target.offset + i; k < start + columns; k++, place += step)
      to[place] = from[k];
  }
}

export function copyPlane(
  target: Layout,
  to: Float64Array,
  source: Layout,
  from: Float64Array,
): void {
  const { rows, columns } = target;
  if (rows * columns > 32 && target.stride === columns && source.stride === columns) {
    to.set(from.subarray(source.offset, source.offset + rows * columns), target.offset);
    return;
  }
  for (let i = 0; i < rows; i++) {
    const start = source.offset + i * source.stride;
    const place = target.offset + i * target.stride;
    if (columns > 32) to.set(from.subarray(start, start + columns), place);
    else for (let j = 0; j < columns; j++) to[place + j] = from[start + j];
  }
}

export function addInPlane(
  target: Layout,
  to: Float64Array,
  source: Layout,
  from: Float64Array,
  factor: number,
): void {
  const { rows, columns } = target;
  for (let i = 0; i < rows; i++) {
    const start = source.offset + i * source.stride;
    const place = target.offset + i * target.stride;
    for (let j = 0; j < columns; j++) to[place + j] += factor * from[start + j];
  }
}

export function selectInPlane(
  to: Float64Array,
  { offset, stride }: Layout,
  from: Float64Array,
  rows: readonly number[],
  columns: readonly number[],
): void {
  const width = columns.length;
  for (let i = 0; i < rows.length; i++) {
    const start = offset + rows[i] * stride;
    for (let j = 0; j < width; j++) to[i * width + j] = from[start + columns[j]];
  }
}

export function squaresInPlane(
  { rows, columns, offset, stride }: Layout,
  plane: Float64Array,
  factor: number,
): number {
  let total = 0;
  for (let i = 0, start = offset; i < rows; i++, start += stride) {
    for (let k = start; k < start + columns; k++) total += plane[k] * factor * (plane[k] * factor);
  }
  return total;
}

/** The values as a plain array. Adding 0 turns −0 into 0. */
export function listOfPlane(plane: Float64Array): number[] {
  const values = new Array<number>(plane.length);
  for (let k = 0; k < plane.length; k++) values[k] = plane[k] + 0;
  return values;
}

import type { Dense } from './dense.js';

/** c += factor·a·b, for one plane of each of the matrices C, A and B. */
export function addPlaneProduct([C, c]: Plane, [A, a]: Plane, [B, b]: Plane, factor: number): void {
  const { rows, columns } = C;
  const inner = A.columns;
  for (let i = 0; i < rows; i++) {
    const left = A.offset + i * A.stride;
    const target = C.offset + i * C.stride;
    if (columns === 1) {
      let total = 0;
      for (let k = 0; k < inner; k++) total += a[left + k] * b[B.offset + k * B.stride];
      c[target] += factor * total;
      continue;
    }
    for (let k = 0; k < inner; k++) {
      const weight = factor * a[left + k];
      if (weight === 0) continue;
      const source = B.offset + k * B.stride;
      for (let j = 0; j < columns; j++) c[target + j] += weight * b[source + j];
    }
  }
}

/** The real or the imaginary parts of a matrix. */
export type Plane = readonly [Dense, Float64Array];

/** (x, y) ← (c·x + s·y, c·y − s·x), for `count` pairs that lie `step` apart in a plane of M. */
export function rotatePlane(
  _: Dense,
  plane: Float64Array,
  first: number,
  second: number,
  count: number,
  step: number,
  c: number,
  s: number,
): void {
  for (let k = 0; k < count * step; k += step) {
    const x = plane[first + k];
    const y = plane[second + k];
    plane[first + k] = c * x + s * y;
    plane[second + k] = c * y - s * x;
  }
}

/** Runs work that changes the matrices in place. */
export function inKernelMemory<Result>(
  matrices: readonly Dense[],
  work: (...resident: Dense[]) => Result,
): Result {
  return work(...matrices);
}

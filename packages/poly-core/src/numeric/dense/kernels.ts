import type { Address, Int } from '../../algebra/machine/machine.js';
import { PRODUCT_BUFFER } from '../kernels/product.js';
import { Dense } from './dense.js';
import { ResidentPlanes, type Part } from './planes.js';
import { withFloatWorkspace, type FloatWorkspace } from './workspace.js';

/** Below this many entries, or multiplications, moving data to the kernels does not pay. */
const SMALL = 512;

/**
 * Runs work that changes the matrices in place, on copies in the memory of the SIMD kernels, and
 * copies them back. Its result must hold no view of them.
 */
export function inKernelMemory<Result>(
  matrices: readonly Dense[],
  work: (...resident: Dense[]) => Result,
): Result {
  if (matrices.every((M) => M.rows * M.columns < SMALL)) return work(...matrices);
  return withResident(matrices, work);
}

/** `inKernelMemory` at every size, for work that calls the kernels itself. */
export function withResident<Result>(
  matrices: readonly Dense[],
  work: (...resident: Dense[]) => Result,
): Result {
  return withFloatWorkspace((workspace) => {
    const resident = matrices.map((M) => (M.rows * M.columns === 0 ? M : moveIn(M, workspace)));
    const result = work(...resident);
    matrices.forEach((M, k) => M !== resident[k] && M.assign(resident[k]));
    return result;
  });
}

function moveIn(M: Dense, workspace: FloatWorkspace): Dense {
  if (M.planes instanceof ResidentPlanes) return M;
  return allocate(workspace, M.rows, M.columns, M.complex).assign(M);
}

/** The rows of this many doubles, and its multiples, would compete for a few sets of the cache. */
const CRITICAL_STRIDE = 64;

function allocate(
  workspace: FloatWorkspace,
  rows: number,
  columns: number,
  complex: boolean,
): Dense {
  const stride = columns > 0 && columns % CRITICAL_STRIDE === 0 ? columns + 8 : columns;
  return new Dense(rows, columns, new ResidentPlanes(workspace, rows * stride, complex), 0, stride);
}

/** A matrix of zeros that lasts until the innermost `withFloatWorkspace` ends. */
export function residentZeros(
  workspace: FloatWorkspace,
  rows: number,
  columns: number,
  complex: boolean,
): Dense {
  const M = allocate(workspace, rows, columns, complex);
  M.clear();
  return M;
}

/** Where a resident matrix lies: its first entry, and the bytes to the next row and to the imaginary part. */
export function placeOf({ planes, offset, stride }: Dense): [Address, Int, Int] {
  const resident = planes as ResidentPlanes;
  return [resident.address('re', offset), 8 * stride, resident.imaginary];
}

/** C += factor·A·B, in place. C is complex if A or B is. */
export function addProduct(C: Dense, A: Dense, B: Dense, factor = 1): Dense {
  if (C.rows * A.columns * C.columns < SMALL) {
    forEachPlane(addSmallProduct, C, A, B, factor);
    return C;
  }
  return withFloatWorkspace((workspace) => {
    const target = moveIn(C, workspace);
    forEachPlane(addLargeProduct, target, moveIn(A, workspace), moveIn(B, workspace), factor);
    return target === C ? C : C.assign(target);
  });
}

type PlaneProduct = (
  C: Dense,
  c: Part,
  A: Dense,
  a: Part,
  B: Dense,
  b: Part,
  factor: number,
) => void;

function forEachPlane(add: PlaneProduct, C: Dense, A: Dense, B: Dense, factor: number): void {
  add(C, 're', A, 're', B, 're', factor);
  if (A.complex && B.complex) add(C, 're', A, 'im', B, 'im', -factor);
  if (A.complex) add(C, 'im', A, 'im', B, 're', factor);
  if (B.complex) add(C, 'im', A, 're', B, 'im', factor);
}

const addLargeProduct: PlaneProduct = (C, c, A, a, B, b, factor) => {
  const start = (M: Dense, part: Part): number =>
    (M.planes as ResidentPlanes).address(part, M.offset);
  const { workspace } = C.planes as ResidentPlanes;
  workspace.kernels.addFloatProduct(
    start(C, c),
    8 * C.stride,
    start(A, a),
    8 * A.stride,
    start(B, b),
    8 * B.stride,
    C.rows,
    A.columns,
    C.columns,
    factor,
    workspace.allocate(PRODUCT_BUFFER),
  );
};

const addSmallProduct: PlaneProduct = (C, c, A, a, B, b, factor) => {
  const target = C.planes[c] as Float64Array;
  const left = A.planes[a] as Float64Array;
  const right = B.planes[b] as Float64Array;
  for (let i = 0; i < C.rows; i++) {
    const row = C.at(i, 0);
    for (let k = 0; k < A.columns; k++) {
      const weight = factor * left[A.at(i, k)];
      const source = B.at(k, 0);
      for (let j = 0; j < C.columns; j++) target[row + j] += weight * right[source + j];
    }
  }
};

/** (x, y) ← (c·x + s·y, c·y − s·x), for `count` pairs that lie `step` apart in a plane of M. */
export function rotatePlane(
  { planes }: Dense,
  part: Part,
  first: number,
  second: number,
  count: number,
  step: number,
  c: number,
  s: number,
): void {
  if (planes instanceof ResidentPlanes) {
    const { kernels } = planes.workspace;
    kernels.rotateFloats(
      planes.address(part, first),
      planes.address(part, second),
      count,
      8 * step,
      c,
      s,
    );
    return;
  }
  const plane = planes[part] as Float64Array;
  for (let k = 0; k < count * step; k += step) {
    const x = plane[first + k];
    const y = plane[second + k];
    plane[first + k] = c * x + s * y;
    plane[second + k] = c * y - s * x;
  }
}

/** Multiplies entry (i, j) by rows[i]·columns[j], in place. */
export function scaleLines(M: Dense, rows: readonly number[], columns: readonly number[]): void {
  withFloatWorkspace((workspace) => {
    const target = moveIn(M, workspace);
    const planes = target.planes as ResidentPlanes;
    const factors = workspace.put(columns);
    for (const part of M.complex ? (['re', 'im'] as const) : (['re'] as const)) {
      for (let i = 0; i < M.rows; i++) {
        workspace.kernels.scaleFloats(
          planes.address(part, target.at(i, 0)),
          factors,
          8 * M.columns,
          rows[i],
        );
      }
    }
    if (target !== M) M.assign(target);
  });
}

/** Runs work on a matrix of zeros that is gone afterwards. Beside a resident one it costs no allocation. */
export function withScratch(
  beside: Dense,
  rows: number,
  columns: number,
  work: (scratch: Dense) => void,
): void {
  if (!(beside.planes instanceof ResidentPlanes)) {
    work(Dense.zeros(rows, columns, beside.complex));
    return;
  }
  withFloatWorkspace((workspace) => work(residentZeros(workspace, rows, columns, beside.complex)));
}

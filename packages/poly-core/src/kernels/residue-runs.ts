// The inner loops of row operations, in tiles of four vectors that need no test for the end.
import {
  loadVector,
  plus,
  splat,
  storeBefore,
  storeVector,
  times,
  VECTOR_BYTES,
  type Address,
  type Int,
} from './machine.js';
import { addMultiple, isWide } from './residue-arithmetic.js';

const TILE_BYTES = 4 * VECTOR_BYTES;

/** `addMultiple`, for runs that do not overlap. */
// @inline
export function addRun(target: Address, source: Address, factor: number, length: Int): void {
  if (isWide()) {
    addMultiple(target, source, factor, length);
    return;
  }
  const end = target + 8 * length;
  const factors = splat(factor);
  let at = target;
  let from = source;
  for (; at + TILE_BYTES <= end; at += TILE_BYTES, from += TILE_BYTES) {
    const sum0 = plus(loadVector(at), times(factors, loadVector(from)));
    const sum1 = plus(loadVector(at, 1), times(factors, loadVector(from, 1)));
    const sum2 = plus(loadVector(at, 2), times(factors, loadVector(from, 2)));
    const sum3 = plus(loadVector(at, 3), times(factors, loadVector(from, 3)));
    storeVector(at, sum0);
    storeVector(at + VECTOR_BYTES, sum1);
    storeVector(at + 2 * VECTOR_BYTES, sum2);
    storeVector(at + 3 * VECTOR_BYTES, sum3);
  }
  for (; at < end; at += VECTOR_BYTES, from += VECTOR_BYTES) {
    storeBefore(end, at, plus(loadVector(at), times(factors, loadVector(from))));
  }
}

/** target = source, for runs that do not overlap. */
export function copyRun(target: Address, source: Address, length: Int): void {
  const end = target + 8 * length;
  let at = target;
  let from = source;
  for (; at + TILE_BYTES <= end; at += TILE_BYTES, from += TILE_BYTES) {
    storeVector(at, loadVector(from));
    storeVector(at + VECTOR_BYTES, loadVector(from, 1));
    storeVector(at + 2 * VECTOR_BYTES, loadVector(from, 2));
    storeVector(at + 3 * VECTOR_BYTES, loadVector(from, 3));
  }
  for (; at < end; at += VECTOR_BYTES, from += VECTOR_BYTES) storeBefore(end, at, loadVector(from));
}

import {
  loadVector,
  storeBefore,
  storeVector,
  VECTOR_BYTES,
  type Address,
  type Int,
} from '../machine/machine.js';

const TILE_BYTES = 4 * VECTOR_BYTES;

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

// A row of polynomials is a list of slots. A slot holds the address of a run of coefficients, the
// length of the polynomial, and the room in the run, which is zero past that length.
import {
  loadVector,
  plus,
  read,
  splat,
  storeBefore,
  VECTOR_BYTES,
  write,
  type Address,
  type Int,
} from './machine.js';
import { looseProduct, readIndex, reduceLanes, scaleRun } from './residue-arithmetic.js';

export const SLOT_BYTES = 24;

/**
 * target += factor · s^power · source, in the columns from `start` up to `end`. Returns `end`, or
 * the column at which it stopped for lack of room.
 */
export function addRowMultiple(
  target: Address,
  source: Address,
  factor: number,
  power: Int,
  start: Int,
  end: Int,
): Int {
  for (let column = start; column < end; column++) {
    const from = source + column * SLOT_BYTES;
    const slot = target + column * SLOT_BYTES;
    const terms = readIndex(from + 8);
    if (terms === 0) continue;
    let length = terms + power;
    if (length > readIndex(slot + 16)) return column;
    const run = readIndex(slot);
    addAndReduce(run + 8 * power, readIndex(from), factor, terms);
    if (length < readIndex(slot + 8)) continue;
    while (length > 0 && read(run + 8 * (length - 1)) === 0) length--;
    write(slot + 8, length);
  }
  return end;
}

export function scaleRow(row: Address, factor: number, columns: Int): void {
  for (let slot = row; slot < row + columns * SLOT_BYTES; slot += SLOT_BYTES) {
    scaleRun(readIndex(slot), readIndex(slot), factor, readIndex(slot + 8));
  }
}

/** target += factor · source */
// @inline
export function addAndReduce(target: Address, source: Address, factor: number, length: Int): void {
  const end = target + 8 * length;
  const factors = splat(factor);
  for (let k = 0; k < 8 * length; k += VECTOR_BYTES) {
    const product = looseProduct(factors, loadVector(source + k));
    storeBefore(end, target + k, reduceLanes(plus(loadVector(target + k), product)));
  }
}

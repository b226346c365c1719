// A row of polynomials is a list of slots. A slot holds the address of a run of coefficients, the
// length of the polynomial, and the room in the run, which is zero past that length.
import { read, write, type Address, type Int } from './machine.js';
import { readIndex, reduceResidue, reduceRun, scaleRun } from './residue-arithmetic.js';
import { addRun } from './residue-runs.js';

export const SLOT_BYTES = 24;

/**
 * target += factor · s^power · source, in the columns from `start` up to `end`. Returns `end`, or
 * the column at which it stopped for lack of room. Only the leading coefficients of the target are
 * reduced: after `DELAY` calls, and before it serves as a source, it needs `reduceRow`.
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
    addRun(run + 8 * power, readIndex(from), factor, terms);
    if (length < readIndex(slot + 8)) continue;
    for (; length > 0; length--) {
      const leading = reduceResidue(read(run + 8 * (length - 1)));
      write(run + 8 * (length - 1), leading);
      if (leading !== 0) break;
    }
    write(slot + 8, length);
  }
  return end;
}

export function reduceRow(row: Address, columns: Int): void {
  for (let slot = row; slot < row + columns * SLOT_BYTES; slot += SLOT_BYTES) {
    reduceRun(readIndex(slot), readIndex(slot + 8));
  }
}

export function scaleRow(row: Address, factor: number, columns: Int): void {
  for (let slot = row; slot < row + columns * SLOT_BYTES; slot += SLOT_BYTES) {
    scaleRun(readIndex(slot), readIndex(slot), factor, readIndex(slot + 8));
  }
}

// A tableau is a header and then its rows. A row is a count of the additions since it was last
// reduced, and then a slot for each entry. A slot holds the address of a run of coefficients, the
// length of the polynomial, and the room in the run, which is zero past that length. Only leading
// coefficients are always reduced.
import { read, write, type Address, type Int } from '../machine/machine.js';
import { addMultiple, DELAY, readIndex, reduceResidue, reduceRun, scaleRun } from './arithmetic.js';
import { copyRun } from './runs.js';

/** The header: the columns, and the address and size of the zeroed memory that runs grow into. */
export const COLUMNS_AT = 0;
export const SPARE_AT = 8;
export const SPARE_SIZE_AT = 16;
export const HEADER_BYTES = 24;

export const LENGTH_AT = 8;
export const ROOM_AT = 16;
export const SLOT_BYTES = 24;
const EXTRA_ROOM = 8;

// @inline
export function slotOf(tableau: Address, row: Int, column: Int): Address {
  const rowBytes = 8 + SLOT_BYTES * readIndex(tableau + COLUMNS_AT);
  return tableau + HEADER_BYTES + row * rowBytes + 8 + column * SLOT_BYTES;
}

// @inline
export function entryDegree(tableau: Address, row: Int, column: Int): Int {
  return readIndex(slotOf(tableau, row, column) + LENGTH_AT) - 1;
}

export function leadingResidue(tableau: Address, row: Int, column: Int): number {
  return read(readIndex(slotOf(tableau, row, column)) + 8 * entryDegree(tableau, row, column));
}

/** Fills the slots from the lengths of the entries, whose coefficients follow one another. */
export function fillSlots(tableau: Address, rows: Int, lengths: Address, residues: Address): void {
  const columns = readIndex(tableau + COLUMNS_AT);
  let run = residues;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const slot = slotOf(tableau, i, j);
      const room = readIndex(lengths + 8 * (i * columns + j));
      write(slot, run);
      write(slot + ROOM_AT, room);
      trim(slot, room);
      run += 8 * room;
    }
  }
}

/**
 * target += factor · s^power · source. Returns 0, or else changes nothing and returns the doubles
 * of spare memory that it needs.
 */
export function addRowMultiple(
  tableau: Address,
  target: Int,
  source: Int,
  factor: number,
  power: Int,
): number {
  const to = slotOf(tableau, target, 0);
  const from = slotOf(tableau, source, 0);
  const bytes = SLOT_BYTES * readIndex(tableau + COLUMNS_AT);
  let needed: number = 0;
  for (let k = 0; k < bytes; k += SLOT_BYTES) {
    const terms = read(from + k + LENGTH_AT);
    if (terms > 0 && terms + power > read(to + k + ROOM_AT))
      needed += 2 * (terms + power) + EXTRA_ROOM;
  }
  if (needed > read(tableau + SPARE_SIZE_AT)) return needed;

  reduceRow(tableau, source);
  if (read(to - 8) === DELAY) reduceRow(tableau, target);
  write(to - 8, read(to - 8) + 1);
  for (let k = 0; k < bytes; k += SLOT_BYTES) {
    const terms = readIndex(from + k + LENGTH_AT);
    if (terms === 0) continue;
    const slot = to + k;
    const length = terms + power;
    if (length > readIndex(slot + ROOM_AT)) moveRun(tableau, slot, 2 * length + EXTRA_ROOM);
    addMultiple(readIndex(slot) + 8 * power, readIndex(from + k), factor, terms);
    if (length >= readIndex(slot + LENGTH_AT)) trim(slot, length);
  }
  return 0;
}

export function scaleRow(tableau: Address, row: Int, factor: number): void {
  reduceRow(tableau, row);
  const end = slotOf(tableau, row + 1, 0) - 8;
  for (let slot = slotOf(tableau, row, 0); slot < end; slot += SLOT_BYTES) {
    scaleRun(readIndex(slot), readIndex(slot), factor, readIndex(slot + LENGTH_AT));
  }
}

/** Writes the lengths of a row's entries from `start` up to `end`, and returns their sum. */
export function copyLengths(
  target: Address,
  tableau: Address,
  row: Int,
  start: Int,
  end: Int,
): Int {
  let total = 0;
  for (let j = start; j < end; j++) {
    const length = entryDegree(tableau, row, j) + 1;
    write(target + 8 * (j - start), length);
    total += length;
  }
  return total;
}

/** Writes their coefficients, and returns the address after them. */
export function copyEntries(
  target: Address,
  tableau: Address,
  row: Int,
  start: Int,
  end: Int,
): Address {
  reduceRow(tableau, row);
  let at = target;
  for (let j = start; j < end; j++) {
    const length = entryDegree(tableau, row, j) + 1;
    copyRun(at, readIndex(slotOf(tableau, row, j)), length);
    at += 8 * length;
  }
  return at;
}

function reduceRow(tableau: Address, row: Int): void {
  const first = slotOf(tableau, row, 0);
  if (read(first - 8) === 0) return;
  write(first - 8, 0);
  const end = slotOf(tableau, row + 1, 0) - 8;
  for (let slot = first; slot < end; slot += SLOT_BYTES) {
    reduceRun(readIndex(slot), readIndex(slot + LENGTH_AT));
  }
}

/** Sets the length of an entry that has at most `terms` terms. */
// @inline
function trim(slot: Address, terms: Int): void {
  const run = readIndex(slot);
  let length = terms;
  for (; length > 0; length--) {
    const leading = reduceResidue(read(run + 8 * (length - 1)));
    write(run + 8 * (length - 1), leading);
    if (leading !== 0) break;
  }
  write(slot + LENGTH_AT, length);
}

function moveRun(tableau: Address, slot: Address, room: Int): void {
  const run = readIndex(tableau + SPARE_AT);
  write(tableau + SPARE_AT, run + 8 * room);
  write(tableau + SPARE_SIZE_AT, read(tableau + SPARE_SIZE_AT) - room);
  copyRun(run, readIndex(slot), readIndex(slot + LENGTH_AT));
  write(slot, run);
  write(slot + ROOM_AT, room);
}

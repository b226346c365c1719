// A list of rotations holds four doubles for each: i, c, and the two parts of s. The rotation acts
// on the lines i and i + 1, which are rows or columns.
import { read, toInt, write, type Address, type Int } from '../../algebra/machine/machine.js';
import { rotateLines, rotateTwice } from './rotations.js';

export const ROTATION_BYTES: Int = 32;
/** The entries of each line that go through a whole list together, and so stay in the cache. */
export const STRIP: Int = 64;
/** The same for rows that are not copied, which the processor fetches ahead. */
const LONG_STRIP: Int = 512;
/** Copying a strip in and out costs about two rotations of each line. It pays from twice that. */
const ROTATIONS_WORTH_A_COPY: Int = 4;

/**
 * Applies a list to the lines of M, which have `length` entries. A `sign` of −1 conjugates each s.
 * The buffer has room for `STRIP` entries of each line.
 */
export function rotateInTurn(
  M: Address,
  imaginary: Int,
  lineStep: Int,
  entryStep: Int,
  length: Int,
  list: Address,
  end: Address,
  sign: number,
  buffer: Address,
): void {
  let low = toInt(read(list));
  let high = low;
  for (let at = list; at < end; at += ROTATION_BYTES) {
    const line = toInt(read(at));
    if (line < low) low = line;
    if (line > high) high = line;
  }
  const lines = high + 2 - low;
  const isCopied = end - list >= ROTATIONS_WORTH_A_COPY * ROTATION_BYTES * lines;
  const most = isCopied || entryStep !== 8 ? STRIP : LONG_STRIP;
  const gap = imaginary === 0 ? 0 : 8 * STRIP;
  const pitch = 8 * STRIP + gap;
  for (let k = 0; k < length; k += most) {
    const width = length - k < most ? length - k : most;
    const strip = M + k * entryStep;
    if (!isCopied) {
      rotateStrip(strip, imaginary, lineStep, entryStep, width, list, end, sign);
      continue;
    }
    const first = strip + low * lineStep;
    copyLines(buffer, pitch, 8, first, lineStep, entryStep, lines, width);
    if (gap > 0)
      copyLines(buffer + gap, pitch, 8, first + imaginary, lineStep, entryStep, lines, width);
    rotateStrip(buffer - low * pitch, gap, pitch, 8, width, list, end, sign);
    copyLines(first, lineStep, entryStep, buffer, pitch, 8, lines, width);
    if (gap > 0)
      copyLines(first + imaginary, lineStep, entryStep, buffer + gap, pitch, 8, lines, width);
  }
}

/** Applies a list where the lines lie. Two real rotations that share a line go in one pass. */
export function rotateStrip(
  M: Address,
  imaginary: Int,
  lineStep: Int,
  entryStep: Int,
  width: Int,
  list: Address,
  end: Address,
  sign: number,
): void {
  for (let at = list; at < end; at += ROTATION_BYTES) {
    const line = toInt(read(at));
    const x = M + line * lineStep;
    const y = x + lineStep;
    const c = read(at + 8);
    const s = read(at + 16);
    const next = at + ROTATION_BYTES;
    const move = imaginary === 0 && next < end ? toInt(read(next)) - line : 0;
    if (move === -1) {
      rotateTwice(x - lineStep, x, y, width, entryStep, c, s, read(next + 8), read(next + 16));
      at = next;
    } else if (move === 1) {
      rotateTwice(y + lineStep, y, x, width, entryStep, c, -s, read(next + 8), -read(next + 16));
      at = next;
    } else {
      rotateLines(x, y, imaginary, width, entryStep, c, s, sign * read(at + 24));
    }
  }
}

function copyLines(
  target: Address,
  targetLineStep: Int,
  targetEntryStep: Int,
  source: Address,
  lineStep: Int,
  entryStep: Int,
  lines: Int,
  width: Int,
): void {
  for (let line = 0; line < lines; line++) {
    let to = target + line * targetLineStep;
    let from = source + line * lineStep;
    for (let k = 0; k < width; k++, to += targetEntryStep, from += entryStep) write(to, read(from));
  }
}

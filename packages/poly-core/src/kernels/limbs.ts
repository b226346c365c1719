// Long integers as columns of limbs in base 2²⁴, lowest first, and as hexadecimal text, which is
// the fastest way into and out of a `bigint`.
import { read, readByte, toInt, write, writeByte, type Address, type Int } from './machine.js';

export const LIMB_DIGITS = 6;
export const LIMB_BASE: number = 16777216;

const CODE_OF_COMMA = 44;
const CODE_OF_MINUS = 45;
const CODE_OF_ZERO = 48;
const CODE_OF_X = 120;

/**
 * Reads `count` signed integers, with commas between them, into the columns of a matrix of zeros.
 * Each limb has the sign of its integer.
 */
export function readHexadecimal(limbs: Address, count: Int, text: Address, length: Int): void {
  let end = text + length;
  for (let column = count - 1; column >= 0; column--) {
    let start = end;
    while (start > text && readByte(start - 1) !== CODE_OF_COMMA) start--;
    const isNegative = readByte(start) === CODE_OF_MINUS;
    const first = isNegative ? start + 1 : start;
    for (let at = limbs + 8 * column; end > first; end -= LIMB_DIGITS, at += 8 * count) {
      const limb = readDigits(end - LIMB_DIGITS > first ? end - LIMB_DIGITS : first, end);
      write(at, isNegative ? -limb : limb);
    }
    end = start - 1;
  }
}

// @inline
function readDigits(start: Address, end: Address): Int {
  let limb = 0;
  for (let at = start; at < end; at++) {
    const code = readByte(at);
    // The codes of 0–9 end in their value, and those of a–f, which have bit 6, in 9 less.
    limb = 16 * limb + (code & 15) + 9 * (code >> 6);
  }
  return limb;
}

/**
 * Writes the sign of each of `count` columns of `size` limbs, and its magnitude as `0x` and
 * `size` · `LIMB_DIGITS` digits. The limbs may be any integers, as long as the magnitude fits.
 */
export function writeHexadecimal(
  text: Address,
  signs: Address,
  limbs: Address,
  size: Int,
  count: Int,
): void {
  const length = 2 + size * LIMB_DIGITS;
  for (let column = 0; column < count; column++) {
    const sign = signOfLimbs(limbs + 8 * column, size, 8 * count);
    write(signs + 8 * column, sign);
    let at = text + (column + 1) * length;
    let carry: number = 0;
    for (let k = 0; k < size; k++) {
      const value = sign * read(limbs + 8 * (k * count + column)) + carry;
      carry = Math.floor(value * (1 / LIMB_BASE));
      at -= LIMB_DIGITS;
      writeDigits(at, toInt(value - carry * LIMB_BASE));
    }
    writeByte(at - 2, CODE_OF_ZERO);
    writeByte(at - 1, CODE_OF_X);
  }
}

/** The last carry is −1 for a negative integer, and 0 for any other. */
function signOfLimbs(limbs: Address, size: Int, stride: Int): number {
  let carry: number = 0;
  let sign: number = 0;
  for (let k = 0; k < size; k++) {
    const value = read(limbs + k * stride) + carry;
    carry = Math.floor(value * (1 / LIMB_BASE));
    if (value !== carry * LIMB_BASE) sign = 1;
  }
  return carry < 0 ? -1 : sign;
}

// @inline
function writeDigits(start: Address, limb: Int): void {
  for (let k = 0; k < LIMB_DIGITS; k++) {
    const digit = (limb >> (4 * (LIMB_DIGITS - 1 - k))) & 15;
    // The codes of a–f lie 39 past where those of 0–9 would go on.
    writeByte(start + k, CODE_OF_ZERO + digit + (39 & ((9 - digit) >> 31)));
  }
}

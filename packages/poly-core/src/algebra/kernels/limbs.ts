// Long integers as columns of limbs in base 2²⁴, lowest first, and as hexadecimal text, which is
// the fastest way into and out of a `bigint`.
import {
  read,
  readByte,
  toInt,
  write,
  writeByte,
  type Address,
  type Int,
} from '../machine/machine.js';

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
 * Writes each of `count` columns of `size` limbs in two's complement, as `0x` and
 * `size` · `LIMB_DIGITS` digits. The limbs may be any integers, as long as the magnitude fits.
 * The carries start as zeros, and end as −1 for the negative integers.
 */
export function writeHexadecimal(
  text: Address,
  carries: Address,
  limbs: Address,
  size: Int,
  count: Int,
): void {
  const length = 2 + size * LIMB_DIGITS;
  for (let k = 0; k < size; k++) {
    let at = text + length - (k + 1) * LIMB_DIGITS;
    for (let column = 0; column < count; column++, at += length) {
      const value = read(limbs + 8 * (k * count + column)) + read(carries + 8 * column);
      const carry = Math.floor(value * (1 / LIMB_BASE));
      write(carries + 8 * column, carry);
      writeDigits(at, toInt(value - carry * LIMB_BASE));
    }
  }
  for (let at = text; at < text + count * length; at += length) {
    writeByte(at, CODE_OF_ZERO);
    writeByte(at + 1, CODE_OF_X);
  }
}

// @inline
function writeDigits(start: Address, limb: Int): void {
  writeDigit(start, limb >> 20);
  writeDigit(start + 1, (limb >> 16) & 15);
  writeDigit(start + 2, (limb >> 12) & 15);
  writeDigit(start + 3, (limb >> 8) & 15);
  writeDigit(start + 4, (limb >> 4) & 15);
  writeDigit(start + 5, limb & 15);
}

// @inline
function writeDigit(at: Address, digit: Int): void {
  // The codes of a–f lie 39 past where those of 0–9 would go on.
  writeByte(at, CODE_OF_ZERO + digit + (39 & ((9 - digit) >> 31)));
}

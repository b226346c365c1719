/** Below this, 2⁵³, an integer is a double. */
export const WORD = 0x20000000000000n;

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of binary digits of |n|; 0 for zero. */
export function bitLength(n: bigint): number {
  const hexadecimal = absolute(n).toString(16);
  return 4 * (hexadecimal.length - 1) + 32 - Math.clz32(parseInt(hexadecimal[0], 16));
}

/** log₂|n| to within 10⁻⁹, also beyond the range of doubles; −∞ for zero. */
export function binaryLogarithm(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size < Infinity) return Math.log2(size);
  const shift = bitLength(n) - 64;
  return shift + binaryLogarithm(n >> BigInt(shift));
}

/** The double nearest to n/d, for d > 0, also where n and d are beyond the range of doubles. */
export function ratioToNumber(n: bigint, d: bigint): number {
  const [top, bottom] = [Number(n), Number(d)];
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;
  const shift = 64 + bitLength(d) - bitLength(n);
  const dividend = shift > 0 ? absolute(n) << BigInt(shift) : absolute(n);
  const divisor = shift > 0 ? d : d << BigInt(-shift);
  // The lowest bit marks a remainder, so that the quotient is rounded as the ratio would be.
  const quotient = (dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n);
  const half = Math.trunc(shift / 2);
  return Math.sign(top) * Number(quotient) * 2 ** -half * 2 ** (half - shift);
}

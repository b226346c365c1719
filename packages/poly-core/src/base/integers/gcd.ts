import { poll, type Context } from '../runtime/context.js';
import { absolute, bitLength } from './bits.js';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LEADING_BITS = 50;

/** The nonnegative greatest common divisor, by Lehmer's algorithm. */
export function integerGcd(x: bigint, y: bigint): bigint {
  let a = absolute(x);
  let b = absolute(y);
  if (a < b) {
    const smaller = a;
    a = b;
    b = smaller;
  }
  let bits = b > SAFE ? bitLength(a) : 0;
  while (b > SAFE) {
    const shift = BigInt(bits - LEADING_BITS);
    const [A, B, C, D] = cofactors(Number(a >> shift), Number(b >> shift));
    if (B === 0) [a, b] = [b, a % b];
    else [a, b] = [BigInt(A) * a + BigInt(B) * b, BigInt(C) * a + BigInt(D) * b];
    bits = lengthAfter(a, shift);
  }
  if (b === 0n) return a;
  return b === 1n ? 1n : BigInt(wordGcd(Number(b), Number(a % b)));
}

/**
 * The first [n, d] of Euclid's algorithm with n ≡ d·x and |n| < 2^bits, where d > 0. It is the only
 * such ratio in lowest terms if 2^(bits + 1)·d is less than the modulus. Needs 0 ≤ x < modulus.
 */
export function reconstructRatio(
  x: bigint,
  modulus: bigint,
  bits: number,
  context: Context = {},
): [bigint, bigint] {
  const bound = 1n << BigInt(bits);
  let [a, b, u, v] = [modulus, x, 0n, 1n];
  let length = bitLength(a);
  for (let step = 1; b >= bound; step++) {
    if (step % 64 === 0) poll(context, 'reconstruction', step);
    const shift = BigInt(Math.max(length - LEADING_BITS, 0));
    // Near the bound the steps are taken singly, so that none is passed over.
    const far = length > bits + LEADING_BITS;
    const steps = far ? cofactors(Number(a >> shift), Number(b >> shift)) : undefined;
    const [A, B, C, D] = steps?.[1] ? steps.map(BigInt) : [0n, 1n, 1n, -(a / b)];
    [a, b, u, v] = [A * a + B * b, C * a + D * b, A * u + B * v, C * u + D * v];
    length = lengthAfter(a, shift);
  }
  return v < 0n ? [-b, -v] : [b, v];
}

/** The bit length of a, which has at most `LEADING_BITS` more than the shift. */
function lengthAfter(a: bigint, shift: bigint): number {
  const leading = Number(a >> shift);
  return leading > 0 ? Number(shift) + Math.floor(Math.log2(leading)) + 1 : bitLength(a);
}

export function integerLcm(a: bigint, b: bigint): bigint {
  if (a === 1n || a === b) return b;
  return a % b === 0n ? a : a * (b / integerGcd(a, b));
}

/** The gcd of nonnegative safe integers. */
export function wordGcd(x: number, y: number): number {
  let a = x;
  let b = y;
  while (b !== 0) {
    // The remainder of two doubles is several times slower than that of two 32-bit integers.
    const remainder = a < 2 ** 31 && b < 2 ** 31 ? (a | 0) % (b | 0) : a % b;
    a = b;
    b = remainder;
  }
  return a;
}

/** The matrix of as many steps of Euclid's algorithm as the leading bits u and v decide. */
function cofactors(u: number, v: number): [number, number, number, number] {
  let [A, B, C, D] = [1, 0, 0, 1];
  while (v + C !== 0 && v + D !== 0) {
    const quotient = Math.floor((u + A) / (v + C));
    if (quotient !== Math.floor((u + B) / (v + D))) break;
    const nextC = A - quotient * C;
    const nextD = B - quotient * D;
    const remainder = u - quotient * v;
    A = C;
    B = D;
    u = v;
    C = nextC;
    D = nextD;
    v = remainder;
  }
  return [A, B, C, D];
}

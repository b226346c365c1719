import { absolute, bitLength } from './bits.js';

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LEADING_BITS = 50;

/** The nonnegative greatest common divisor, by Lehmer's algorithm. */
export function integerGcd(x: bigint, y: bigint): bigint {
  let a = absolute(x);
  let b = absolute(y);
  if (a < b) [a, b] = [b, a];
  let bits = b > SAFE ? bitLength(a) : 0;
  while (b > SAFE) {
    const shift = BigInt(bits - LEADING_BITS);
    const [A, B, C, D] = cofactors(Number(a >> shift), Number(b >> shift));
    if (B === 0) [a, b] = [b, a % b];
    else [a, b] = [BigInt(A) * a + BigInt(B) * b, BigInt(C) * a + BigInt(D) * b];
    const leading = Number(a >> shift);
    bits = leading > 0 ? bits - LEADING_BITS + Math.floor(Math.log2(leading)) + 1 : bitLength(a);
  }
  if (b === 0n) return a;
  return b === 1n ? 1n : BigInt(wordGcd(Number(b), Number(a % b)));
}

export function integerLcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : a * (b / integerGcd(a, b));
}

export function wordGcd(x: number, y: number): number {
  let [a, b] = [x, y];
  while (b !== 0) {
    const remainder = a % b;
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

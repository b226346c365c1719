// A polynomial is a run of coefficients, lowest power first.
import {
  loadSplat,
  loadVector,
  minus,
  plus,
  read,
  storeBefore,
  VECTOR_BYTES,
  write,
  type Address,
  type Int,
} from '../machine/machine.js';
import {
  addMultiple,
  DELAY,
  invertResidue,
  looseProduct,
  multiplyResidues,
  reduceLanes,
  reduceResidue,
  reduceRun,
  scaleRun,
} from './arithmetic.js';

/** target += a·b */
export function addConvolution(
  target: Address,
  a: Address,
  lengthA: Int,
  b: Address,
  lengthB: Int,
): void {
  for (let start = 0; start < lengthA; start += DELAY) {
    const end = lengthA - start < DELAY ? lengthA : start + DELAY;
    for (let i = start; i < end; i++) {
      const factor = read(a + 8 * i);
      if (factor !== 0) addMultiple(target + 8 * i, b, factor, lengthB);
    }
    reduceRun(target + 8 * start, end - start + lengthB - 1);
  }
}

/**
 * Long division in place: the remainder takes the first `lengthB` − 1 places of a, and the quotient
 * the others. Returns the length of the remainder without its leading zeros.
 */
export function divideInPlace(a: Address, lengthA: Int, b: Address, lengthB: Int): Int {
  if (lengthA < lengthB) return lengthA;
  const degree = lengthB - 1;
  const inverse = invertResidue(read(b + 8 * degree));
  let delayed = 0;
  for (let k = lengthA - lengthB; k >= 0; k--) {
    const leading = a + 8 * (k + degree);
    const factor = multiplyResidues(reduceResidue(read(leading)), inverse);
    write(leading, factor);
    if (factor === 0) continue;
    addMultiple(a + 8 * k, b, -factor, degree);
    if (++delayed === DELAY) {
      reduceRun(a + 8 * k, degree);
      delayed = 0;
    }
  }
  reduceRun(a, degree);
  let length = degree;
  while (length > 0 && read(a + 8 * (length - 1)) === 0) length--;
  return length;
}

/** Euclid's algorithm in place. The monic gcd replaces the nonzero b; its length is returned. */
export function gcdInPlace(a: Address, lengthA: Int, b: Address, lengthB: Int): Int {
  let dividend = a;
  let divisor = b;
  let dividendLength = lengthA;
  let length = lengthB;
  for (;;) {
    const remainderLength = divideInPlace(dividend, dividendLength, divisor, length);
    if (remainderLength === 0) break;
    const remainder = dividend;
    dividend = divisor;
    divisor = remainder;
    dividendLength = length;
    length = remainderLength;
  }
  scaleRun(b, divisor, invertResidue(read(divisor + 8 * (length - 1))), length);
  return length;
}

/** Multiplies the polynomial of the given length by s − root. It starts one place earlier then. */
export function appendRoot(polynomial: Address, length: Int, root: number): void {
  write(polynomial - 8, 0);
  addMultiple(polynomial - 8, polynomial, -root, length);
  reduceRun(polynomial - 8, length);
}

/**
 * One level of the number-theoretic transform. Block k holds a polynomial modulo s²ʰ − w², with
 * w = roots[k], and is replaced by its remainders modulo sʰ − w and sʰ + w. `half` counts the
 * doubles of h coefficients, each of which may be a run.
 */
export function splitBlocks(data: Address, blocks: Int, half: Int, roots: Address): void {
  for (let k = 0; k < blocks; k++) {
    const root = loadSplat(roots + 8 * k);
    const middle = data + 8 * half * (2 * k + 1);
    for (let low = middle - 8 * half, high = middle; low < middle; low += VECTOR_BYTES) {
      const a = loadVector(low);
      const b = looseProduct(root, loadVector(high));
      storeBefore(middle, low, reduceLanes(plus(a, b)));
      storeBefore(middle + 8 * half, high, reduceLanes(minus(a, b)));
      high += VECTOR_BYTES;
    }
  }
}

/** Undoes `splitBlocks` up to a factor 2, given the inverses of its roots. */
export function joinBlocks(data: Address, blocks: Int, half: Int, inverseRoots: Address): void {
  for (let k = 0; k < blocks; k++) {
    const root = loadSplat(inverseRoots + 8 * k);
    const middle = data + 8 * half * (2 * k + 1);
    for (let low = middle - 8 * half, high = middle; low < middle; low += VECTOR_BYTES) {
      const a = loadVector(low);
      const b = loadVector(high);
      storeBefore(middle, low, reduceLanes(plus(a, b)));
      storeBefore(middle + 8 * half, high, reduceLanes(looseProduct(root, minus(a, b))));
      high += VECTOR_BYTES;
    }
  }
}

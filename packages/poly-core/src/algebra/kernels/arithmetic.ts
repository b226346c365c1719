// Residues are integers held in doubles. A reduced one is centred: |a| ≤ p/2, up to rounding in
// the quotient, and it is 0 if p divides it. A run is a list of adjacent doubles.
import {
  firstLane,
  loadVector,
  minus,
  nearest,
  plus,
  read,
  splat,
  storeBefore,
  storeVector,
  times,
  toInt,
  VECTOR_BYTES,
  write,
  type Address,
  type Int,
  type Vector,
} from '../machine/machine.js';

/** Up to this modulus a product has 46 bits. Above it, one factor is split in two halves. */
export const NARROW_BOUND: number = 16777216;
export const HALF_WORD: number = 32768;
/** A sum of this many products, of up to 47 bits each, is still exact. */
export const DELAY = 56;
const TILE_BYTES = 4 * VECTOR_BYTES;

let modulus: number = 0;
let reciprocal: number = 0;
let wide = false;

/** Sets the prime, below 2³¹, of all later calls. With 0 nothing is reduced. */
export function setModulus(p: number): void {
  modulus = p;
  reciprocal = p === 0 ? 0 : 1 / p;
  wide = p > NARROW_BOUND;
}

export function currentModulus(): number {
  return modulus;
}

// @inline
export function isWide(): boolean {
  return wide;
}

// @inline
export function reduceLanes(a: Vector): Vector {
  return minus(a, times(nearest(times(a, splat(reciprocal))), splat(modulus)));
}

/** h in a = h·2¹⁵ + l, with |l| ≤ 2¹⁴. */
// @inline
export function highHalf(a: Vector): Vector {
  return nearest(times(a, splat(1 / HALF_WORD)));
}

/** A number of at most 47 bits that is congruent to a·b. */
// @inline
export function looseProduct(a: Vector, b: Vector): Vector {
  if (!wide) return times(a, b);
  const high = highHalf(a);
  const low = minus(a, times(high, splat(HALF_WORD)));
  return plus(times(reduceLanes(times(high, b)), splat(HALF_WORD)), times(low, b));
}

// @inline
export function reduceResidue(a: number): number {
  return firstLane(reduceLanes(splat(a)));
}

// @inline
export function multiplyResidues(a: number, b: number): number {
  return firstLane(reduceLanes(looseProduct(splat(a), splat(b))));
}

/** The inverse of a nonzero residue, by Euclid's algorithm with least remainders. */
export function invertResidue(a: number): number {
  let previous = modulus;
  let current = a;
  let previousFactor: number = 0;
  let factor: number = 1;
  while (Math.abs(current) > 1) {
    const quotient = firstLane(nearest(splat(previous / current)));
    const remainder = previous - quotient * current;
    const nextFactor = previousFactor - quotient * factor;
    previous = current;
    current = remainder;
    previousFactor = factor;
    factor = nextFactor;
  }
  return reduceResidue(current * factor);
}

export function powerOfResidue(base: number, exponent: Int): number {
  let result: number = 1;
  let square = base;
  for (let rest = exponent; rest > 0; rest >>= 1) {
    if ((rest & 1) !== 0) result = multiplyResidues(result, square);
    square = multiplyResidues(square, square);
  }
  return result;
}

export function reduceRun(run: Address, length: Int): void {
  const end = run + 8 * length;
  for (let at = run; at < end; at += VECTOR_BYTES) {
    storeBefore(end, at, reduceLanes(loadVector(at)));
  }
}

/** target = factor · source */
export function scaleRun(target: Address, source: Address, factor: number, length: Int): void {
  const end = target + 8 * length;
  const factors = splat(factor);
  for (let k = 0; k < 8 * length; k += VECTOR_BYTES) {
    storeBefore(end, target + k, reduceLanes(looseProduct(factors, loadVector(source + k))));
  }
}

/** target += factor · source, not reduced: it may be repeated `DELAY` times. */
// @inline
export function addMultiple(target: Address, source: Address, factor: number, length: Int): void {
  const end = target + 8 * length;
  const factors = splat(factor);
  let at = target;
  let from = source;
  // Most of a narrow run goes in tiles of four vectors, which need no test for the end.
  for (const last = wide ? 0 : end - TILE_BYTES; at <= last; at += TILE_BYTES, from += TILE_BYTES) {
    storeVector(at, plus(loadVector(at), times(factors, loadVector(from))));
    storeVector(at, plus(loadVector(at, 1), times(factors, loadVector(from, 1))), 1);
    storeVector(at, plus(loadVector(at, 2), times(factors, loadVector(from, 2))), 2);
    storeVector(at, plus(loadVector(at, 3), times(factors, loadVector(from, 3))), 3);
  }
  for (; at < end; at += VECTOR_BYTES, from += VECTOR_BYTES) {
    storeBefore(end, at, plus(loadVector(at), looseProduct(factors, loadVector(from))));
  }
}

/** target = a · b + constant, entry by entry. */
export function multiplyRuns(
  target: Address,
  a: Address,
  b: Address,
  constant: number,
  length: Int,
): void {
  const end = target + 8 * length;
  for (let k = 0; k < 8 * length; k += VECTOR_BYTES) {
    const product = looseProduct(loadVector(a + k), loadVector(b + k));
    storeBefore(end, target + k, reduceLanes(plus(product, splat(constant))));
  }
}

/**
 * Inverts each entry, with one inversion in all: 1/a = b/(a·b). Returns false if one is zero.
 * The scratch space holds `length` + 32 doubles.
 */
export function invertRun(run: Address, length: Int, scratch: Address): boolean {
  if (length === 0) return true;
  if (length === 1) {
    if (read(run) === 0) return false;
    write(run, invertResidue(read(run)));
    return true;
  }
  const half = length >> 1;
  const rest = length - half;
  const middle = run + 8 * half;
  const upper = run + 8 * rest;
  write(scratch + 8 * half, read(middle));
  multiplyRuns(scratch, run, upper, 0, half);
  if (!invertRun(scratch, rest, scratch + 8 * rest)) return false;
  if (rest > half) write(middle, read(scratch + 8 * half));
  for (let k = 0; k < 8 * half; k += VECTOR_BYTES) {
    const inverse = loadVector(scratch + k);
    const lower = loadVector(run + k);
    storeBefore(middle, run + k, reduceLanes(looseProduct(inverse, loadVector(upper + k))));
    storeBefore(run + 8 * length, upper + k, reduceLanes(looseProduct(inverse, lower)));
  }
  return true;
}

/** The products 1, f₀, f₀·f₁, … of a run of integers. */
export function runningProducts(target: Address, factors: Address, length: Int): void {
  let product: number = 1;
  for (let k = 0; k < 8 * length; k += 8) {
    write(target + k, product);
    product = multiplyResidues(product, reduceResidue(read(factors + k)));
  }
}

/** The powers 1, x, x², … of an integer, of which there is at least one. */
export function powersOf(target: Address, x: number, length: Int): void {
  let power = reduceResidue(x);
  write(target, 1);
  for (let known = 1; known < length; known *= 2) {
    scaleRun(target + 8 * known, target, power, length - known < known ? length - known : known);
    power = multiplyResidues(power, power);
  }
}

/** Multiplies each row of a matrix by its own factor. */
export function scaleRows(matrix: Address, factors: Address, rows: Int, columns: Int): void {
  for (let i = 0; i < rows; i++) {
    const row = matrix + 8 * i * columns;
    scaleRun(row, row, read(factors + 8 * i), columns);
  }
}

/** Multiplies each entry of a run by the entry of a table at its place. The places are used up. */
export function scaleByTable(run: Address, places: Address, table: Address, length: Int): void {
  for (let k = 0; k < 8 * length; k += 8)
    write(places + k, read(table + 8 * readIndex(places + k)));
  multiplyRuns(run, run, places, 0, length);
}

/** An index that was stored as a double. */
// @inline
export function readIndex(at: Address): Int {
  return toInt(read(at));
}

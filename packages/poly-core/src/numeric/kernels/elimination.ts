// Householder's elimination with pivoting on both sides. The columns of the matrix are stored one
// after the other, `length` entries each. `imaginary` is the distance in bytes from a real part to
// its imaginary part, and 0 for real data.
import { addFloatMultiple, dotProduct } from './product.js';
import { read, write, type Address, type Int } from '../../algebra/machine/machine.js';

function squaredNorm(x: Address, imaginary: Int, bytes: Int): number {
  const real = dotProduct(x, x, bytes);
  return imaginary === 0 ? real : real + dotProduct(x + imaginary, x + imaginary, bytes);
}

// @inline
function squaredModulus(at: Address, imaginary: Int): number {
  const im: number = imaginary === 0 ? 0 : read(at + imaginary);
  return read(at) * read(at) + im * im;
}

/** Exchanges `count` pairs that lie `step` bytes apart. */
export function swapFloats(x: Address, y: Address, imaginary: Int, count: Int, step: Int): void {
  for (let k = 0; k < count * step; k += step) {
    const kept = read(x + k);
    write(x + k, read(y + k));
    write(y + k, kept);
  }
  if (imaginary !== 0) swapFloats(x + imaginary, y + imaginary, 0, count, step);
}

/** Moves the longest of the columns from `row` on to that place. Returns the norm of all of them. */
export function pivotColumn(
  M: Address,
  imaginary: Int,
  length: Int,
  columns: Int,
  row: Int,
): number {
  let total: number = 0;
  let most: number = 0;
  let longest = row;
  for (let j = row; j < columns; j++) {
    const square = squaredNorm(M + 8 * (j * length + row), imaginary, 8 * (length - row));
    total += square;
    if (square > most) {
      most = square;
      longest = j;
    }
  }
  swapFloats(M + 8 * row * length, M + 8 * longest * length, imaginary, length, 8);
  return Math.sqrt(total);
}

/** The position of the entry of largest modulus. */
export function largestEntry(x: Address, imaginary: Int, length: Int): Int {
  let largest = 0;
  let most: number = 0;
  for (let k = 0; k < length; k++) {
    const square = squaredModulus(x + 8 * k, imaginary);
    if (square > most) {
      most = square;
      largest = k;
    }
  }
  return largest;
}

/**
 * Overwrites x, whose first entry is its largest, with H·x = [∗; 0], and the zeros at v with the
 * vector of H = I − v·vᴴ. Returns 0, and changes nothing, if x has that form already.
 */
export function makeReflection(x: Address, v: Address, imaginary: Int, length: Int): Int {
  if (squaredNorm(x + 8, imaginary, 8 * (length - 1)) === 0) return 0;
  const norm = Math.sqrt(squaredNorm(x, imaginary, 8 * length));
  const first = Math.sqrt(squaredModulus(x, imaginary));
  const factor = 1 / Math.sqrt(norm * (norm + first));
  for (let plane = 0; plane <= imaginary; plane += imaginary === 0 ? 1 : imaginary) {
    const image = (read(x + plane) / first) * norm;
    write(x + plane, read(x + plane) + image);
    for (let k = plane; k < plane + 8 * length; k += 8) {
      write(v + k, factor * read(x + k));
      write(x + k, 0);
    }
    write(x + plane, -image);
  }
  return 1;
}

/** x ← x − v·(vᴴ·x) for `count` columns x that lie `stride` bytes apart. */
export function reflectColumns(
  X: Address,
  stride: Int,
  count: Int,
  v: Address,
  imaginary: Int,
  length: Int,
): void {
  const bytes = 8 * length;
  for (let x = X; x < X + count * stride; x += stride) {
    let re = dotProduct(v, x, bytes);
    if (imaginary !== 0) {
      re += dotProduct(v + imaginary, x + imaginary, bytes);
      const im = dotProduct(v, x + imaginary, bytes) - dotProduct(v + imaginary, x, bytes);
      addFloatMultiple(x, v + imaginary, bytes, im);
      addFloatMultiple(x + imaginary, v, bytes, -im);
      addFloatMultiple(x + imaginary, v + imaginary, bytes, -re);
    }
    addFloatMultiple(x, v, bytes, -re);
  }
}

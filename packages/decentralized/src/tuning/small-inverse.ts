/** A complex square matrix, row after row. The search inverts a million of these, so it reuses them. */
export interface Packed {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function packed(length: number): Packed {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

/**
 * Writes A⁻¹ into X by Gauss–Jordan elimination with row pivoting, which destroys A.
 * Returns the phase of det A, up to whole turns. A singular A leaves NaN.
 */
export function invertInto(A: Packed, X: Packed, size: number): number {
  X.re.fill(0);
  X.im.fill(0);
  for (let k = 0; k < size; k++) X.re[k * size + k] = 1;
  let [turnRe, turnIm] = [1, 0];
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++)
      if (squareAt(A, i * size + k) > squareAt(A, pivot * size + k)) pivot = i;
    if (pivot !== k) {
      // Adding the row keeps the determinant, and a sign can always make the sum the larger.
      const [own, other] = [k * size + k, pivot * size + k];
      const sign = A.re[own] * A.re[other] + A.im[own] * A.im[other] < 0 ? -1 : 1;
      addRow(A, k, pivot, sign, 0, size);
      addRow(X, k, pivot, sign, 0, size);
    }
    const re = A.re[k * size + k];
    const im = A.im[k * size + k];
    const square = re * re + im * im;
    const modulus = Math.sqrt(square);
    const next = (turnRe * re - turnIm * im) / modulus;
    turnIm = (turnRe * im + turnIm * re) / modulus;
    turnRe = next;
    scaleRow(A, k, re / square, -im / square, size);
    scaleRow(X, k, re / square, -im / square, size);
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const factorRe = -A.re[i * size + k];
      const factorIm = -A.im[i * size + k];
      addRow(A, i, k, factorRe, factorIm, size);
      addRow(X, i, k, factorRe, factorIm, size);
    }
  }
  return Math.atan2(turnIm, turnRe);
}

export function squareAt({ re, im }: Packed, index: number): number {
  return re[index] * re[index] + im[index] * im[index];
}

function addRow(M: Packed, to: number, from: number, re: number, im: number, size: number): void {
  for (let j = 0; j < size; j++) {
    const a = M.re[from * size + j];
    const b = M.im[from * size + j];
    M.re[to * size + j] += re * a - im * b;
    M.im[to * size + j] += re * b + im * a;
  }
}

function scaleRow(M: Packed, row: number, re: number, im: number, size: number): void {
  for (let k = row * size; k < (row + 1) * size; k++) {
    const a = M.re[k];
    M.re[k] = re * a - im * M.im[k];
    M.im[k] = re * M.im[k] + im * a;
  }
}

// Δ = X + Y·G₀ at one point, whose determinant is the closed-loop polynomial over that of the plant.
import { C, Matrix, PolymatError, range, type Complex } from '@polymat/poly-core';
import type { Sample } from './samples.js';
import type { Structure } from './structure.js';

export interface ReturnDifference {
  readonly Y: Matrix<Complex>;
  readonly inverse: Matrix<Complex>;
  readonly determinant: Complex;
  /** The power of the point that each term multiplies. */
  readonly monomials: Complex[];
  /** The derivatives of log det Δ by the terms. */
  readonly logSlopes: Complex[];
}

/** Refuses with `singular` at a pole of the loop. */
export function returnDifference(
  { degrees, outputs, terms }: Structure,
  values: readonly number[],
  { offset, response }: Sample,
): ReturnDifference {
  const inputs = degrees.length;
  const powers = [C.one];
  for (let k = 0; k < Math.max(...degrees); k++) powers.push(C.mul(powers[k], offset));
  const monomials = terms.map(({ power }) => powers[power]);
  const entries = degrees.map((degree, i) =>
    range(inputs + outputs).map((j) => (i === j ? powers[degree] : C.zero)),
  );
  terms.forEach(({ row, column }, k) => {
    entries[row][column] = C.add(entries[row][column], times(monomials[k], values[k]));
  });
  const Y = Matrix.build(C, inputs, outputs, (i, j) => entries[i][inputs + j]);
  const loop = smallProduct(Y, response);
  const { inverse, determinant } = inverted(
    range(inputs).map((i) => range(inputs).map((j) => C.add(entries[i][j], loop.get(i, j)))),
  );
  const through = smallProduct(response, inverse);
  const logSlopes = terms.map(({ row, column }, k) =>
    C.mul(
      monomials[k],
      column < inputs ? inverse.get(column, row) : through.get(column - inputs, row),
    ),
  );
  return { Y, inverse, determinant, monomials, logSlopes };
}

export function times({ re, im }: Complex, factor: number): Complex {
  return { re: re * factor, im: im * factor };
}

/** A descent takes some 10⁵ products of a few entries, which cost less than their way into a kernel. */
export function smallProduct(L: Matrix<Complex>, M: Matrix<Complex>): Matrix<Complex> {
  return Matrix.build(C, L.rows, M.columns, (i, j) => {
    let re = 0;
    let im = 0;
    for (let k = 0; k < L.columns; k++) {
      const a = L.entries[i * L.columns + k];
      const b = M.entries[k * M.columns + j];
      re += a.re * b.re - a.im * b.im;
      im += a.re * b.im + a.im * b.re;
    }
    return { re, im };
  });
}

/** Gauss-Jordan elimination with partial pivoting, for matrices as small. */
function inverted(given: readonly Complex[][]): Pick<ReturnDifference, 'inverse' | 'determinant'> {
  const size = given.length;
  const rows = given.map((row, i) => [...row, ...row.map((_, j) => (i === j ? C.one : C.zero))]);
  let determinant = C.one;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (C.abs(rows[i][k]) > C.abs(rows[best][k])) best = i;
    const pivot = rows[best][k];
    if (C.isZero(pivot)) throw new PolymatError('singular', 'A sample is at a pole of the loop.');
    determinant = C.mul(determinant, best === k ? pivot : C.neg(pivot));
    const unit = C.inv(pivot);
    const scaled = rows[best].map((a) => C.mul(a, unit));
    rows[best] = rows[k];
    for (let i = 0; i < size; i++) {
      const factor = rows[i][k];
      rows[i] = i === k ? scaled : rows[i].map((a, j) => C.sub(a, C.mul(factor, scaled[j])));
    }
  }
  return { inverse: Matrix.build(C, size, size, (i, j) => rows[i][size + j]), determinant };
}

import { C, Matrix, type Complex } from '@polymat/poly-core';

/**
 * A small complex matrix as two lists, row after row. A sweep makes thousands of them, and a `Matrix`
 * has an object for each entry.
 */
export interface Small {
  readonly rows: number;
  readonly columns: number;
  readonly re: number[];
  readonly im: number[];
}

/** A negative zero makes it a list of doubles, and so all its copies. Lists of one kind are read fastest. */
const ZEROS = [-0];

export function zeroList(length: number): number[] {
  while (ZEROS.length < length) ZEROS.push(-0);
  return ZEROS.slice(0, length);
}

export function smallOf({ rows, columns, entries }: Matrix<Complex>): Small {
  const M = zeros(rows, columns);
  entries.forEach(({ re, im }, at) => {
    M.re[at] = re;
    M.im[at] = im;
  });
  return M;
}

export function zeros(rows: number, columns: number): Small {
  return { rows, columns, re: zeroList(rows * columns), im: zeroList(rows * columns) };
}

export function copy({ rows, columns, re, im }: Small): Small {
  return { rows, columns, re: re.slice(), im: im.slice() };
}

export function entryOf({ columns, re, im }: Small, i: number, j: number): Complex {
  return { re: re[i * columns + j], im: im[i * columns + j] };
}

export function matrixOf(
  M: Small,
  rows: readonly number[],
  columns: readonly number[],
): Matrix<Complex> {
  return Matrix.build(C, rows.length, columns.length, (i, j) => entryOf(M, rows[i], columns[j]));
}

/** The rows from `top` and the columns from `left`, without `bottom` and `right`. */
export function block(M: Small, top: number, bottom: number, left: number, right: number): Small {
  const part = zeros(bottom - top, right - left);
  for (let i = top, to = 0; i < bottom; i++) {
    for (let at = i * M.columns + left; at < i * M.columns + right; at++, to++) {
      part.re[to] = M.re[at];
      part.im[to] = M.im[at];
    }
  }
  return part;
}

/** Adds a + b·i times row k of the source to row i of the target. */
export function addRow(
  target: Small,
  i: number,
  source: Small,
  k: number,
  a: number,
  b: number,
): void {
  if (a === 0 && b === 0) return;
  const { columns, re, im } = target;
  for (let j = 0, to = i * columns, from = k * columns; j < columns; j++, to++, from++) {
    const x = source.re[from];
    const y = source.im[from];
    re[to] += a * x - b * y;
    im[to] += a * y + b * x;
  }
}

/** Divides row i by a + b·i. */
export function divideRow({ columns, re, im }: Small, i: number, a: number, b: number): void {
  const square = a * a + b * b;
  for (let at = i * columns; at < (i + 1) * columns; at++) {
    const x = re[at];
    re[at] = (a * x + b * im[at]) / square;
    im[at] = (a * im[at] - b * x) / square;
  }
}

/** P·Q, added in place to a sum if one is given. */
export function product(P: Small, Q: Small, sum = zeros(P.rows, Q.columns)): Small {
  for (let i = 0, at = 0; i < P.rows; i++) {
    for (let k = 0; k < P.columns; k++, at++) addRow(sum, i, Q, k, P.re[at], P.im[at]);
  }
  return sum;
}

/** M·diag(factors) */
export function scaleColumns(M: Small, factors: readonly Complex[]): Small {
  const scaled = copy(M);
  for (let at = 0; at < M.re.length; at++) {
    const { re, im } = factors[at % M.columns];
    scaled.re[at] = M.re[at] * re - M.im[at] * im;
    scaled.im[at] = M.re[at] * im + M.im[at] * re;
  }
  return scaled;
}

/** I − M */
export function complement({ rows, columns, re, im }: Small): Small {
  const result = identity(rows);
  for (let at = 0; at < rows * columns; at++) {
    result.re[at] -= re[at];
    result.im[at] -= im[at];
  }
  return result;
}

function identity(size: number): Small {
  const unit = zeros(size, size);
  for (let k = 0; k < size; k++) unit.re[k * size + k] = 1;
  return unit;
}

/** By Gauss and Jordan's elimination with row pivoting. That of a singular matrix is not finite. */
export function inverse(given: Small): Small {
  const size = given.rows;
  const [M, X] = [copy(given), identity(size)];
  const sizeAt = (at: number): number => Math.abs(M.re[at]) + Math.abs(M.im[at]);
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++)
      if (sizeAt(i * size + k) > sizeAt(pivot * size + k)) pivot = i;
    if (pivot !== k) for (const one of [M, X]) swapRows(one, k, pivot);
    const { re, im } = entryOf(M, k, k);
    divideRow(M, k, re, im);
    divideRow(X, k, re, im);
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const a = -M.re[i * size + k];
      const b = -M.im[i * size + k];
      addRow(M, i, M, k, a, b);
      addRow(X, i, X, k, a, b);
    }
  }
  return X;
}

function swapRows({ columns, re, im }: Small, first: number, second: number): void {
  for (const list of [re, im]) {
    for (let j = 0; j < columns; j++) {
      const kept = list[first * columns + j];
      list[first * columns + j] = list[second * columns + j];
      list[second * columns + j] = kept;
    }
  }
}

/**
 * The argument of det(I − X) that is 0 at X = 0 and continuous while ρ(|X|) < 1. Each pivot of the
 * elimination then lies within 1 of 1, so it is the sum of their principal arguments.
 */
export function phaseNearIdentity(given: Small): number {
  const M = copy(given);
  let phase = 0;
  for (let k = 0; k < M.rows; k++) {
    const { re, im } = entryOf(M, k, k);
    phase += Math.atan2(im, re);
    divideRow(M, k, re, im);
    for (let i = k + 1; i < M.rows; i++)
      addRow(M, i, M, k, -M.re[i * M.rows + k], -M.im[i * M.rows + k]);
  }
  return phase;
}

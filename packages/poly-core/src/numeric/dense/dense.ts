import {
  isComplexField,
  isFloatField,
  type Complex,
  type Field,
  type FloatField,
} from '../../algebra/fields/field.js';
import { describeField } from '../../algebra/fields/requirements.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { Grid } from '../../base/arrays/grid.js';
import { PolymatError } from '../../base/runtime/error.js';
import {
  addInPlane,
  copyPlane,
  listOfPlane,
  selectInPlane,
  squaresInPlane,
  swapInPlane,
  transposePlane,
} from './plane-loops.js';
import { zeroPlane, type Planes } from './planes.js';

/** |a + b·i|. `Math.hypot` is slow, so it serves only where a square leaves the range. */
export function modulus(a: number, b: number): number {
  const square = a * a + b * b;
  return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a, b);
}

/** The field, which must be `R` or `C`. */
export function floatField<T>(field: Field<T>): FloatField<T> {
  if (isFloatField(field)) return field;
  throw new PolymatError(
    'unsupported-field',
    `This algorithm works in R and C, not in ${describeField(field)}. Round the data with toFloats.`,
  );
}

/**
 * The mutable matrix that the orthogonal engine works on. Real and imaginary parts lie in separate
 * planes, row after row, so one real kernel serves both fields. A block shares its parent's planes.
 */
export class Dense {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly planes: Planes,
    readonly offset = 0,
    readonly stride = columns,
  ) {}

  static zeros(rows: number, columns: number, complex: boolean): Dense {
    const length = rows * columns;
    const im = complex ? zeroPlane(length) : null;
    return new Dense(rows, columns, { re: zeroPlane(length), im });
  }

  static identity(rows: number, complex: boolean, columns = rows): Dense {
    return Dense.zeros(rows, columns, complex).shift({ re: 1, im: 0 });
  }

  static of<T>(M: Grid<T> & { readonly field: Field<T> }): Dense {
    const { rows, columns, entries } = M;
    if (!isComplexField(floatField(M.field))) {
      return new Dense(rows, columns, {
        re: new Float64Array(entries as readonly number[]),
        im: null,
      });
    }
    const part = (name: keyof Complex): Float64Array =>
      new Float64Array((entries as readonly Complex[]).map((z) => z[name]));
    return new Dense(rows, columns, { re: part('re'), im: part('im') });
  }

  get re(): Float64Array {
    return this.planes.re;
  }

  get im(): Float64Array | null {
    return this.planes.im;
  }

  get complex(): boolean {
    return this.im !== null;
  }

  /** `R` keeps the real parts. */
  toMatrix<T>(field: Field<T>): Matrix<T> {
    const { rows, columns, re, im } = this.packed();
    const reals = listOfPlane(re);
    const entries = isComplexField(field)
      ? reals.map((real, k) => ({ re: real, im: im ? im[k] + 0 : 0 }))
      : reals;
    return new Matrix(field, { rows, columns, entries: entries as T[] });
  }

  /** The position of an entry in the planes. */
  at(i: number, j: number): number {
    return this.offset + i * this.stride + j;
  }

  get(i: number, j: number): Complex {
    const k = this.at(i, j);
    return { re: this.re[k], im: this.im ? this.im[k] : 0 };
  }

  set(i: number, j: number, re: number, im = 0): void {
    const k = this.at(i, j);
    this.re[k] = re;
    if (this.im) this.im[k] = im;
  }

  abs(i: number, j: number): number {
    const k = this.offset + i * this.stride + j;
    return this.im ? modulus(this.re[k], this.im[k]) : Math.abs(this.re[k]);
  }

  /** A view of the rows from `top` and the columns from `left`, without `bottom` and `right`. */
  block(top: number, bottom: number, left: number, right: number): Dense {
    return new Dense(bottom - top, right - left, this.planes, this.at(top, left), this.stride);
  }

  rowBlock(top: number, bottom = this.rows): Dense {
    return this.block(top, bottom, 0, this.columns);
  }

  columnBlock(left: number, right = this.columns): Dense {
    return this.block(0, this.rows, left, right);
  }

  copy(complex = this.complex): Dense {
    return Dense.zeros(this.rows, this.columns, complex).assign(this);
  }

  /** Overwrites the entries with those of a matrix of the same shape. */
  assign(source: Dense): this {
    copyPlane(this, this.re, source, source.re);
    if (this.im && source.im) copyPlane(this, this.im, source, source.im);
    return this;
  }

  clear(): void {
    const { rows, columns, re, im } = this;
    const [runs, length] = this.stride === columns ? [1, rows * columns] : [rows, columns];
    for (let i = 0, start = this.offset; i < runs; i++, start += this.stride) {
      re.fill(0, start, start + length);
      im?.fill(0, start, start + length);
    }
  }

  /** Multiplies in place by a + b·i. */
  scale(a: number, b = 0): this {
    const { re, im, rows, columns, stride } = this;
    if (a === 1 && b === 0) return this;
    for (let i = 0, start = this.offset; i < rows; i++, start += stride) {
      for (let k = start; k < start + columns; k++) {
        const x = re[k];
        re[k] = im ? a * x - b * im[k] : a * x;
        if (im) im[k] = a * im[k] + b * x;
      }
    }
    return this;
  }

  /** Adds z·I in place. */
  shift(z: Complex): this {
    for (let k = 0; k < Math.min(this.rows, this.columns); k++) {
      this.re[this.at(k, k)] += z.re;
      if (this.im) this.im[this.at(k, k)] += z.im;
    }
    return this;
  }

  /** Adds factor·other in place. */
  add(other: Dense, factor = 1): this {
    addInPlane(this, this.re, other, other.re, factor);
    if (this.im && other.im) addInPlane(this, this.im, other, other.im, factor);
    return this;
  }

  /** The transpose, in a fresh matrix or in the given one. */
  transpose(result = Dense.zeros(this.columns, this.rows, this.complex)): Dense {
    transposePlane(result, result.re, this, this.re);
    if (result.im && this.im) transposePlane(result, result.im, this, this.im);
    return result;
  }

  /** Conjugates in place. */
  conjugate(): this {
    const { im } = this;
    for (let i = 0; im && i < this.rows; i++) {
      for (let k = this.at(i, 0), end = k + this.columns; k < end; k++) im[k] = -im[k];
    }
    return this;
  }

  /** A fresh conjugate transpose. */
  adjoint(): Dense {
    return this.transpose().conjugate();
  }

  /** The moduli of the entries, row after row. Those of a real matrix keep their signs. */
  moduli(): Float64Array {
    const { re, im } = this.packed();
    return im ? re.map((x, k) => modulus(x, im[k])) : re;
  }

  /** A fresh matrix of the listed rows and columns. */
  select(rows: readonly number[], columns: readonly number[]): Dense {
    const result = Dense.zeros(rows.length, columns.length, this.complex);
    selectInPlane(result.re, this, this.re, rows, columns);
    if (result.im && this.im) selectInPlane(result.im, this, this.im, rows, columns);
    return result;
  }

  swapRows(a: number, b: number): void {
    this.swap(this.at(a, 0), this.at(b, 0), this.columns, 1);
  }

  swapColumns(a: number, b: number): void {
    this.swap(this.at(0, a), this.at(0, b), this.rows, this.stride);
  }

  /** The Frobenius norm. */
  norm(): number {
    // Beyond these bounds the squares leave the range of doubles.
    const plain = this.sumOfSquares(1);
    if (plain > 1e-280 && plain < 1e280) return Math.sqrt(plain);
    const factor = plain < 1 ? 2 ** 600 : 2 ** -600;
    return Math.sqrt(this.sumOfSquares(factor)) / factor;
  }

  /** This matrix, or a copy, whose planes hold nothing else. */
  private packed(): Dense {
    return this.stride === this.columns && this.re.length === this.rows * this.columns
      ? this
      : this.copy();
  }

  private sumOfSquares(factor: number): number {
    const { re, im } = this;
    return squaresInPlane(this, re, factor) + (im ? squaresInPlane(this, im, factor) : 0);
  }

  private swap(first: number, second: number, count: number, step: number): void {
    if (first === second) return;
    swapInPlane(this.re, first, second, count, step);
    if (this.im) swapInPlane(this.im, first, second, count, step);
  }
}

/** A fresh matrix of the given rows of blocks. */
export function joinBlocks(blocks: readonly (readonly Dense[])[]): Dense {
  const rows = blocks.reduce((total, [first]) => total + first.rows, 0);
  const columns = blocks[0].reduce((total, block) => total + block.columns, 0);
  const result = Dense.zeros(rows, columns, blocks[0][0].complex);
  let top = 0;
  for (const row of blocks) {
    let left = 0;
    for (const block of row) {
      result.block(top, top + block.rows, left, left + block.columns).assign(block);
      left += block.columns;
    }
    top += row[0].rows;
  }
  return result;
}

/** The real matrix of the moduli of the entries. */
export function absolute(M: Dense): Dense {
  const [result, moduli] = [Dense.zeros(M.rows, M.columns, false), M.moduli()];
  const { re } = result;
  for (let k = 0; k < re.length; k++) re[k] = Math.abs(moduli[k]);
  return result;
}

/** The Frobenius norm of data that must be finite. */
export function finiteNorm(A: Dense): number {
  const norm = A.norm();
  if (Number.isFinite(norm)) return norm;
  throw rangeError();
}

export function rangeError(): PolymatError {
  return new PolymatError(
    'limit',
    'A value is past the range of double precision. Rescale the data, or use an exact field.',
  );
}

/** Scales A in place to a norm near 1, without rounding, and returns the divisor. */
export function normalize(A: Dense): number {
  const exponent = Math.round(Math.log2(finiteNorm(A) || 1));
  const divisor = 2 ** Math.max(-1000, Math.min(1000, exponent));
  A.scale(1 / divisor);
  return divisor;
}

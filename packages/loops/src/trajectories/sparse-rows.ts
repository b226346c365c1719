import { rankTolerance, type Matrix } from '@polymat/poly-core';

/** A real matrix for many products with single vectors, which skip its zeros. */
export class SparseRows {
  readonly rows: number;
  private readonly ends: Int32Array;
  private readonly places: Int32Array;
  private readonly values: Float64Array;

  constructor({ rows, columns, entries }: Matrix<number>) {
    const count = entries.reduce((total, entry) => total + Number(entry !== 0), 0);
    this.rows = rows;
    this.ends = new Int32Array(rows);
    this.places = new Int32Array(count);
    this.values = new Float64Array(count);
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        if (entries[i * columns + j] === 0) continue;
        this.places[k] = j;
        this.values[k++] = entries[i * columns + j];
      }
      this.ends[i] = k;
    }
  }

  times(x: readonly number[]): number[] {
    const { rows, ends, places, values } = this;
    const product: number[] = [];
    for (let i = 0, k = 0; i < rows; i++) {
      let total = 0;
      for (const end = ends[i]; k < end; k++) total += values[k] * x[places[k]];
      product.push(total);
    }
    return product;
  }

  /** The same, with 0 for each sum whose terms cancel to their rounding errors. */
  cleanTimes(x: readonly number[]): number[] {
    const { rows, ends, places, values } = this;
    const noise = rankTolerance(1);
    const product: number[] = [];
    for (let i = 0, k = 0; i < rows; i++) {
      let [total, size] = [0, 0];
      for (const end = ends[i]; k < end; k++) {
        const term = values[k] * x[places[k]];
        total += term;
        size += Math.abs(term);
      }
      product.push(Math.abs(total) < noise * size ? 0 : total);
    }
    return product;
  }
}

/** x + factor·y */
export function plus(x: readonly number[], y: readonly number[], factor = 1): number[] {
  return x.map((entry, k) => entry + factor * y[k]);
}

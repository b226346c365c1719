import type { Complex } from '../../algebra/fields/field.js';
import { swapInPlane } from './plane-loops.js';

/** The real unknowns of the largest system: the two 2 × 2 blocks of an exchange in a pencil. */
const MOST = 8;
/** A row holds the coefficients, and then the right side. */
const WIDTH = MOST + 1;
/** The pivot of a matrix of zeros. Its inverse, and that one's square, are still in range. */
const LEAST_PIVOT = 1e-150;

/**
 * The linear system of a Sylvester equation between two diagonal blocks. One object serves for many
 * in turn. A complex unknown is held as two real ones.
 */
export class SmallSystem {
  private readonly rows = new Float64Array(MOST * WIDTH);
  private readonly order = new Int32Array(MOST);
  private readonly solution = new Float64Array(MOST);
  private size = 0;
  private complex = false;

  /** Begins a system of zeros. */
  reset(unknowns: number, complex: boolean): this {
    this.complex = complex;
    this.size = complex ? 2 * unknowns : unknowns;
    for (let k = 0; k < this.size * WIDTH; k++) this.rows[k] = 0;
    return this;
  }

  /** Adds re + im·i to a coefficient. */
  add(equation: number, unknown: number, re: number, im: number): void {
    const { rows } = this;
    if (!this.complex) {
      rows[equation * WIDTH + unknown] += re;
      return;
    }
    const at = 2 * (equation * WIDTH + unknown);
    rows[at] += re;
    rows[at + 1] -= im;
    rows[at + WIDTH] += im;
    rows[at + WIDTH + 1] += re;
  }

  setRight(equation: number, re: number, im: number): void {
    const at = (this.complex ? 2 : 1) * equation * WIDTH + MOST;
    this.rows[at] = re;
    if (this.complex) this.rows[at + WIDTH] = im;
  }

  /**
   * Gaussian elimination with complete pivoting. A pivot is raised to `floor`, and one of 0 to the
   * rounding error of the first, so a singular system gets the solution of a nearby one.
   */
  solve(floor = 0): void {
    const { rows, order, solution, size } = this;
    for (let k = 0; k < size; k++) order[k] = k;
    for (let k = 0; k < size; k++) {
      this.movePivot(k);
      const corner = k * WIDTH + k;
      if (Math.abs(rows[corner]) <= floor) {
        rows[corner] = floor || Number.EPSILON * rows[0] || LEAST_PIVOT;
      }
      for (let i = k + 1; i < size; i++) {
        const factor = rows[i * WIDTH + k] / rows[corner];
        for (let j = k + 1; j < size; j++) rows[i * WIDTH + j] -= factor * rows[k * WIDTH + j];
        rows[i * WIDTH + MOST] -= factor * rows[k * WIDTH + MOST];
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      let rest = rows[k * WIDTH + MOST];
      for (let j = k + 1; j < size; j++) rest -= rows[k * WIDTH + j] * solution[order[j]];
      solution[order[k]] = rest / rows[k * WIDTH + k];
    }
  }

  get(unknown: number): Complex {
    const { solution } = this;
    return this.complex
      ? { re: solution[2 * unknown], im: solution[2 * unknown + 1] }
      : { re: solution[unknown], im: 0 };
  }

  /** Brings the largest remaining coefficient to the place (k, k). */
  private movePivot(k: number): void {
    const { rows, order, size } = this;
    let row = k;
    let column = k;
    let largest = 0;
    for (let i = k; i < size; i++) {
      for (let j = k; j < size; j++) {
        const entry = Math.abs(rows[i * WIDTH + j]);
        if (entry <= largest) continue;
        largest = entry;
        row = i;
        column = j;
      }
    }
    if (row !== k) swapInPlane(rows, k * WIDTH, row * WIDTH, WIDTH, 1);
    if (column === k) return;
    swapInPlane(rows, k, column, size, WIDTH);
    const kept = order[k];
    order[k] = order[column];
    order[column] = kept;
  }
}

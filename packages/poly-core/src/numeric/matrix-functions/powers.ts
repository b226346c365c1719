import type { Context } from '../../base/runtime/context.js';
import { Dense } from '../dense/dense.js';
import { zeroPlane } from '../dense/planes.js';
import { multiply } from '../dense/product.js';

/** The powers of a matrix, each computed once and only when asked for. */
export class Powers {
  private readonly known = new Map<number, Dense>();

  constructor(
    readonly matrix: Dense,
    private readonly context: Context,
  ) {
    this.known.set(0, Dense.identity(matrix.rows, matrix.complex)).set(1, matrix);
  }

  get(exponent: number): Dense {
    let power = this.known.get(exponent);
    if (!power) {
      const step = exponent > 2 && exponent % 2 === 0 ? 2 : 1;
      power = multiply(this.get(exponent - step), this.get(step), this.context);
      this.known.set(exponent, power);
    }
    return power;
  }

  /**
   * αₚ = max(‖Aᵖ‖^(1/p), ‖A^q‖^(1/q)) in the 1-norm. It stands for ‖A‖ in the bound of a power series,
   * and may be far less for a matrix that is not normal (Al-Mohy and Higham 2009, theorem 4.2).
   */
  radius(p: number, q: number): number {
    return Math.max(...[p, q].map((k) => oneNorm(this.get(k)) ** (1 / k)));
  }
}

/** The largest sum of the moduli in a column. */
export function oneNorm(A: Dense): number {
  const { rows, columns } = A;
  const moduli = A.moduli();
  const sums = zeroPlane(columns);
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) sums[j] += Math.abs(moduli[k++]);
  }
  let largest = 0;
  for (let j = 0; j < columns; j++) largest = Math.max(largest, sums[j]);
  return largest;
}

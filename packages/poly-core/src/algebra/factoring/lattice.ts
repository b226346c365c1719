import { absolute } from '../../base/integers/bits.js';
import { poll, type Context } from '../../base/runtime/context.js';

/**
 * A reduced basis of a sublattice that holds every vector of squared length up to the bound.
 * The algorithm of Lenstra, Lenstra and Lovász on independent rows, in integers throughout
 * (de Weger 1987): a row is dropped only where its exact Gram-Schmidt length allows it.
 */
export function shortSublattice(
  basis: readonly (readonly bigint[])[],
  bound: bigint,
  context: Context,
): bigint[][] {
  const rows = basis.map((row) => [...row]);
  // gram[k] is the Gram determinant of the first k rows, and weights[k][j] is gram[j + 1] · μ(k, j).
  const gram = [1n];
  const weights: bigint[][] = [];

  const orthogonalize = (k: number): void => {
    weights[k] = [];
    for (let j = 0; j <= k; j++) {
      let value = rows[k].reduce((total, entry, column) => total + entry * rows[j][column], 0n);
      for (let i = 0; i < j; i++)
        value = (gram[i + 1] * value - weights[k][i] * weights[j][i]) / gram[i];
      if (j < k) weights[k][j] = value;
      else gram[k + 1] = value;
    }
  };
  const reduce = (k: number, j: number): void => {
    const [twice, scale] = [2n * weights[k][j], gram[j + 1]];
    if (absolute(twice) <= scale) return;
    const multiple = (twice < 0n ? twice - scale : twice + scale) / (2n * scale);
    rows[k] = rows[k].map((entry, column) => entry - multiple * rows[j][column]);
    weights[k][j] -= multiple * scale;
    for (let i = 0; i < j; i++) weights[k][i] -= multiple * weights[j][i];
  };
  const exchange = (k: number, lowered: bigint): void => {
    const weight = weights[k][k - 1];
    [rows[k - 1], rows[k]] = [rows[k], rows[k - 1]];
    [weights[k - 1], weights[k]] = [weights[k].slice(0, -1), [...weights[k - 1], weight]];
    for (const later of weights.slice(k + 1)) {
      const old = later[k];
      later[k] = (gram[k + 1] * later[k - 1] - weight * old) / gram[k];
      later[k - 1] = (lowered * old + weight * later[k]) / gram[k + 1];
    }
    gram[k] = lowered;
  };

  orthogonalize(0);
  for (let k = 1; k < rows.length;) {
    poll(context, 'lattice rows', k, rows.length);
    if (k === weights.length) orthogonalize(k);
    reduce(k, k - 1);
    const lowered = (gram[k - 1] * gram[k + 1] + weights[k][k - 1] ** 2n) / gram[k];
    if (4n * lowered < 3n * gram[k]) {
      exchange(k, lowered);
      k = Math.max(k - 1, 1);
    } else {
      for (let j = k - 2; j >= 0; j--) reduce(k, j);
      k++;
    }
  }
  while (gram[rows.length] > bound * gram[rows.length - 1]) rows.pop();
  return rows;
}

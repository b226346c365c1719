// A basis is a list of rows of one width. Each row starts with a 1, its pivot, and is zero at the
// pivots of the rows before it.
import { read, write, type Address, type Int } from '../machine/machine.js';
import {
  addMultiple,
  DELAY,
  invertResidue,
  multiplyResidues,
  readIndex,
  reduceResidue,
  reduceRun,
  scaleRun,
} from './arithmetic.js';

/** Subtracts from the vector its parts along `count` rows of a basis, and notes their factors. */
export function eliminate(
  vector: Address,
  basis: Address,
  pivots: Address,
  count: Int,
  width: Int,
  factors: Address,
): void {
  let delayed = 0;
  for (let i = 0; i < count; i++) {
    const pivot = readIndex(pivots + 8 * i);
    const factor = reduceResidue(read(vector + 8 * pivot));
    write(factors + 8 * i, factor);
    if (factor === 0) continue;
    // An even start lets each load meet one whole earlier store.
    const start = pivot & ~1;
    addMultiple(vector + 8 * start, basis + 8 * (i * width + start), -factor, width - start);
    if (++delayed === DELAY) {
      reduceRun(vector, width);
      delayed = 0;
    }
  }
  reduceRun(vector, width);
}

/**
 * Makes the vector that follows the `rank` rows of a basis its next row. Returns the leading entry
 * that it was divided by, or 0 if it depends on the basis.
 */
export function extendBasis(
  basis: Address,
  pivots: Address,
  rank: Int,
  width: Int,
  factors: Address,
): number {
  const vector = basis + 8 * rank * width;
  eliminate(vector, basis, pivots, rank, width, factors);
  for (let j = 0; j < width; j++) {
    const leading = read(vector + 8 * j);
    if (leading === 0) continue;
    scaleRun(vector + 8 * j, vector + 8 * j, invertResidue(leading), width - j);
    write(pivots + 8 * rank, j);
    return leading;
  }
  return 0;
}

/**
 * The characteristic polynomial χₖ₊₁ of a leading block of a Hessenberg matrix H, from column k of
 * H, the entries below its diagonal, and χ₀, …, χₖ in the rows of a table that starts as zeros:
 * χₖ₊₁ = s·χₖ − Σᵢ H[i, k]·H[i+1, i]⋯H[k, k−1]·χᵢ.
 */
export function nextHessenbergPolynomial(
  table: Address,
  width: Int,
  k: Int,
  column: Address,
  subdiagonal: Address,
): void {
  const next = table + 8 * (k + 1) * width;
  addMultiple(next + 8, next - 8 * width, 1, k + 1);
  let chain: number = -1;
  for (let i = k; i >= 0 && chain !== 0; i--) {
    addMultiple(next, table + 8 * i * width, multiplyResidues(chain, read(column + 8 * i)), i + 1);
    if (i % DELAY === 0) reduceRun(next, k + 2);
    if (i > 0) chain = multiplyResidues(chain, read(subdiagonal + 8 * (i - 1)));
  }
  reduceRun(next, k + 2);
}

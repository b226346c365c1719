import { sum } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { normalize, type Dense } from '../dense/dense.js';

/** The exponents for `rescale`: entry (i, j) is multiplied by 2^(columns[j] − rows[i]). */
export interface Scaling {
  readonly rows: number[];
  readonly columns: number[];
}

/** A sweep that changes no squared norm by more than this factor is the last. */
const SETTLED = 1.25;
/** The iteration converges slowly for a triangular pattern, and any sweep is a valid scaling. */
const MOST_SWEEPS = 200;

/**
 * Powers of 2 for the rows and the columns of square matrices, which give all lines of Σ |M|²/‖M‖²
 * the same sum. For a pencil that is the balancing of Lemonnier and Van Dooren (2006).
 */
export function equilibrate(matrices: readonly Dense[], context: Context): Scaling {
  const size = matrices[0].rows;
  const squares = matrices.map((M) => {
    const copy = M.copy();
    normalize(copy);
    return copy.moduli().map((x) => x * x);
  });
  const [rows, columns] = [0, 1].map(() => new Float64Array(size).fill(1));
  for (let sweep = 0, change = Infinity; change > SETTLED && sweep < MOST_SWEEPS; sweep++) {
    poll(context, 'balancing sweeps', sweep);
    change = Math.max(
      equalize(squares, rows, columns, size, 1),
      equalize(squares, columns, rows, 1, size),
    );
  }
  const exponent = (square: number): number => Math.round(Math.log2(square) / 2);
  return { rows: Array.from(rows, (r) => -exponent(r)), columns: Array.from(columns, exponent) };
}

/** Sets the factors of one kind of lines so that their sums are equal. Returns the largest change. */
function equalize(
  squares: readonly Float64Array[],
  factors: Float64Array,
  others: Float64Array,
  lineStep: number,
  entryStep: number,
): number {
  const size = factors.length;
  const shares = new Float64Array(size);
  const used = squares.flatMap((M) => {
    const sums = Array.from(factors, (factor, i) => {
      let total = 0;
      for (let j = 0; j < size; j++) total += M[i * lineStep + j * entryStep] * others[j];
      return factor * total;
    });
    return sum(sums) > 0 ? [{ sums, mean: sum(sums) / size }] : [];
  });
  for (const { sums, mean } of used) sums.forEach((x, i) => (shares[i] += x / mean / used.length));

  // The factors keep their product, so that none drifts out of range.
  const lines = Array.from(shares).filter((share) => share > 0);
  const typical = Math.exp(sum(lines.map(Math.log)) / lines.length);
  let change = 1;
  shares.forEach((share, i) => {
    const factor = (factors[i] * typical) / share;
    if (!(factor > 0 && factor < Infinity)) return;
    change = Math.max(change, share / typical, typical / share);
    factors[i] = factor;
  });
  return change;
}

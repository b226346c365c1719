import { finiteNorm, type Dense } from '../floating/dense.js';
import { rankTolerance } from '../floating/rank-rule.js';
import { poll, type Context } from '../runtime/context.js';
import { sum } from '../runtime/sequences.js';

/** A block of data. Entry (i, j) is to be multiplied by 2^(x[column + j] − x[row + i] + power·t). */
export interface Layer {
  readonly matrix: Dense;
  readonly row: number;
  readonly column: number;
  readonly power: number;
  /** Whether even its largest entry may be noise. */
  readonly doubtful?: boolean;
}

/** The x and the t of the layers. */
export interface Exponents {
  readonly units: number[];
  readonly time: number;
}

/** One equation log + x[column] − x[row] + power·t = 0 for each nonzero entry. */
interface Equations {
  readonly count: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly powers: Int32Array;
  readonly logs: Float64Array;
  readonly weights: Float64Array;
}

/** The weight of an entry that may be noise. It counts only where nothing else sets a unit. */
const FAINT = 1e-6;

/**
 * The units in which the logarithms of the nonzero entries are least in the mean square (Curtis
 * and Reid 1972, Ward 1981). Other units only shift x and t, so the scaled data stays the same.
 *
 * An entry below the tolerance beside the largest of its layer may be noise, which must not be
 * scaled up. It gets its full weight only if the units of the others bring it back into range.
 */
export function fitExponents(layers: readonly Layer[], count: number, context: Context): Exponents {
  const cutoff = Math.log2(rankTolerance(count, context));
  const equations = collect(layers, cutoff);
  let x = solve(equations, count, context);
  let restored = false;
  const { weights, logs } = equations;
  for (let k = weights.indexOf(FAINT); k >= 0; k = weights.indexOf(FAINT, k + 1)) {
    if (logs[k] + change(equations, x, k) < 0.75 * cutoff) continue;
    weights[k] = 1;
    restored = true;
  }
  if (restored) x = solve(equations, count, context);
  return { units: Array.from(x.subarray(0, count)), time: x[count] };
}

function collect(layers: readonly Layer[], cutoff: number): Equations {
  const most = sum(layers.map(({ matrix }) => matrix.rows * matrix.columns));
  const [rows, columns, powers] = [0, 0, 0].map(() => new Int32Array(most));
  const [logs, weights] = [0, 0].map(() => new Float64Array(most));
  let count = 0;
  for (const { matrix, row, column, power, doubtful } of layers) {
    const noise = doubtful ? Infinity : Math.log2(finiteNorm(matrix)) + cutoff;
    for (let i = 0; i < matrix.rows; i++) {
      for (let j = 0; j < matrix.columns; j++) {
        const size = matrix.abs(i, j);
        if (size === 0) continue;
        rows[count] = row + i;
        columns[count] = column + j;
        powers[count] = power;
        logs[count] = Math.log2(size);
        weights[count] = logs[count] > noise ? 1 : FAINT;
        count++;
      }
    }
  }
  return { count, rows, columns, powers, logs, weights };
}

function change({ rows, columns, powers }: Equations, x: Float64Array, k: number): number {
  return x[columns[k]] - x[rows[k]] + powers[k] * x[x.length - 1];
}

/** The gradient at x of half the weighted sum of squares, in which the logs count `share` times. */
function gradient(equations: Equations, x: Float64Array, share: number): Float64Array {
  const { count, rows, columns, powers, logs, weights } = equations;
  const result = new Float64Array(x.length);
  let time = 0;
  for (let k = 0; k < count; k++) {
    const term = weights[k] * (share * logs[k] + change(equations, x, k));
    result[columns[k]] += term;
    result[rows[k]] -= term;
    time += powers[k] * term;
  }
  result[x.length - 1] = time;
  return result;
}

/** Conjugate gradients on the normal equations, preconditioned by their diagonal. t comes last. */
function solve(equations: Equations, unknowns: number, context: Context): Float64Array {
  const { count, rows, columns, powers, weights } = equations;
  const diagonal = new Float64Array(unknowns + 1).fill(FAINT);
  for (let k = 0; k < count; k++) {
    diagonal[rows[k]] += weights[k];
    diagonal[columns[k]] += weights[k];
    diagonal[unknowns] += weights[k] * powers[k] * powers[k];
  }
  const goal = weights.includes(FAINT) ? FAINT ** 2 * 1e-4 : 1e-4;
  const x = new Float64Array(unknowns + 1);
  const direction = new Float64Array(unknowns + 1);
  const residual = gradient(equations, x, 1);
  for (let step = 0, previous = Infinity; step < 4 * unknowns + 20; step++) {
    poll(context, 'balancing steps', step);
    const energy = residual.reduce((total, r, k) => total + (r * r) / diagonal[k], 0);
    if (energy < goal) break;
    direction.forEach(
      (d, k) => (direction[k] = (energy / previous) * d - residual[k] / diagonal[k]),
    );
    const image = gradient(equations, direction, 0);
    const curvature = image.reduce((total, value, k) => total + value * direction[k], 0);
    if (!(curvature > 0)) break;
    for (let k = 0; k <= unknowns; k++) {
      x[k] += (energy / curvature) * direction[k];
      residual[k] += (energy / curvature) * image[k];
    }
    previous = energy;
  }
  return x;
}

/** A fresh matrix whose entry (i, j) is that of M times 2^(columns[j] − rows[i] + shift). */
export function rescale(
  M: Dense,
  rows: readonly number[],
  columns: readonly number[],
  shift = 0,
): Dense {
  const result = M.copy();
  const { re, im } = result;
  // Two factors of half the exponent each stay in range wherever the result does.
  const columnFactors = columns.map((exponent) => 2 ** Math.trunc(exponent / 2));
  const columnRests = columns.map((exponent) => 2 ** (exponent - Math.trunc(exponent / 2)));
  for (let i = 0; i < M.rows; i++) {
    const half = Math.trunc((shift - rows[i]) / 2);
    const [factor, rest] = [2 ** half, 2 ** (shift - rows[i] - half)];
    for (let j = 0, k = i * M.columns; j < M.columns; j++, k++) {
      if (re[k] !== 0) re[k] = re[k] * (factor * columnFactors[j]) * (rest * columnRests[j]);
      if (im && im[k] !== 0) im[k] = im[k] * (factor * columnFactors[j]) * (rest * columnRests[j]);
    }
  }
  return result;
}

/** The exponent of the power of 2 that is nearest to a norm; 0 for a norm of 0. */
export function exponentOf(norm: number): number {
  return norm > 0 ? Math.round(Math.log2(norm)) : 0;
}

export function negated(exponents: readonly number[]): number[] {
  return exponents.map((exponent) => -exponent);
}

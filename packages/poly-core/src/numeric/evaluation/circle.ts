import { maximum, range, sum, tabulate } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom, type Random } from '../../base/runtime/random.js';
import { Dense, joinBlocks, modulus } from '../dense/dense.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { determinantOfLu, factorLu, solveLu, type Lu } from '../orthogonal/lu.js';
import { complexes } from '../scalars/arithmetic.js';
import { fourierTransform, onUnitCircle } from './fft.js';

/** A polynomial as one circle shows it. Its coefficient k is 2^(exponent − k·radius)·values[k]. */
export interface Estimate {
  /** A row. */
  readonly values: Dense;
  /** How far the values move when the data moves by its own size, to first order. */
  readonly sensitivity: number;
  readonly exponent: number;
}

/** The circle is turned by this angle, so that its points avoid the roots that people type. */
const TURN = 0.6180339887498949;

/**
 * det A, and then the entries of adj(A)·B, from their values at `count` points of modulus
 * 2^radius. `coefficients` are those of [A, B]. It is `null` if A is exactly singular at a point.
 */
export function interpolateOnCircle(
  coefficients: readonly Dense[],
  radius: number,
  count: number,
  context: Context,
): Estimate[] | null {
  const { rows: size, columns: width } = coefficients[0];
  const { samples, sizes, rows, columns } = sample(coefficients, radius, count, context);
  const results = Dense.zeros(1 + size * (width - size), count, true);
  const sensitivities = new Array<number>(results.rows).fill(0);
  const random = seededRandom(context);
  for (let point = 0; point < count; point++) {
    poll(context, 'points', point, count);
    const M = new Dense(size, width, samples.columnBlock(point, point + 1).copy().planes);
    const solution = solveAtPoint(M, sizes, random, context);
    if (!solution) return null;
    results.columnBlock(point, point + 1).assign(solution.values);
    sensitivities.forEach(
      (most, k) => (sensitivities[k] = Math.max(most, solution.changes.abs(k, 0))),
    );
  }
  transformRows(results, false, context);
  for (let k = 0; k < count; k++) {
    const { re, im } = onUnitCircle(-TURN * k);
    results.columnBlock(k, k + 1).scale(re / count, im / count);
  }
  const exponent = sum(rows) + sum(columns.slice(0, size));
  const exponents = range(size).flatMap((i) => columns.slice(size).map((own) => own - columns[i]));
  return [0, ...exponents].map((own, k) => ({
    values: results.rowBlock(k, k + 1),
    sensitivity: sensitivities[k],
    exponent: exponent + own,
  }));
}

/**
 * The values on the circle, one row for each entry, and the sums of the moduli of their terms.
 * Entry (i, j) is divided by 2^(rows[i] + columns[j]), which keeps all within the range of doubles.
 */
function sample(
  coefficients: readonly Dense[],
  radius: number,
  count: number,
  context: Context,
): { samples: Dense; sizes: Dense; rows: number[]; columns: number[] } {
  const { rows: size, columns: width } = coefficients[0];
  const levels = tabulate(size, (i) =>
    tabulate(width, (j) =>
      maximum(coefficients.map((M, k) => Math.log2(M.abs(i, j)) + k * radius)),
    ),
  );
  const largest = (logs: number[]): number =>
    logs.some(Number.isFinite) ? Math.round(maximum(logs)) : 0;
  const rows = levels.map((row) => largest(row.slice(0, size)));
  const columns = tabulate(width, (j) => largest(levels.map((row, i) => row[j] - rows[i])));

  const samples = Dense.zeros(size * width, count, true);
  const sizes = Dense.zeros(size, width, false);
  coefficients.forEach((M, k) => {
    const turn = onUnitCircle(TURN * k);
    for (let entry = 0; entry < size * width; entry++) {
      const [i, j] = [Math.floor(entry / width), entry % width];
      if (M.abs(i, j) === 0) continue;
      const factor = complexes.fromNumber(2 ** (k * radius - rows[i] - columns[j]));
      const { re, im } = complexes.mul(complexes.mul(M.get(i, j), factor), turn);
      samples.set(entry, k, re, im);
      sizes.re[entry] += modulus(re, im);
    }
  });
  transformRows(samples, true, context);
  return { samples, sizes, rows, columns };
}

/** Takes each row from coefficients to values at the roots of unity, or back but for a factor. */
function transformRows(M: Dense, toValues: boolean, context: Context): void {
  const transform = fourierTransform(M.columns);
  for (let i = 0; i < M.rows; i++) {
    poll(context, 'Fourier transforms', i, M.rows);
    const [re, im] = [M.re, M.im as Float64Array].map((plane) =>
      plane.subarray(M.at(i, 0), M.at(i + 1, 0)),
    );
    if (toValues) transform(im, re);
    else transform(re, im);
  }
}

/**
 * The column of det A and the entries of adj(A)·B, for M = [A, B]; and its derivative along a random
 * change [δA, δB] of the given sizes: δdet = det·tr(A⁻¹·δA) and δX = A⁻¹·(δB − δA·X).
 */
function solveAtPoint(
  M: Dense,
  sizes: Dense,
  random: Random,
  context: Context,
): { values: Dense; changes: Dense } | null {
  const size = M.rows;
  const lu = factorLu(M.columnBlock(0, size), context);
  if (!lu) return null;
  const determinant = determinantOfLu(lu);
  const X = solveLu(lu, M.columnBlock(size), context);

  const bounds = sizes.copy();
  bounds.columnBlock(0, size).add(eliminationSizes(lu));
  const direction = Dense.zeros(size, M.columns, true);
  bounds.re.forEach((bound, k) => {
    const { re, im } = onUnitCircle(2 * Math.PI * random.uniform());
    direction.set(0, k, bound * re, bound * im);
  });
  const Y = solveLu(lu, direction, context);
  const trace = range(size).reduce((total, k) => complexes.add(total, Y.get(k, k)), complexes.zero);
  const change = X.copy().scale(trace.re, trace.im).add(Y.columnBlock(size));
  addProduct(change, Y.columnBlock(0, size), X, -1);

  const stack = (first: typeof trace, rest: Dense): Dense =>
    joinBlocks([
      [Dense.zeros(1, 1, true).shift(first)],
      [new Dense(rest.rows * rest.columns, 1, rest.planes)],
    ]).scale(determinant.re, determinant.im);
  return { values: stack(complexes.one, X), changes: stack(trace, change) };
}

/** |L|·|U| in the order of the rows of A. Elimination errs in proportion to it. */
function eliminationSizes({ factors, order }: Lu): Dense {
  const size = factors.rows;
  const [L, U] = [Dense.zeros(size, size, false), Dense.zeros(size, size, false)];
  for (let i = 0; i < size; i++) {
    L.set(order[i], i, 1);
    for (let j = 0; j < i; j++) L.set(order[i], j, factors.abs(i, j));
    for (let j = i; j < size; j++) U.set(i, j, factors.abs(i, j));
  }
  return multiply(L, U);
}

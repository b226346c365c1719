import { zeroList, type Small } from './small.js';

/** Bounds on the moduli of the entries of a matrix, row after row. */
export interface Bound {
  readonly rows: number;
  readonly columns: number;
  readonly values: number[];
}

/** Bounds on a function of the frequency, and on its first two derivatives, over a band. */
export type Jet = readonly [value: Bound, slope: Bound, curvature: Bound];

export function moduli({ rows, columns, re, im }: Small): Bound {
  const values = zeroList(rows * columns);
  for (let at = 0; at < values.length; at++) values[at] = Math.sqrt(re[at] ** 2 + im[at] ** 2);
  return { rows, columns, values };
}

export function diagonal(entries: readonly number[]): Bound {
  const size = entries.length;
  const values = zeroList(size * size);
  entries.forEach((entry, k) => (values[k * size + k] = entry));
  return { rows: size, columns: size, values };
}

export function select(P: Bound, rows: readonly number[], columns: readonly number[]): Bound {
  const values = zeroList(rows.length * columns.length);
  let at = 0;
  for (const i of rows) for (const j of columns) values[at++] = P.values[i * P.columns + j];
  return { rows: rows.length, columns: columns.length, values };
}

/** Σ weightₖ·termₖ */
export function combine(weights: readonly number[], terms: readonly Bound[]): Bound {
  const { rows, columns } = terms[0];
  const values = zeroList(rows * columns);
  for (let k = 0; k < weights.length; k++) {
    for (let at = 0; at < values.length; at++) values[at] += weights[k] * terms[k].values[at];
  }
  return { rows, columns, values };
}

/** Adds a multiple of row k of the source to row i of the target. */
export function addMultiple(
  target: Bound,
  i: number,
  source: Bound,
  k: number,
  factor: number,
): void {
  if (factor === 0) return;
  const { columns, values } = target;
  for (let j = 0; j < columns; j++)
    values[i * columns + j] += factor * source.values[k * columns + j];
}

export function times(P: Bound, Q: Bound): Bound {
  const result = { rows: P.rows, columns: Q.columns, values: zeroList(P.rows * Q.columns) };
  for (let i = 0, at = 0; i < P.rows; i++) {
    for (let k = 0; k < P.columns; k++, at++) addMultiple(result, i, Q, k, P.values[at]);
  }
  return result;
}

/** The Frobenius norm, which bounds the largest singular value. */
export function normOf({ values }: Bound): number {
  return Math.sqrt(values.reduce((total, value) => total + value * value, 0));
}

/**
 * Whether the spectral radius is below a limit, which no change of units affects. It is just if
 * limit·I − P has positive pivots, and so is an M-matrix.
 */
export function hasRadiusBelow(P: Bound, limit: number): boolean {
  return eliminate(P, limit, { rows: P.rows, columns: 0, values: zeroList(0) }) !== undefined;
}

/** (I − P)⁻¹·Q, which bounds (I − X)⁻¹·Y for all |X| ≤ P and |Y| ≤ Q; none unless ρ(P) < 1. */
export function geometricSeries(P: Bound, Q: Bound): Bound | undefined {
  return eliminate(P, 1, Q);
}

/** (limit·I − P)⁻¹·Q. Only the pivots are differences, so all else keeps its digits. */
function eliminate(P: Bound, limit: number, Q: Bound): Bound | undefined {
  const size = P.rows;
  const M = { rows: size, columns: size, values: P.values.slice() };
  const X = { rows: size, columns: Q.columns, values: Q.values.slice() };
  for (let k = 0; k < size; k++) {
    const pivot = limit - M.values[k * size + k];
    if (!(pivot > 0)) return undefined;
    M.values[k * size + k] = 0;
    for (let j = 0; j < size; j++) M.values[k * size + j] /= pivot;
    for (let j = 0; j < X.columns; j++) X.values[k * X.columns + j] /= pivot;
    for (let i = 0; i < size; i++) {
      const factor = M.values[i * size + k];
      M.values[i * size + k] = 0;
      addMultiple(M, i, M, k, factor);
      addMultiple(X, i, X, k, factor);
    }
  }
  return X;
}

/** The product of two functions, by Leibniz's rule. */
export function jetProduct([f, f1, f2]: Jet, [g, g1, g2]: Jet): Jet {
  return [
    times(f, g),
    combine([1, 1], [times(f1, g), times(f, g1)]),
    combine([1, 2, 1], [times(f2, g), times(f1, g1), times(f, g2)]),
  ];
}

/** Z = N⁻¹, given a bound on Z itself: Z′ = −Z·N′·Z. */
export function jetInverse([, N1, N2]: Jet, Z: Bound): Jet {
  const Z1 = times(Z, times(N1, Z));
  return [Z, Z1, times(Z, combine([1, 2], [times(N2, Z), times(N1, Z1)]))];
}

export function selectJet(
  [f, f1, f2]: Jet,
  rows: readonly number[],
  columns: readonly number[],
): Jet {
  return [select(f, rows, columns), select(f1, rows, columns), select(f2, rows, columns)];
}

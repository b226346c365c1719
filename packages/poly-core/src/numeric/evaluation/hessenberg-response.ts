import type { Complex } from '../../algebra/fields/field.js';
import { Dense } from '../dense/dense.js';
import { adjointModel, selectStates, type DenseModel } from '../dense/dense-model.js';
import { range } from '../../base/arrays/sequences.js';

/** The value at a point, in a fresh matrix; `null` at an eigenvalue. */
export type DenseResponse = (point: Complex) => Dense | null;

/**
 * C·(zE − A)⁻¹·B + D for an upper Hessenberg pencil, at O(n²) a point (Laub 1981). With zE − A = L·U it
 * is (C·U⁻¹)·(L⁻¹·B) + D, and each row of U is used as soon as it is made, so that none is stored.
 */
export function hessenbergResponse(model: DenseModel, E?: Dense): DenseResponse {
  const { A, D } = model;
  if (D.rows <= D.columns) return eliminating(model, E);
  // Each output costs O(n²), and each input O(n). The adjoint, in reverse, is Hessenberg again.
  const reversed = range(A.rows).reverse();
  const dual = eliminating(
    selectStates(adjointModel(model), reversed),
    E?.adjoint().select(reversed, reversed),
  );
  return ({ re, im }) => dual({ re, im: -im })?.adjoint() ?? null;
}

function eliminating({ A, B, C, D }: DenseModel, E: Dense | undefined): DenseResponse {
  const [states, inputs, outputs] = [A.rows, B.columns, C.rows];
  const width = states + inputs;
  const source = Dense.zeros(states, width, true);
  source.columnBlock(0, states).assign(A).scale(-1);
  source.columnBlock(states).assign(B).scale(-1);
  const border = Dense.zeros(outputs, width, true);
  border.columnBlock(0, states).assign(C);
  border.columnBlock(states).assign(D);
  const [given, ofOutputs] = [source, border].map(rowsOf);
  const masses = E && rowsOf(E);
  const work = ofOutputs.map((row) => row.slice());
  const [first, second] = [new Float64Array(2 * width), new Float64Array(2 * width)];

  // The Schur complement of zE − A in [zE − A, −B; C, D], by elimination with row pivoting.
  return ({ re, im }) => {
    const load = (row: Float64Array, k: number): void => {
      row.set(given[k]);
      if (masses) return addMultiple(row, masses[k], k, re, im);
      row[2 * k] += re;
      row[2 * k + 1] += im;
    };
    work.forEach((row, i) => row.set(ofOutputs[i]));
    let [pivot, other] = [first, second];
    if (states > 0) load(pivot, 0);
    for (let k = 0; k < states; k++) {
      const hasNext = k + 1 < states;
      if (hasNext) load(other, k + 1);
      if (hasNext && sizeAt(other, k) > sizeAt(pivot, k)) [pivot, other] = [other, pivot];
      if (sizeAt(pivot, k) === 0) return null;
      if (hasNext) eliminate(other, pivot, k);
      for (const row of work) eliminate(row, pivot, k);
      [pivot, other] = [other, pivot];
    }
    const G = Dense.zeros(outputs, inputs, true);
    work.forEach((row, i) => {
      for (let j = 0; j < inputs; j++)
        G.set(i, j, row[2 * (states + j)], row[2 * (states + j) + 1]);
    });
    return G;
  };
}

/** Each row with its real and imaginary parts in turn. */
function rowsOf(M: Dense): Float64Array[] {
  const { re, im } = M;
  return range(M.rows).map((i) => {
    const row = new Float64Array(2 * M.columns);
    for (let j = 0, at = M.at(i, 0); j < M.columns; j++, at++) {
      row[2 * j] = re[at];
      row[2 * j + 1] = im ? im[at] : 0;
    }
    return row;
  });
}

function sizeAt(row: Float64Array, k: number): number {
  return Math.abs(row[2 * k]) + Math.abs(row[2 * k + 1]);
}

/** Subtracts the multiple of the pivot row that clears entry k, from the entries after it. */
function eliminate(row: Float64Array, pivot: Float64Array, k: number): void {
  if (sizeAt(row, k) === 0) return;
  const size = sizeAt(pivot, k);
  const c = pivot[2 * k] / size;
  const d = pivot[2 * k + 1] / size;
  const divisor = (c * c + d * d) * size;
  const a = (row[2 * k] * c + row[2 * k + 1] * d) / divisor;
  const b = (row[2 * k + 1] * c - row[2 * k] * d) / divisor;
  addMultiple(row, pivot, k + 1, -a, -b);
}

/** Adds a + b·i times another row, from the entry `first` on. */
function addMultiple(
  row: Float64Array,
  other: Float64Array,
  first: number,
  a: number,
  b: number,
): void {
  for (let j = 2 * first; j < other.length; j += 2) {
    const x = other[j];
    const y = other[j + 1];
    row[j] += a * x - b * y;
    row[j + 1] += a * y + b * x;
  }
}

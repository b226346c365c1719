import { range, sum } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { PackedMatrix } from '../lifting/packed.js';
import type { Address } from '../machine/machine.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { modulo, type Residues } from '../residues/modulo.js';
import type { ResidueWorkspace } from '../residues/workspace.js';

/** The size of the system A·v = 0. */
export interface Equations {
  readonly equations: number;
  readonly unknowns: number;
  /** The degree of A, plus one. */
  readonly terms: number;
}

/** The minimal basis in Popov form, with one vector in each row. */
export interface NullRows extends PackedMatrix {
  readonly pivots: number[];
  /** The residue of an integer that clears the denominators of the basis over `Q`. */
  readonly denominator: number;
}

/** The size of A, and its coefficients by column, then by power, then by row. */
export function equationsOf<T>(A: PolynomialMatrix<T>): { size: Equations; coefficients: T[] } {
  const size = { equations: A.rows, unknowns: A.columns, terms: Math.max(A.degree, 0) + 1 };
  const list = new Array<T>(A.rows * A.columns * size.terms).fill(A.field.zero);
  A.entries.forEach(({ coefficients }, k) => {
    const start = (k % A.columns) * size.terms * A.rows + Math.floor(k / A.columns);
    for (let power = 0; power < coefficients.length; power++) {
      list[start + power * A.rows] = coefficients[power];
    }
  });
  return { size, coefficients: list };
}

/**
 * The null space modulo p, from approximant bases of rising order (Beckermann and Labahn 1994). The
 * search ends with a proof that the basis is complete, so the rank need not be known.
 */
export function nullRowsModulo(
  p: number,
  size: Equations,
  residues: Residues,
  context: Context,
): NullRows {
  const { equations, unknowns, terms } = size;
  // This order is enough unless the minimal indices are uneven, or the rank is deficient.
  const evenIndex = unknowns > equations ? (equations * (terms - 1)) / (unknowns - equations) : 0;
  for (let orders = Math.ceil(evenIndex) + terms + 1; ; orders *= 2) {
    const found = modulo(p, (workspace) => {
      const { kernels } = workspace;
      const F = workspace.put(residues);
      const memory = workspace.zeros(kernels.approximantSize(unknowns, equations, terms, orders));
      kernels.startApproximants(memory, F, unknowns, equations, terms, orders);
      for (let order = 0; order < orders; order++) {
        poll(context, 'orders', order, orders);
        if (kernels.raiseOrder()) return readNullRows(workspace, unknowns);
      }
      return undefined;
    });
    if (found) return found;
  }
}

function readNullRows(workspace: ResidueWorkspace, columns: number): NullRows {
  const { kernels } = workspace;
  kernels.normalizeNullRows();
  const pivots = range(columns).filter((i) => kernels.annihilates(i));
  const terms = pivots.map((i) => kernels.degreeOf(i) + 1);
  const lengths = new Array<number>(pivots.length * columns);
  const count = sum(terms) * columns;
  const start = workspace.allocate(count);
  let target: Address = start;
  pivots.forEach((i, k) => {
    kernels.transposeBlock(target, 8 * terms[k], kernels.rowOf(i), 8 * columns, terms[k], columns);
    lengths.fill(terms[k], k * columns, (k + 1) * columns);
    target += 8 * terms[k] * columns;
  });
  const residues = workspace.take(start, count);
  const denominator = kernels.pivotProduct();
  return { rows: pivots.length, columns, lengths, residues, pivots, denominator };
}

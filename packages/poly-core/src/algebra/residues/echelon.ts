import { complement, range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Address } from '../machine/machine.js';
import { modulo, type Residues } from './modulo.js';
import type { ResidueMatrix } from './product.js';
import type { ResidueWorkspace } from './workspace.js';

/** A reduced row echelon form modulo a prime, without its identity part. */
export interface ResidueEchelon {
  /** The columns of the leading ones, ascending. */
  readonly pivots: number[];
  /** The entries of the nonzero rows in the other columns, row after row. */
  readonly free: Residues;
}

/** A triangular basis in the workspace, which grows by one row at a time. */
export class Basis {
  rank = 0;
  /** The coordinates, along the earlier rows, of the vector that was last offered. */
  readonly coordinates: Address;
  private readonly rows: Address;
  private readonly pivotRun: Address;

  constructor(
    private readonly workspace: ResidueWorkspace,
    private readonly width: number,
    mostRows: number = width,
  ) {
    const capacity = Math.min(width, mostRows) + 1;
    this.rows = workspace.allocate(capacity * width);
    this.pivotRun = workspace.allocate(capacity);
    this.coordinates = workspace.allocate(capacity);
  }

  row(i: number): Address {
    return this.rows + 8 * i * this.width;
  }

  pivot(i: number): number {
    return this.workspace.doubles[(this.pivotRun >> 3) + i] | 0;
  }

  /** The pivot of each row, in the order of the rows. */
  pivots(): number[] {
    return Array.from(this.workspace.view(this.pivotRun, this.rank), (pivot) => pivot | 0);
  }

  /** Adds what is new in a vector. Returns its coordinate along the new row, or 0 without one. */
  offer(vector: Address): number {
    const { workspace, rows, pivotRun, rank, width, coordinates } = this;
    workspace.copy(this.row(rank), vector, width);
    const leading = workspace.kernels.extendBasis(rows, pivotRun, rank, width, coordinates);
    if (leading !== 0) this.rank++;
    return leading;
  }

  /** Clears the rows at each other's pivots, and returns them in the order of those. */
  reduce(context: Context): ResidueEchelon {
    const { workspace, rank, width, pivotRun, coordinates } = this;
    const pivots = this.pivots();
    const others = complement(pivots, width);
    for (let i = rank - 2; i >= 0 && others.length > 0; i--) {
      poll(context, 'pivots', rank - i, rank);
      const later = pivotRun + 8 * (i + 1);
      const count = rank - i - 1;
      workspace.kernels.eliminate(this.row(i), this.row(i + 1), later, count, width, coordinates);
    }
    const order = range(rank).sort((i, j) => pivots[i] - pivots[j]);
    const free = new Float64Array(rank * others.length);
    const { doubles } = workspace;
    order.forEach((i, place) => {
      const [from, to] = [this.row(i) >> 3, place * others.length];
      for (let j = 0; j < others.length; j++) free[to + j] = doubles[from + others[j]];
    });
    return { pivots: order.map((i) => pivots[i]), free };
  }
}

/** The basis of the rows of A, and the value of `offer` for each row that it took to find it. */
function rowBasis(
  workspace: ResidueWorkspace,
  { rows, columns, entries }: ResidueMatrix,
  context: Context,
): { basis: Basis; leading: number[] } {
  const basis = new Basis(workspace, columns, rows);
  const given = workspace.put(entries);
  const leading: number[] = [];
  for (let i = 0; i < rows && basis.rank < columns; i++) {
    poll(context, 'pivots', i, rows);
    leading.push(basis.offer(given + 8 * i * columns));
  }
  return { basis, leading };
}

/** The reduced row echelon form modulo p. */
export function residueEchelon(A: ResidueMatrix, p: number, context: Context = {}): ResidueEchelon {
  return modulo(p, (workspace) => rowBasis(workspace, A, context).basis.reduce(context));
}

/** The first independent rows and the first independent columns modulo p, both ascending. */
export function residueRankProfile(
  A: ResidueMatrix,
  p: number,
  context: Context = {},
): { rows: number[]; columns: number[] } {
  return modulo(p, (workspace) => {
    const { basis, leading } = rowBasis(workspace, A, context);
    const rows = range(leading.length).filter((i) => leading[i] !== 0);
    return { rows, columns: basis.pivots().sort((a, b) => a - b) };
  });
}

/** The determinant modulo p, as a centred residue. */
export function residueDeterminant(A: ResidueMatrix, p: number, context: Context = {}): number {
  return modulo(p, (workspace) => {
    const { basis, leading } = rowBasis(workspace, A, context);
    if (basis.rank < A.rows) return 0;
    const sign = permutationSign(basis.pivots());
    return leading.reduce((a, b) => workspace.kernels.multiplyResidues(a, b), sign);
  });
}

/** Sorts the permutation by exchanges. */
function permutationSign(permutation: number[]): number {
  let sign = 1;
  for (let i = 0; i < permutation.length; i++) {
    for (let j = permutation[i]; j !== i; j = permutation[i]) {
      permutation[i] = permutation[j];
      permutation[j] = j;
      sign = -sign;
    }
  }
  return sign;
}

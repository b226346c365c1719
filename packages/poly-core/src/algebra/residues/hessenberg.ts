import { complement } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Address } from '../machine/machine.js';
import { Basis } from './echelon.js';
import { modulo, type Residues } from './modulo.js';
import { multiplyAt, type ResidueMatrix } from './product.js';
import type { ResidueWorkspace } from './workspace.js';

/** The powers of this fill the first vector, which is then seldom in an invariant subspace. */
const FIRST_VECTOR_BASE = 40507;

/** A basis u₀, u₁, … of rows in which v ↦ v·A has a Hessenberg matrix. */
export interface HessenbergForm {
  readonly basis: Basis;
  /** The coordinate of uₖ·A along uₖ₊₁. */
  readonly subdiagonal: Address;
  /** The characteristic polynomials χ₀, …, χₙ of the leading blocks, in rows of n + 1. */
  readonly table: Address;
  /** χₙ */
  readonly characteristic: Address;
  /** Whether the u₀·Aᵏ span the whole space. */
  readonly isCyclic: boolean;
}

/**
 * Arnoldi's process, with elimination in place of orthogonalization. Where a chain ends, the next
 * one starts from a unit vector.
 */
export function hessenbergForm(
  workspace: ResidueWorkspace,
  { rows: n, entries }: ResidueMatrix,
  context: Context,
): HessenbergForm {
  const { kernels } = workspace;
  const A = workspace.put(entries);
  const basis = new Basis(workspace, n);
  const vector = workspace.allocate(n + 1);
  const subdiagonal = workspace.allocate(n);
  const table = workspace.zeros((n + 1) * (n + 1));
  workspace.doubles[table >> 3] = 1;
  kernels.powersOf(vector, FIRST_VECTOR_BASE, n);
  basis.offer(vector);
  let isCyclic = true;
  for (let k = 0; k < n; k++) {
    if (k % 16 === 15) poll(context, 'Krylov vectors', k, n);
    if (basis.rank === k) {
      isCyclic = false;
      workspace.view(vector, n).fill(0)[complement(basis.pivots(), n)[0]] = 1;
      basis.offer(vector);
    }
    const zeros = basis.pivot(k);
    multiplyAt(workspace, vector, basis.row(k) + 8 * zeros, A + 8 * zeros * n, 1, n - zeros, n);
    workspace.doubles[(subdiagonal >> 3) + k] = basis.offer(vector);
    kernels.nextHessenbergPolynomial(table, n + 1, k, basis.coordinates, subdiagonal);
  }
  return { basis, subdiagonal, table, characteristic: table + 8 * n * (n + 1), isCyclic };
}

/** The coefficients of det(sI − A) modulo p, lowest power first. */
export function residueCharacteristicPolynomial(
  A: ResidueMatrix,
  p: number,
  context: Context = {},
): Residues {
  return modulo(p, (workspace) =>
    workspace.take(hessenbergForm(workspace, A, context).characteristic, A.rows + 1),
  );
}

/**
 * The first n Markov parameters from a cyclic form, with no further power of A. There
 * πₖ·uₖ = u₀·χₖ(A), where πₖ multiplies the first k entries of the subdiagonal. That writes C as
 * Σₜ xₜ·u₀·Aᵗ, and gives the rows μₜ = u₀·Aᵗ·B by substitution. Then C·Aᵏ·B = Σₜ xₜ·μₜ₊ₖ.
 */
export function cyclicMarkovAt(
  workspace: ResidueWorkspace,
  target: Address,
  { basis, subdiagonal, table }: HessenbergForm,
  B: ResidueMatrix,
  C: ResidueMatrix,
  context: Context,
): void {
  const { kernels } = workspace;
  const { rows: n, columns: inputs } = B;
  const products = workspace.allocate(n);
  const row = workspace.allocate(n + 1);
  kernels.runningProducts(products, subdiagonal, n);

  const moments = workspace.zeros(2 * n * inputs);
  multiplyAt(workspace, moments, basis.row(0), workspace.put(B.entries), n, n, inputs);
  kernels.scaleRows(moments, products, n, inputs);
  for (let t = 1; t < 2 * n - 1; t++) {
    // From μₙ on, χₙ(A) = 0 is the equation.
    const order = Math.min(t, n);
    if (t <= n) kernels.scaleRun(row, table + 8 * t * (n + 1), -1, t);
    const moment = moments + 8 * t * inputs;
    multiplyAt(workspace, moment, row, moment - 8 * order * inputs, 1, order, inputs, true);
  }

  const X = workspace.put(C.entries);
  kernels.invertRun(products, n, workspace.allocate(n + 32));
  for (let i = 0; i < C.rows; i++) {
    basis.offer(X + 8 * i * n);
    kernels.multiplyRuns(basis.coordinates, basis.coordinates, products, 0, n);
    multiplyAt(workspace, row, basis.coordinates, table, 1, n, n + 1);
    workspace.copy(X + 8 * i * n, row, n);
  }
  for (let k = 0; k < n; k++) {
    if (k % 16 === 15) poll(context, 'Markov parameters', k, n);
    const parameter = target + 8 * k * C.rows * inputs;
    multiplyAt(workspace, parameter, X, moments + 8 * k * inputs, C.rows, n, inputs);
  }
}

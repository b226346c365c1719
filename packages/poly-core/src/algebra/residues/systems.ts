import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Address } from '../machine/machine.js';
import { Basis, type ResidueEchelon } from './echelon.js';
import { cyclicMarkovAt, hessenbergForm } from './hessenberg.js';
import { modulo, type Residues } from './modulo.js';
import { multiplyAt, putTranspose, transposeAt, type ResidueMatrix } from './product.js';
import type { ResidueWorkspace } from './workspace.js';

/** A state-space model modulo a prime. */
export type ResidueModel = Readonly<Record<'A' | 'B' | 'C' | 'D', ResidueMatrix>>;

/** The span of [B, A·B, A²·B, …] modulo a prime, as the row space of an echelon form. */
export interface ResidueKrylovSpace extends ResidueEchelon {
  /** For each column bⱼ of B, how many of bⱼ, A·bⱼ, … are among the first independent columns. */
  readonly lengths: number[];
}

/** The controllable subspace of (A, B) modulo p. */
export function residueKrylovSpace(
  A: ResidueMatrix,
  B: ResidueMatrix,
  p: number,
  context: Context = {},
): ResidueKrylovSpace {
  const n = A.rows;
  return modulo(p, (workspace) => {
    const transpose = putTranspose(workspace, A);
    const block = putTranspose(workspace, B);
    const basis = new Basis(workspace, n);
    const lengths = new Array<number>(B.columns).fill(0);
    // A times a row of the basis adds to the span what the next power of its chain would.
    for (let chains = range(B.columns); chains.length > 0;) {
      const known = basis.rank;
      poll(context, 'Krylov vectors', known, n);
      chains = chains.filter((_, k) => basis.rank < n && basis.offer(block + 8 * k * n) !== 0);
      for (const chain of chains) lengths[chain]++;
      multiplyAt(workspace, block, basis.row(known), transpose, chains.length, n, n);
    }
    return { ...basis.reduce(context), lengths };
  });
}

/** The entries of C·B, C·A·B, …, `count` matrices in all, modulo p. */
export function residueMarkovParameters(
  model: Omit<ResidueModel, 'D'>,
  count: number,
  p: number,
  context: Context = {},
): Residues {
  return modulo(p, (workspace) => {
    const size = count * model.C.rows * model.B.columns;
    const parameters = workspace.allocate(size);
    markovAt(workspace, parameters, model, count, context);
    return workspace.take(parameters, size);
  });
}

/** Multiplies whichever of C and Bᵀ has fewer rows by the powers. */
function markovAt(
  workspace: ResidueWorkspace,
  target: Address,
  { A, B, C }: Omit<ResidueModel, 'D'>,
  count: number,
  context: Context,
): void {
  const n = A.rows;
  const dual = B.columns < C.rows;
  const [rows, columns] = dual ? [B.columns, C.rows] : [C.rows, B.columns];
  const step = dual ? putTranspose(workspace, A) : workspace.put(A.entries);
  const right = dual ? putTranspose(workspace, C) : workspace.put(B.entries);
  let block = dual ? putTranspose(workspace, B) : workspace.put(C.entries);
  let next = workspace.allocate(rows * n);
  const advance = productWith(workspace, step, n, rows);
  const { top } = workspace;
  for (let k = 0; k < count; k++) {
    if (k % 16 === 15) poll(context, 'Markov parameters', k, count);
    const parameter = target + 8 * k * rows * columns;
    multiplyAt(workspace, parameter, block, right, rows, n, columns);
    if (dual) {
      workspace.copy(parameter, transposeAt(workspace, parameter, rows, columns), rows * columns);
      workspace.top = top;
    }
    advance(next, block);
    const used = block;
    block = next;
    next = used;
  }
}

/** A product of two residues costs about as much on its own as this many in the dense kernel. */
const SPARSE_COST = 32;

/** target = source·M for a square M and a source of so many rows, entry by entry if M is sparse. */
function productWith(
  workspace: ResidueWorkspace,
  M: Address,
  n: number,
  rows: number,
): (target: Address, source: Address) => void {
  const entries = workspace.view(M, n * n);
  const nonzeros: { i: number; j: number; value: number }[] = [];
  for (let k = 0; k < n * n; k++) {
    if (entries[k] !== 0) nonzeros.push({ i: Math.floor(k / n), j: k % n, value: entries[k] });
    if (nonzeros.length * SPARSE_COST > n * n)
      return (target, source) => multiplyAt(workspace, target, source, M, rows, n, n);
  }
  const { kernels } = workspace;
  return (target, source) => {
    const [to, from] = [target, source].map((address) => workspace.view(address, rows * n));
    to.fill(0);
    for (let start = 0; start < rows * n; start += n) {
      for (const { i, j, value } of nonzeros)
        to[start + j] += kernels.multiplyResidues(from[start + i], value);
    }
    kernels.reduceRun(target, rows * n);
  };
}

/**
 * The transfer matrix N/χ modulo p, with χ = det(sI − A). For each power up to sⁿ it lists the
 * coefficient of χ and then those of N, the polynomial part of χ·(D + C·B/s + C·A·B/s² + …).
 */
export function residueTransfer(model: ResidueModel, p: number, context: Context = {}): Residues {
  const { A, B, C, D } = model;
  const length = A.rows + 1;
  const size = D.entries.length;
  return modulo(p, (workspace) => {
    const result = workspace.allocate(length * (1 + size));
    const series = workspace.allocate(length * size);
    const form = hessenbergForm(workspace, A, context);
    workspace.view(series, size).set(D.entries);
    if (form.isCyclic) cyclicMarkovAt(workspace, series + 8 * size, form, B, C, context);
    else markovAt(workspace, series + 8 * size, model, A.rows, context);
    for (let k = 0; k < length; k++) {
      const target = result + 8 * k * (1 + size);
      const coefficient = form.characteristic + 8 * k;
      workspace.doubles[target >> 3] = workspace.doubles[coefficient >> 3];
      multiplyAt(workspace, target + 8, coefficient, series, 1, length - k, size);
    }
    return workspace.take(result, length * (1 + size));
  });
}

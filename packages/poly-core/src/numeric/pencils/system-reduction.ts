import type { Complex } from '../../algebra/fields/field.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { systemMatrix, type DenseModel } from '../dense/dense-model.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { applyRight, reflectRow } from '../dense/reflection.js';
import { compressRows, transformColumns, transformRows } from '../orthogonal/compression.js';
import { pencilSpectrum, spectrum } from '../orthogonal/eigenvalues.js';
import { solveSquare } from '../orthogonal/lu.js';
import { estimatePencilSpectrum, estimateSpectrum, type Estimate } from '../roots/estimates.js';
import { complexes } from '../scalars/arithmetic.js';
import { separate } from '../staircase/separation.js';
import { repeat, type Pencil } from './deflation.js';

/** The data that the decisions are relative to. */
export interface Scale {
  readonly size: number;
  readonly norm: number;
}

export interface Pass {
  /** Its D has full row rank. */
  readonly model: DenseModel;
  readonly leftIndices: number[];
  readonly infiniteZeroOrders: number[];
  /** For one input and one output: the factor that the steps took out of the numerator. */
  readonly gain: Complex;
  /** The least singular value of a D that counted after a step had rounded the data. */
  readonly least: number;
}

/** Eliminating with D is allowed while it enlarges the data, and so its errors, by at most this. */
const HARMLESS_GROWTH = 100;

export function scaleOf(model: DenseModel): Scale {
  const M = systemMatrix(model);
  return { size: Math.max(M.rows, M.columns), norm: M.norm() };
}

/**
 * Makes the rank of D that of its rows. The outputs without feedthrough are zero along a zero
 * direction, so the states that they see are too, and the derivatives of these become new outputs.
 * `knownRank` is a rank that D has been found to have before.
 */
export function reduceOutputs(
  given: DenseModel,
  scale: Scale,
  context: Context,
  knownRank = 0,
): Pass {
  const [leftIndices, infiniteZeroOrders]: number[][] = [[], []];
  let [gain, least] = [complexes.one, Infinity];
  const model = inKernelMemory([given.A, given.B], (A, B): DenseModel => {
    let [C, D] = [given.C.copy(), given.D.copy()];
    for (let step = 0, rank = knownRank; ; step++) {
      poll(context, 'states of a system matrix', given.A.rows - A.rows, given.A.rows);
      const name = `step ${step + 1} of the reduction to the zeros`;
      const question = { ...scale, subject: `D in ${name}`, atLeast: rank };
      const W = compressRows(D, question, context);
      if (step > 1 && W.rank > rank) least = Math.min(least, W.least);
      if (step > 0) infiniteZeroOrders.push(...repeat(step, W.rank - rank));
      rank = W.rank;
      if (rank === D.rows) return { A: A.copy(), B: B.copy(), C, D };
      for (const M of [C, D]) transformRows(W, M);
      const silent = C.rowBlock(rank);
      [C, D] = [C.rowBlock(0, rank), D.rowBlock(0, rank)];

      const last = rank === D.columns && unobservableZeros({ A, B, C, D }, silent, scale, context);
      if (last) {
        leftIndices.push(...last.indices.map((index) => index + step));
        return last.model;
      }
      const V = compressRows(silent.adjoint(), { ...scale, subject: `C in ${name}` }, context);
      const seen = V.rank;
      leftIndices.push(...repeat(step, silent.rows - seen));
      for (const M of [A, B]) transformRows(V, M);
      for (const M of [A, C, silent]) transformColumns(M, V);
      gain = complexes.mul(gain, seen > 0 ? silent.get(0, 0) : complexes.zero);
      C = joinBlocks([[C.columnBlock(seen)], [A.block(0, seen, seen, A.rows)]]);
      D = joinBlocks([[D], [B.rowBlock(0, seen)]]);
      [A, B] = [A.block(seen, A.rows, seen, A.rows), B.rowBlock(seen)];
    }
  });
  return { model, leftIndices, infiniteZeroOrders, gain, least };
}

/**
 * Once D is invertible, the zeros are the modes of A − B·D⁻¹·C that the further outputs do not see.
 * `separate` finds them more surely than many more steps would.
 */
function unobservableZeros(
  model: DenseModel,
  outputs: Dense,
  { size, norm }: Scale,
  context: Context,
): { model: DenseModel; indices: number[] } | null {
  const F = zeroDynamics(model, norm, context);
  if (!F) return null;
  const zeros = (rows: number, columns: number): Dense => Dense.zeros(rows, columns, F.complex);
  const dual = { A: F.adjoint(), B: outputs.adjoint(), C: zeros(0, F.rows), D: zeros(0, 0) };
  const yardstick = {
    subject: 'observability in the zero dynamics',
    size,
    normOfA: Math.max(norm, F.norm()),
    normOfB: norm,
  };
  const { model: separated, order, indices } = separate(dual, yardstick, context);
  const A = separated.A.block(order, F.rows, order, F.rows).adjoint();
  const { D } = model;
  return { model: { A, B: zeros(A.rows, D.rows), C: zeros(D.rows, A.rows), D }, indices };
}

/** A − B·D⁻¹·C, or `null` if forming it would cost accuracy. */
function zeroDynamics({ A, B, C, D }: DenseModel, norm: number, context: Context): Dense | null {
  const K = solveSquare(D, C, context);
  if (!K || !(K.norm() * B.norm() <= HARMLESS_GROWTH * norm)) return null;
  return addProduct(A.copy(), B, K, -1);
}

/** The sorted zeros of a model whose D is invertible. */
export function regularZeros(model: DenseModel, context: Context): Complex[] {
  const F = zeroDynamics(model, model.A.norm(), context);
  if (F) return spectrum(F, context);
  const { A, E } = zeroPencil(model, context);
  return pencilSpectrum(A, E, context);
}

/** The same with error bounds, for a model that was deflated from data of the norm `sourceNorm`. */
export function estimateRegularZeros(
  model: DenseModel,
  sourceNorm: number,
  context: Context,
): Estimate[] {
  const F = zeroDynamics(model, model.A.norm(), context);
  if (F) {
    // An error in D, B or C reaches F through D⁻¹·C and B·D⁻¹.
    const { B, C, D } = model;
    const gains = [solveSquare(D, C, context), solveSquare(D.adjoint(), B.adjoint(), context)];
    const [right, left] = gains.map((gain) => Math.hypot(1, gain?.norm() ?? 0));
    return estimateSpectrum(F, sourceNorm * right * left, context);
  }
  const { A, E } = zeroPencil(model, context);
  return estimatePencilSpectrum(A, E, sourceNorm, context);
}

/** On the null space of [C, D] the system matrix is a square pencil with an invertible E. */
function zeroPencil(model: DenseModel, context: Context): Pencil {
  const { A, B, C, D } = model;
  const [order, ports] = [A.rows, D.rows];
  const M = joinBlocks([
    [D, C],
    [B, A],
    [Dense.zeros(order, ports, A.complex), Dense.identity(order, A.complex)],
  ]);
  for (let k = 0; k < ports; k++) {
    poll(context, 'reflections', k, ports);
    const H = reflectRow(M.block(k, k + 1, k, M.columns));
    applyRight(M.block(k + 1, M.rows, k, M.columns), H);
  }
  const pencil = M.block(ports, M.rows, ports, M.columns);
  return { A: pencil.rowBlock(0, order), E: pencil.rowBlock(order) };
}

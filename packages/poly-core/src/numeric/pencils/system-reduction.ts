import type { Complex } from '../../algebra/fields/field.js';
import { lazy } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { balance } from '../balancing/model.js';
import { Dense, joinBlocks } from '../dense/dense.js';
import { adjointModel, systemMatrix, type DenseModel } from '../dense/dense-model.js';
import { addProduct, inKernelMemory } from '../dense/kernels.js';
import { applyRight, reflectRow } from '../dense/reflection.js';
import { compressRows, transformColumns, transformRows } from '../orthogonal/compression.js';
import { pencilSpectrum, scaleValues, spectrum } from '../orthogonal/eigenvalues.js';
import { solveSquare } from '../orthogonal/lu.js';
import { ontoAxis } from '../ranks/noise.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { separate } from '../staircase/separation.js';
import { repeat } from './deflation.js';
import { sampledRank } from './normal-rank.js';
import type { SystemZeros } from './zeros.js';

/** The data that the decisions are relative to. */
interface Scale {
  readonly size: number;
  readonly norm: number;
}

interface Pass {
  /** Its D has full row rank. */
  readonly model: DenseModel;
  readonly leftIndices: number[];
  readonly infiniteZeroOrders: number[];
  /** For one input and one output: the factor that the steps took out of the numerator. */
  readonly gain: Complex;
  /** With the tolerance that the last step needed. */
  readonly context: Context;
}

/** What is known about the rank of D. */
interface Bounds {
  /** A rank that it has been found to have before. */
  readonly knownRank?: number;
  /** The rank of the transfer matrix, which it cannot pass. It is asked for only in doubt. */
  readonly normalRank?: () => number;
}

const NOISE_MARGIN = 100;
/** A singular value above this share of the norm is never taken for amplified noise. */
const MOST_NOISE = 1e-5;

/** Eliminating with D is allowed while it enlarges the data, and so its errors, by at most this. */
const HARMLESS_GROWTH = 100;

/**
 * Deflates the infinite and the singular part of the system matrix, as Emami-Naeini and Van Dooren
 * (1982) do. That leaves a model with the same finite zeros, whose D is invertible.
 */
export function modelZeros(given: DenseModel, context: Context): SystemZeros {
  const { model, exponents } = balance(given, context);
  const scale = scaleOf(model);
  const normalRank = lazy(() => sampledRank(balance(given, context).model, context));
  const first = reduceOutputs(model, scale, context, { normalRank });
  const rank = first.model.D.rows;
  const second =
    rank < model.D.columns
      ? reduceOutputs(adjointModel(first.model), scale, first.context, { knownRank: rank })
      : null;
  const regular = second ? adjointModel(second.model) : first.model;
  return {
    zeros: scaleValues(ontoAxis(regularZeros(regular, context), scale.size), 2 ** exponents.time),
    rank,
    infiniteZeroOrders: first.infiniteZeroOrders,
    leftIndices: first.leftIndices,
    rightIndices: second?.leftIndices ?? [],
  };
}

export function scaleOf(model: DenseModel): Scale {
  const M = systemMatrix(model);
  return { size: Math.max(M.rows, M.columns), norm: M.norm() };
}

/**
 * Makes the rank of D that of its rows. The outputs without feedthrough are zero along a zero
 * direction, so the states that they see are too, and the derivatives of these become new outputs.
 */
export function reduceOutputs(
  given: DenseModel,
  scale: Scale,
  initial: Context,
  { knownRank = 0, normalRank }: Bounds = {},
): Pass {
  const [leftIndices, infiniteZeroOrders]: number[][] = [[], []];
  let gain = complexes.one;
  let context = initial;
  const model = inKernelMemory([given.A, given.B], (A, B): DenseModel => {
    let [C, D] = [given.C.copy(), given.D.copy()];
    for (let step = 0, rank = knownRank; ; step++) {
      poll(context, 'states of a system matrix', given.A.rows - A.rows, given.A.rows);
      const name = `step ${step + 1} of the reduction to the zeros`;
      const question = { ...scale, subject: `D in ${name}`, atLeast: rank };
      let W = compressRows(D, question, context);
      while (
        step > 1 &&
        W.rank > rank &&
        isNearThreshold(W.least, scale, context) &&
        normalRank &&
        W.rank > normalRank()
      ) {
        // The steps have amplified the noise to this level, and the further ones must allow for it.
        context = { ...context, tolerance: (NOISE_MARGIN * W.least) / scale.norm };
        W = compressRows(D, question, context);
      }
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
  return { model, leftIndices, infiniteZeroOrders, gain, context };
}

function isNearThreshold(value: number, { size, norm }: Scale, context: Context): boolean {
  return value < norm * Math.min(NOISE_MARGIN ** 2 * rankTolerance(size, context), MOST_NOISE);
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
    subject: 'the zeros',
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

  // On the null space of [C, D] the system matrix is a square pencil with an invertible E.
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
  return pencilSpectrum(pencil.rowBlock(0, order), pencil.rowBlock(order), context);
}

import {
  completeModel,
  DenseMatrix,
  hasCapability,
  isStateSpace,
  lazy,
  markovParameters,
  minimalModel,
  normalRank,
  PolymatError,
  range,
  splitSystem,
  systemZeros,
  transferOf,
  type Context,
  type Matrix,
  type Model,
  type System,
} from '@polymat/poly-core';
import { estimateMatrix, withoutLeadingNoise } from '../floating/estimate-matrix.js';
import { estimateModel } from '../floating/estimate-model.js';
import type { Estimate, Outline } from '../floating/estimates.js';
import { byDoubling, remembered, seriesOf, type Series } from '../infinity/series.js';
import { sparseProduct } from '../infinity/sparse-product.js';

/** The series of a system over an exact field. Refuses an improper one with `not-proper`. */
export function expandExactly<T>(system: System<T>, context: Context): Series<T> {
  if (isStateSpace(system)) return expandExactModel(properModel(system, context), context);
  const G = transferOf(system, context);
  requireProper(G.degree, context);
  return { ...seriesOf(G), rankOf: (rows) => normalRank(G.selectRows(rows), context) };
}

/** The same in `R` or `C`. A fraction goes by its model, since dividing it out would round. */
export function expandInDoubles<T>(system: System<T>, context: Context): Estimate<T> {
  if (system instanceof DenseMatrix || ('G' in system && !isStateSpace(system))) {
    const G = withoutLeadingNoise(transferOf(system, context), context);
    requireProper(G.degree, context);
    return estimateMatrix(G, (rows) => normalRank(G.selectRows(rows), context), context);
  }
  const model = properModel(system, context);
  const outline = outlineOf(model, (part) => systemZeros(part, context).rank, context);
  return estimateModel(model, outline, context);
}

/** The plant's own model if it came in state space without `E`, and else a minimal one. */
export function modelOf<T>(system: System<T>, context: Context): Model<T> {
  const hasOwnStates = isStateSpace(system) && !system.E;
  return hasOwnStates ? completeModel(system) : minimalModel(system, context);
}

function properModel<T>(system: System<T>, context: Context): Model<T> {
  const { proper, improper } = splitSystem(system, context);
  requireProper(improper.degree, context);
  return proper;
}

function requireProper(growth: number, { variable = 's' }: Context): void {
  if (growth <= 0) return;
  const message = `The plant must be proper, but it grows like ${variable}^${growth}.`;
  throw new PolymatError('not-proper', message);
}

/** The sizes of the series of a model, and the normal rank of some of its rows by a given method. */
function outlineOf<T>(
  { A, B, C, D }: Model<T>,
  rank: (part: Model<T>) => number,
  context: Context,
): Outline {
  const rankOf = (rows: readonly number[]): number => {
    const part = { A, B, C: C.selectRows(rows), D: D.selectRows(rows) };
    return part.C.isZero() ? normalRank(part.D, context) : rank(part);
  };
  return { rows: D.rows, columns: D.columns, order: A.rows, rankOf };
}

function expandExactModel<T>(model: Model<T>, context: Context): Series<T> {
  const { A, B, C, D } = model;
  const { field, rows: order } = A;
  const outline = outlineOf(
    model,
    (part) => normalRank(transferOf(part, context), context),
    context,
  );
  // Most plants need only these, and their outputs read few states, so most of A stays unread.
  const read = range(order).filter((j) => C.column(j).some((a) => !field.isZero(a)));
  const timesC = (M: Matrix<T>): Matrix<T> =>
    C.selectColumns(read).mul(M.selectRows(read), context);
  const early = [() => D, lazy(() => timesC(B)), lazy(() => timesC(A).mul(B, context))];
  const later = lazy(() => laterParameters(model, context));
  const term = (k: number): Matrix<T> => (k < early.length ? early[k]() : later()(k - 1));
  return { field, ...outline, term };
}

/** The kernels multiply residues about this many times faster than a loop over the entries does. */
const KERNEL_SPEEDUP = 32;

/** C·B, C·A·B, … Where numbers cannot grow, a sparse A is applied entry by entry. */
function laterParameters<T>(model: Model<T>, context: Context): (k: number) => Matrix<T> {
  const { A, B, C } = model;
  const { field, entries } = A;
  const filled = (): number => entries.reduce((count, a) => count + Number(!field.isZero(a)), 0);
  if (!hasCapability(field, 'prime') || KERNEL_SPEEDUP * filled() > entries.length)
    return byDoubling((count) => markovParameters(model, count, context));
  const [timesA, timesC] = [A, C].map(sparseProduct);
  let block = B;
  return remembered((k) => {
    if (k > 0) block = timesA(block);
    return timesC(block);
  });
}

import {
  byArithmetic,
  DenseMatrix,
  describeSystem,
  isStateSpace,
  lazy,
  markovParameters,
  minimalModel,
  normalRank,
  PolymatError,
  range,
  splitSystem,
  sum,
  systemZeros,
  transferOf,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
  type RationalMatrix,
  type System,
} from '@polymat/poly-core';
import {
  arithmeticOf,
  floatArithmetic,
  type Arithmetic,
  type Work,
} from '../arithmetic/arithmetic.js';
import { measureTransferMatrix, modelTerms } from './float-terms.js';
import { byDoubling, seriesOf, type Series } from './series.js';

/** A proper system, ready for questions about its behaviour at infinity. */
export interface Plant<T> {
  readonly system: System<T>;
  readonly arithmetic: Arithmetic<T>;
  readonly series: Series<Work>;
  /** Its own model if it came in state space without `E`, and else a minimal one. */
  readonly model: () => Model<T>;
}

type Expansion<T> = Pick<Plant<T>, 'arithmetic' | 'series'>;

/** Refuses an improper system with `not-proper`. */
export function plantOf<T>(system: System<T>, context: Context): Plant<T> {
  const { field } = describeSystem(system);
  const hasOwnStates = isStateSpace(system) && !system.E;
  const proper = lazy(() => properModel(system, context));
  const expand = byArithmetic(field, { exact: expandExactly<T>, floating: expandWithShadows<T> });
  const model = hasOwnStates ? proper : lazy(() => minimalModel(system, context));
  return { system, ...expand(system, proper, context), model };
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

function expandExactly<T>(
  system: System<T>,
  proper: () => Model<T>,
  context: Context,
): Expansion<T> {
  if (isStateSpace(system)) return expandExactModel(proper(), context);
  const G = transferOf(system, context);
  return { arithmetic: arithmeticOf(G.field, 0, context), series: expandMatrix(G, G, context) };
}

/** A fraction goes by its model, since dividing it out would round. */
function expandWithShadows<T>(
  system: System<T>,
  proper: () => Model<T>,
  context: Context,
): Expansion<T> {
  const isTransferMatrix =
    system instanceof DenseMatrix || ('G' in system && !isStateSpace(system));
  if (!isTransferMatrix) return expandFloatModel(proper(), context);
  const G = transferOf(system, context);
  const size = sum(G.entries.map(({ denominator }) => denominator.degree));
  const arithmetic = floatArithmetic(G.field as FloatField<T>, size, context);
  return { arithmetic, series: expandMatrix(G, measureTransferMatrix(G, arithmetic), context) };
}

/** `measured` is G in the working field. */
function expandMatrix<T>(
  G: RationalMatrix<T>,
  measured: RationalMatrix<Work>,
  context: Context,
): Series<Work> {
  requireProper(measured.degree, context);
  return { ...seriesOf(measured), rankOf: (rows) => normalRank(G.selectRows(rows), context) };
}

/** The sizes of the series of a model, and the normal rank of some of its rows by a given method. */
function outlineOf<T>(
  { A, B, C, D }: Model<T>,
  rank: (part: Model<T>) => number,
  context: Context,
): Omit<Series<Work>, 'field' | 'term'> {
  const rankOf = (rows: readonly number[]): number => {
    const part = { A, B, C: C.selectRows(rows), D: D.selectRows(rows) };
    return part.C.isZero() ? normalRank(part.D, context) : rank(part);
  };
  return { rows: D.rows, columns: D.columns, order: A.rows, rankOf };
}

function expandFloatModel<T>(model: Model<T>, context: Context): Expansion<T> {
  const { A, D } = model;
  const size = A.rows + Math.max(D.rows, D.columns);
  const arithmetic = floatArithmetic(A.field as FloatField<T>, size, context);
  const outline = outlineOf(model, (part) => systemZeros(part, context).rank, context);
  const term = modelTerms(model, arithmetic, context);
  return { arithmetic, series: { field: arithmetic.work, ...outline, term } };
}

function expandExactModel<T>(model: Model<T>, context: Context): Expansion<T> {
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
  const later = byDoubling((count) => markovParameters(model, count, context));
  const term = (k: number): Matrix<T> => (k < early.length ? early[k]() : later(k - 1));
  return {
    arithmetic: arithmeticOf(field, order, context),
    series: { field, ...outline, term },
  };
}

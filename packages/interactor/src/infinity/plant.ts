import {
  describeSystem,
  isFloatField,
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
  DenseMatrix,
  type Context,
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
  const isTransferMatrix =
    system instanceof DenseMatrix || ('G' in system && !isStateSpace(system));
  const hasOwnStates = isStateSpace(system) && !system.E;
  const proper = lazy(() => properModel(system, context));
  const expansion =
    isTransferMatrix || (field.exact && !isStateSpace(system))
      ? expandTransferMatrix(transferOf(system, context), context)
      : expandModel(proper(), context);
  const model = hasOwnStates ? proper : lazy(() => minimalModel(system, context));
  return { system, ...expansion, model };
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

function expandTransferMatrix<T>(G: RationalMatrix<T>, context: Context): Expansion<T> {
  const { field } = G;
  const rankOf = (rows: readonly number[]): number => normalRank(G.selectRows(rows), context);
  const size = sum(G.entries.map(({ denominator }) => denominator.degree));
  const floats = isFloatField(field) ? floatArithmetic(field, size, context) : undefined;
  const measured: RationalMatrix<Work> = floats ? measureTransferMatrix(G, floats) : G;
  requireProper(measured.degree, context);
  return {
    arithmetic: floats ?? arithmeticOf(field, size, context),
    series: { ...seriesOf(measured), rankOf },
  };
}

function expandModel<T>(model: Model<T>, context: Context): Expansion<T> {
  const { A, B, C, D } = model;
  const { field, rows: order } = A;
  const shape = { rows: D.rows, columns: D.columns, order };
  const rankOf = (rows: readonly number[]): number => {
    const part = { A, B, C: C.selectRows(rows), D: D.selectRows(rows) };
    if (part.C.isZero()) return normalRank(part.D, context);
    return field.exact
      ? normalRank(transferOf(part, context), context)
      : systemZeros(part, context).rank;
  };
  if (isFloatField(field)) {
    const arithmetic = floatArithmetic(field, order + Math.max(D.rows, D.columns), context);
    const term = modelTerms(model, arithmetic, context);
    return { arithmetic, series: { field: arithmetic.work, ...shape, term, rankOf } };
  }
  // Most plants need only these, and their outputs read few states, so most of A stays unread.
  const read = range(order).filter((j) => C.column(j).some((a) => !field.isZero(a)));
  const timesC = (M: Matrix<T>): Matrix<T> =>
    C.selectColumns(read).mul(M.selectRows(read), context);
  const early = [() => D, lazy(() => timesC(B)), lazy(() => timesC(A).mul(B, context))];
  const later = byDoubling((count) => markovParameters(model, count, context));
  const term = (k: number): Matrix<T> => (k < early.length ? early[k]() : later(k - 1));
  return {
    arithmetic: arithmeticOf(field, order, context),
    series: { field, ...shape, term, rankOf },
  };
}

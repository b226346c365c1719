import {
  byArithmetic,
  completeModel,
  determinant,
  isStateSpace,
  Matrix,
  minimalModel,
  normalRank,
  PolymatError,
  PolynomialMatrix,
  splitSystem,
  type Context,
  type Model,
  type Polynomial,
  type System,
} from '@polymat/poly-core';
import type { Ports } from './stations.js';

/** The model whose modes count: the given one with all its states, or else a minimal one. */
export function modelOf<T>(system: System<T>, context: Context): Model<T> {
  if (!isStateSpace(system)) return minimalModel(system, context);
  requireInvertibleE(system, context);
  return splitSystem(system, context).proper;
}

export function requireInvertibleE<T>(system: System<T>, context: Context): void {
  const E = isStateSpace(system) && completeModel(system).E;
  if (!E || E.isIdentity()) return;
  // The finite modes are counted on the balanced pencil, so no unit of a state decides.
  const rank = byArithmetic(E.field, {
    exact: () => normalRank(E, context),
    floating: () => splitSystem(system, context).proper.A.rows,
  })();
  if (rank < E.rows) {
    throw new PolymatError(
      'singular',
      'E must be invertible here. Reduce the model with realize first.',
    );
  }
}

/** The model between some of the inputs and outputs. */
export function subsystem<T>({ A, B, C, D }: Model<T>, { inputs, outputs }: Ports): Model<T> {
  return { A, B: B.selectColumns(inputs), C: C.selectRows(outputs), D: D.select(outputs, inputs) };
}

export function mapModel<T, U>(
  { A, B, C, D }: Model<T>,
  convert: (M: Matrix<T>) => Matrix<U>,
): Model<U> {
  return { A: convert(A), B: convert(B), C: convert(C), D: convert(D) };
}

/** [sI − A, −B; C, D] */
export function systemMatrix<T>({ A, B, C, D }: Model<T>): PolynomialMatrix<T> {
  const top = PolynomialMatrix.pencil(A).beside(PolynomialMatrix.of(B.neg()));
  return top.above(PolynomialMatrix.of(C.beside(D)));
}

/** det(sI − A) · det(U + V·G), the characteristic polynomial of the loop U·u = −V·y. */
export function loopDeterminant<T>(
  model: Model<T>,
  U: PolynomialMatrix<T>,
  V: PolynomialMatrix<T>,
  context: Context,
): Polynomial<T> {
  const { A, C, D } = model;
  const top = systemMatrix(model).sliceRows(0, A.rows);
  const bottom = V.mul(C, context).beside(U.add(V.mul(D, context)));
  return determinant(top.above(bottom), context);
}

/** The gain of the stations, with each free entry drawn. */
export function stationGain<T>(
  { D }: Model<T>,
  stations: readonly Ports[],
  draw: () => T,
): Matrix<T> {
  const K = Matrix.zeros(D.field, D.columns, D.rows).toArray();
  for (const { inputs, outputs } of stations) {
    for (const i of inputs) for (const j of outputs) K[i][j] = draw();
  }
  return Matrix.from(D.field, K, D.rows);
}

import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { transferOfFraction } from '../cramer/cramer.js';
import { choosePrimitive } from '../fields/engine.js';
import { solveLinear } from '../linear/solve.js';
import {
  numeratorOfFraction,
  type LeftFraction,
  type RightFraction,
} from '../matrices/fraction.js';
import { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../matrices/rational-matrix.js';
import { companionMatrix } from '../matrices/structured.js';
import type { Model } from './model.js';
import { transferOfModel } from './transfer.js';

/** G = proper + improper */
export interface SplitSystem<T> {
  /** A model without `E`. Its `D` is the constant term of G at infinity. */
  readonly proper: Model<T>;
  /** The terms in s, s², …; zero for a proper system. */
  readonly improper: PolynomialMatrix<T>;
}

/** A model as one without `E` and a polynomial. With an invertible `E` it keeps its states. */
export function splitModel<T>(model: Model<T>, context: Context): SplitSystem<T> {
  const { field, rows, columns } = model.D;
  const proper = withoutE(model, context);
  if (proper) return { proper, improper: PolynomialMatrix.zeros(field, rows, columns) };
  const generic: typeof splitModel<T> = () => splitMatrix(transferOfModel(model, context), context);
  return choosePrimitive(field, 'splitModel', { generic })(model, context);
}

export function splitMatrix<T>(G: RationalMatrix<T>, context: Context): SplitSystem<T> {
  return choosePrimitive(G.field, 'splitMatrix', { generic: splitByColumns<T> })(G, context);
}

export function splitFraction<T>(
  fraction: RightFraction<T> | LeftFraction<T>,
  context: Context,
): SplitSystem<T> {
  const { field } = numeratorOfFraction(fraction);
  const generic: typeof splitFraction<T> = () =>
    splitMatrix(transferOfFraction(fraction, context), context);
  return choosePrimitive(field, 'splitFraction', { generic })(fraction, context);
}

function withoutE<T>({ A, B, C, D, E }: Model<T>, context: Context): Model<T> | null {
  if (!E || E.isIdentity()) return { A, B, C, D };
  const divide = choosePrimitive(E.field, 'divideByMass', { generic: solveLinear<T> });
  const both = divide(E, A.beside(B), context);
  return both && { A: both.sliceColumns(0, A.rows), B: both.sliceColumns(A.rows), C, D };
}

function splitByColumns<T>(G: RationalMatrix<T>, context: Context): SplitSystem<T> {
  const polynomial = G.polynomialPart();
  const D = polynomial.coefficient(0);
  return {
    proper: { ...realizeByColumns(G.strictlyProperPart(), context), D },
    improper: polynomial.sub(PolynomialMatrix.of(D)),
  };
}

/** A controllable model of a strictly proper G, with one companion block for each column. */
function realizeByColumns<T>(G: RationalMatrix<T>, context: Context): Omit<Model<T>, 'D'> {
  const { field } = G;
  const { N, denominators } = G.transpose().clearRowDenominators(context);
  const order = sum(denominators.map(({ degree }) => degree));
  requireWithinLimit('dimension', order, `A model of ${order} states for this matrix`, context);
  const empty = Matrix.zeros(field, 0, 0);
  const inputs = denominators.map(({ degree }) =>
    Matrix.build(field, degree, 1, (i) => (i === degree - 1 ? field.one : field.zero)),
  );
  const outputs = denominators.map(({ degree }, j) =>
    Matrix.build(field, G.rows, degree, (i, k) => N.get(j, i).coefficient(k)),
  );
  return {
    A: empty.directSum(...denominators.map(companionMatrix)),
    B: empty.directSum(...inputs),
    C: Matrix.zeros(field, G.rows, 0).beside(...outputs),
  };
}

import { chooseEngine } from '../../algebra/fields/engine.js';
import { solveLinear } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../../algebra/matrices/rational-matrix.js';
import { companionMatrix } from '../../algebra/matrices/structured.js';
import { minimalPart } from '../../algebra/state-space/kalman.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { floatSplit } from '../../numeric/realizations/split.js';
import { divideByMass } from '../../numeric/realizations/standard-form.js';
import { completeModel, describeSystem, isStateSpace, type Model, type System } from './system.js';
import { transferOf } from './transfer.js';

/** G = proper + improper */
export interface SplitSystem<T> {
  /** A model without `E`. Its `D` is the constant term of G at infinity. */
  readonly proper: Model<T>;
  /** The terms in s, s², …; zero for a proper system. */
  readonly improper: PolynomialMatrix<T>;
}

/**
 * Any system as a state-space model and a polynomial. The model need not be minimal. One that is
 * given, with an invertible `E` or none, keeps its states.
 */
export function splitSystem<T>(system: System<T>, context: Context = {}): SplitSystem<T> {
  const { field, outputs, inputs } = describeSystem(system);
  const proper = isStateSpace(system) ? withoutE(completeModel(system), context) : null;
  if (proper) return { proper, improper: PolynomialMatrix.zeros(field, outputs, inputs) };
  return chooseEngine(field, { generic: splitByTransferMatrix<T>, float: floatSplit })(
    system,
    context,
  );
}

/** A minimal model of a system. Refuses an improper one with `not-proper`. */
export function minimalModel<T>(system: System<T>, context: Context = {}): Model<T> {
  const { proper, improper } = splitSystem(system, context);
  if (!improper.isZero()) {
    const growth = `${context.variable ?? 's'}^${improper.degree}`;
    throw new PolymatError('not-proper', `The system must be proper, but it grows like ${growth}.`);
  }
  return minimalPart(proper, context);
}

function withoutE<T>({ A, B, C, D, E }: Model<T>, context: Context): Model<T> | null {
  if (!E || E.isIdentity()) return { A, B, C, D };
  const divide = chooseEngine(E.field, { generic: solveLinear<T>, float: divideByMass });
  const both = divide(E, A.beside(B), context);
  return both && { A: both.sliceColumns(0, A.rows), B: both.sliceColumns(A.rows), C, D };
}

function splitByTransferMatrix<T>(system: System<T>, context: Context): SplitSystem<T> {
  const G = transferOf(system, context);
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

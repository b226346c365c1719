import {
  characteristicPolynomial,
  controllablePart,
  describeSystem,
  dualModel,
  eigenvalues,
  isFloatField,
  markovParameters,
  Matrix,
  maximum,
  minimalModel,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  RationalFunction,
  RationalMatrix,
  requireChoice,
  requireShape,
  transferOf,
  conjugate,
  type AnyMatrix,
  type Context,
  type Model,
  type System,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { cancellationWarnings } from '../fractions/cancellation.js';
import { splitFactors, type DoublyCoprime } from '../identity/blocks.js';
import { powerOfTwo } from '../precision/scaling.js';
import { aroundFeedthrough } from './loop.js';
import { nilpotentGain } from './nilpotent-gain.js';
import { requireStabilityRegion, stabilityOf } from './stability.js';

/** The options of `youla`. */
export interface YoulaOptions<T> {
  /** The proper and stable m × p parameter; 0 by default. */
  readonly Q?: AnyMatrix<T>;
  /** The stable real point at which all poles of the eight factors lie. */
  readonly pole?: T;
  /** `continuous` by default. */
  readonly time?: Time;
  readonly method?: 'auto';
}

/** Proper and stable factors that satisfy the identity of `bezout`. */
export interface YoulaResult<T> extends DoublyCoprime<RationalMatrix<T>> {
  /** (Xl − Q·Nl)⁻¹·(Yl + Q·Dl) */
  readonly K: RationalMatrix<T>;
  readonly warnings: Warning[];
}

/**
 * All controllers that stabilize a proper plant: each is the K of one stable Q. The factors come
 * from a state feedback F and an observer gain L of a minimal model.
 */
export function youla<T>(
  system: System<T>,
  { Q, pole, time = 'continuous', method = 'auto' }: YoulaOptions<T> = {},
  context: Context = {},
): YoulaResult<T> {
  requireChoice('time', time, ['continuous', 'discrete']);
  requireChoice('method', method, ['auto']);
  const { field, outputs, inputs } = describeSystem(system);
  requireStabilityRegion(field, 'The parametrization of stabilizing controllers');
  const plant = minimalModel(system, context);
  const parameter = modelOfParameter(Q ?? Matrix.zeros(field, inputs, outputs), plant, context);
  const point = pole ?? defaultPole(plant.A, time, context);
  if (!field.equals(point, conjugate(field, point))) {
    throw new PolymatError('bad-input', 'pole must be real.');
  }
  const warnings = [
    ...cancellationWarnings(system, plant.A.rows, time, context),
    ...requireStable('Q', characteristicPolynomial(parameter.A, context), time, context),
    ...requireStable('pole', Polynomial.linear(field, point), time, context),
  ];

  const { B, C, D } = plant;
  const shifted = { ...plant, A: plant.A.sub(Matrix.identity(field, B.rows).scale(point)) };
  const [feedback, observer] = [shifted, dualModel(shifted)].map((model) => {
    const { indices } = controllablePart(model, context);
    return { gain: nilpotentGain(model.A, model.B, indices, context), index: maximum(indices, 0) };
  });
  const [F, L] = [feedback.gain, observer.gain.transpose()];
  const triangular = (corner: Matrix<T>): Matrix<T> =>
    Matrix.identity(field, inputs)
      .beside(Matrix.zeros(field, inputs, outputs))
      .above(corner.beside(Matrix.identity(field, outputs)));
  const left = {
    A: shifted.A.sub(L.mul(C, context)),
    B: B.sub(L.mul(D, context)).beside(L),
    C: F.above(C.neg()),
    D: triangular(D.neg()),
  };
  const right = {
    A: shifted.A.sub(B.mul(F, context)),
    B: B.beside(L),
    C: F.neg().above(C.sub(D.mul(F, context))),
    D: triangular(D),
  };
  const factors = {
    left: transferAtPole(left, observer.index, point, context),
    right: transferAtPole(right, feedback.index, point, context),
  };
  const K = transferOf(observerController(plant, F, L, parameter, context), context);
  return { ...splitFactors(factors, inputs), K, warnings };
}

function modelOfParameter<T>(Q: AnyMatrix<T>, { D }: Model<T>, context: Context): Model<T> {
  requireShape('Q', Q, { rows: D.columns, columns: D.rows });
  if (!RationalMatrix.of(Q).isProper()) throw new PolymatError('not-proper', 'Q must be proper.');
  return minimalModel(Q, context);
}

/** 0 in discrete time. Otherwise −1, and in floating point minus the mean modulus of the poles. */
function defaultPole<T>(A: Matrix<T>, time: Time, context: Context): T {
  const { field } = A;
  if (time === 'discrete') return field.zero;
  if (!isFloatField(field)) return field.neg(field.one);
  const moduli = eigenvalues(A, context).map(({ re, im }) => Math.hypot(re, im));
  const nonzero = moduli.filter((modulus) => modulus > 1e-6 * maximum(moduli));
  const mean = nonzero.reduce((product, modulus) => product * modulus ** (1 / nonzero.length), 1);
  return field.fromNumber(-powerOfTwo(mean));
}

function requireStable<T>(name: string, p: Polynomial<T>, time: Time, context: Context): Warning[] {
  const stability = stabilityOf(p, time, context);
  if (stability === 'unstable') {
    throw new PolymatError('bad-input', `${name} must be stable in ${time} time.`);
  }
  const message = `K stabilizes the plant for those parameter values for which ${name} is stable.`;
  return stability === 'unknown' ? [{ code: 'stability-assumed', message }] : [];
}

/** D + C·((s − pole)·I − A)⁻¹·B for A^index = 0: a polynomial in 1/(s − pole). */
function transferAtPole<T>(
  model: Model<T>,
  index: number,
  pole: T,
  context: Context,
): RationalMatrix<T> {
  const { field } = model.D;
  const series = PolynomialMatrix.fromCoefficients([
    model.D,
    ...markovParameters(model, index, context),
  ]);
  const shift = Polynomial.linear(field, pole);
  return RationalMatrix.build(field, series.rows, series.columns, (i, j) => {
    const entry = series.get(i, j);
    const denominator = shift.pow(Math.max(entry.degree, 0));
    return RationalFunction.ofCoprime(entry.reverse().compose(shift), denominator);
  });
}

/** u = −F·x − Q·r, with the observer's state x and its output error r = y − C·x − D·u. */
function observerController<T>(
  { A, B, C, D }: Model<T>,
  F: Matrix<T>,
  L: Matrix<T>,
  Q: Model<T>,
  context: Context,
): Model<T> {
  const output = F.sub(Q.D.mul(C, context)).beside(Q.C);
  const injection = L.above(Q.B);
  const drive = B.above(Matrix.zeros(A.field, Q.A.rows, B.columns));
  const estimate = C.beside(Matrix.zeros(A.field, C.rows, Q.A.rows));
  const controller = aroundFeedthrough(
    {
      A: A.directSum(Q.A).sub(injection.mul(estimate, context)).sub(drive.mul(output, context)),
      B: injection.sub(drive.mul(Q.D, context)),
      C: output,
      D: Q.D,
    },
    D,
    context,
  );
  if (controller) return controller;
  throw new PolymatError('singular', 'I − Q·G is singular at infinity, so K would not be proper.');
}

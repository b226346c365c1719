import {
  characteristicPolynomial,
  conjugate,
  describeTimebase,
  dualModel,
  joinTimebases,
  Matrix,
  minimalModel,
  PolymatError,
  Polynomial,
  requireChoice,
  requireNoMisspeltOptions,
  requireShape,
  takeSystem,
  toScalar,
  toTransferMatrix,
  transferOf,
  type Context,
  type Model,
  type RationalMatrix,
  type ScalarLike,
  type SystemLike,
  type Time,
  type Timebase,
  type TimeOptions,
  type TransferMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { splitFactors, type DoublyCoprime } from '../identity/blocks.js';
import { cancellationWarnings } from '../modes/cancellation.js';
import { requireStabilityRegion, stabilityOf } from '../modes/stability.js';
import { aroundFeedthrough } from './loop.js';
import { stabilizer } from './stabilizer.js';

/** The options of `youla`. */
export interface YoulaOptions<T> extends TimeOptions {
  /** The proper and stable m × p parameter; 0 by default. */
  readonly Q?: TransferMatrixLike<T>;
  /**
   * The stable real point at which all poles of the eight factors lie. By default it is −1, or 0 in
   * discrete time; but `R` and `C` then take the poles of an optimal regulator and observer.
   */
  readonly pole?: ScalarLike<T>;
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
  given: SystemLike<T>,
  options: YoulaOptions<T> = {},
  context: Context = {},
): YoulaResult<T> {
  requireNoMisspeltOptions('youla', options, ['Q', 'pole', 'time', 'sampleTime', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const taken = takeSystem(given, options);
  const { field, outputs, inputs, time } = taken;
  requireStabilityRegion(field, 'The parametrization of stabilizing controllers');
  const plant = minimalModel(taken.system, context);
  const Q = toTransferMatrix(field, options.Q ?? Matrix.zeros(field, inputs, outputs), context);
  if ((options.time ?? options.sampleTime) === undefined) requireTimeOfPlant(Q, taken);
  const parameter = modelOfParameter(Q, plant, context);
  const pole = options.pole === undefined ? undefined : toScalar(field, options.pole, context);
  if (pole !== undefined && !field.equals(pole, conjugate(field, pole))) {
    throw new PolymatError('bad-input', 'pole must be real.');
  }
  const warnings = [
    ...cancellationWarnings(taken, plant.A.rows, context),
    ...requireStable('Q', characteristicPolynomial(parameter.A, context), time, context),
    ...(pole === undefined
      ? []
      : requireStable('pole', Polynomial.linear(field, pole), time, context)),
  ];

  const { A, B, C, D } = plant;
  const [feedback, observer] = [plant, dualModel(plant)].map((model) =>
    stabilizer(model, pole, time, context),
  );
  const [F, L] = [feedback.gain, observer.gain.transpose()];
  const triangular = (corner: Matrix<T>): Matrix<T> =>
    Matrix.identity(field, inputs)
      .beside(Matrix.zeros(field, inputs, outputs))
      .above(corner.beside(Matrix.identity(field, outputs)));
  const left = {
    A: A.sub(L.mul(C, context)),
    B: B.sub(L.mul(D, context)).beside(L),
    C: F.above(C.neg()),
    D: triangular(D.neg()),
  };
  const right = {
    A: A.sub(B.mul(F, context)),
    B: B.beside(L),
    C: F.neg().above(C.sub(D.mul(F, context))),
    D: triangular(D),
  };
  const factors = { left: observer.transferOf(left), right: feedback.transferOf(right) };
  const K = transferOf(observerController(plant, F, L, parameter, context), context);
  return taken.inTime({ ...splitFactors(factors, inputs), K, warnings });
}

/** A constant fits any time. */
function requireTimeOfPlant<T>(Q: RationalMatrix<T>, { time, sampleTime }: Timebase): void {
  const isConstant = Q.entries.every(({ denominator }) => denominator.degree === 0);
  const clash = isConstant ? undefined : joinTimebases({ time, sampleTime }, Q.timebase)?.clash;
  if (!clash) return;
  const [ofPlant, ofParameter] = [{ time, sampleTime }, clash].map(describeTimebase);
  const message = `The plant is in ${ofPlant}, and Q is in ${ofParameter}. They must agree.`;
  throw new PolymatError('bad-input', message);
}

function modelOfParameter<T>(Q: RationalMatrix<T>, { D }: Model<T>, context: Context): Model<T> {
  requireShape('Q', Q, { rows: D.columns, columns: D.rows });
  if (!Q.isProper()) throw new PolymatError('not-proper', 'Q must be proper.');
  return minimalModel(Q, context);
}

function requireStable<T>(name: string, p: Polynomial<T>, time: Time, context: Context): Warning[] {
  const stability = stabilityOf(p, time, context);
  if (stability === 'unstable') {
    throw new PolymatError('bad-input', `${name} must be stable in ${time} time.`);
  }
  const message = `K stabilizes the plant for those parameter values for which ${name} is stable.`;
  return stability === 'unknown' ? [{ code: 'stability-assumed', message }] : [];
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

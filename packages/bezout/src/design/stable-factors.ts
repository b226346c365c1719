import {
  degreeDecisions,
  dualModel,
  isFloatField,
  Matrix,
  PolymatError,
  transferOf,
  withReferee,
  type Context,
  type Decisions,
  type Model,
  type RationalMatrix,
  type Time,
} from '@polymat/poly-core';
import { splitFactors, type DoublyCoprime } from '../identity/blocks.js';
import { aroundFeedthrough } from './loop.js';
import {
  provenRegulator,
  stabilizerAtPole,
  stabilizerWithGain,
  type Stabilizer,
} from './stabilizer.js';

/** Minimal models of the plant and of Q. */
interface Models<T> {
  readonly plant: Model<T>;
  readonly parameter: Model<T>;
}

interface StableFactors<T> {
  readonly blocks: DoublyCoprime<RationalMatrix<T>>;
  readonly K: RationalMatrix<T>;
  readonly decisions: Decisions;
}

/**
 * In floating point a multiple pole takes large gains and scatters under rounding, so there it is
 * used only if it is asked for, or if Riccati's equation fails. The identities hold for any gains,
 * so the factors of rounded ones are formed exactly too.
 */
export function stableFactors<T>(
  models: Models<T>,
  pole: T | undefined,
  time: Time,
  context: Context,
): StableFactors<T> {
  const { plant } = models;
  const { field } = plant.A;
  const isFree = pole === undefined && isFloatField(field) && plant.A.rows > 0;
  const gains = isFree
    ? [plant, dualModel(plant)].flatMap((model) => provenRegulator(model, time, context) ?? [])
    : [];
  if (gains.length === 2) {
    const exact = (data: Models<T> & { gains: Matrix<T>[] }, inner: Context): StableFactors<T> =>
      assemble(
        data,
        data.gains.map((gain) => stabilizerWithGain(gain, inner)),
        inner,
      );
    return withReferee(field, { ...models, gains }, { exact }, context);
  }

  const point = Matrix.from(field, [
    [pole ?? (time === 'discrete' ? field.zero : field.neg(field.one))],
  ]);
  const atPole = (data: Models<T> & { point: Matrix<T> }, inner: Context): StableFactors<T> => {
    const sides = [data.plant, dualModel(data.plant)];
    return assemble(
      data,
      sides.map((model) => stabilizerAtPole(model, data.point.get(0, 0), inner)),
      inner,
    );
  };
  const decisions = (found: StableFactors<T>): Decisions => found.decisions;
  return withReferee(
    field,
    { ...models, point },
    { exact: atPole, floating: atPole, decisions },
    context,
  );
}

/** The factors of a state feedback F and an observer gain L. */
function assemble<T>(
  { plant, parameter }: Models<T>,
  [feedback, observer]: readonly Stabilizer<T>[],
  context: Context,
): StableFactors<T> {
  const { A, B, C, D } = plant;
  const { field, rows: outputs, columns: inputs } = D;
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
  return {
    blocks: splitFactors(factors, inputs),
    K: transferOf(observerController(plant, F, L, parameter, context), context),
    decisions: {
      ...degreeDecisions('controllability indices', feedback.indices ?? []),
      ...degreeDecisions('observability indices', observer.indices ?? []),
    },
  };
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

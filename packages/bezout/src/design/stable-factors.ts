import {
  degreeDecisions,
  dualModel,
  Matrix,
  transferOf,
  withReferee,
  type Context,
  type Decisions,
  type Model,
  type RationalMatrix,
  type Time,
} from '@polymat/poly-core';
import { splitFactors, type DoublyCoprime } from '../identity/blocks.js';
import { observerController } from './observer-controller.js';
import { centralGains } from './regulator.js';
import { beforeRounding, type Target } from './rounding.js';
import { stabilizerAtPole, stabilizerWithGain, type Stabilizer } from './stabilizer.js';

/** Minimal models of the plant and of Q. */
interface Models<T> {
  readonly plant: Model<T>;
  readonly parameter: Model<T>;
}

interface StableFactors<T> {
  readonly blocks: DoublyCoprime<RationalMatrix<T>>;
  readonly K: RationalMatrix<T>;
  readonly controller: Model<T>;
  readonly decisions: Decisions;
}

/**
 * A multiple pole takes large gains and scatters under rounding, so it is used only if it is asked
 * for, or if there are no `centralGains`. The identities hold for any gains,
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
  const isFree = pole === undefined && plant.A.rows > 0;
  const gains = isFree ? centralGains(plant, time, context) : null;
  if (gains) {
    const exact = (data: Models<T> & { gains: Matrix<T>[] }, inner: Context): StableFactors<T> =>
      assemble(
        data,
        data.gains.map((gain) => stabilizerWithGain(gain, inner)),
        { time, field },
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
      { time, field },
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
  target: Target,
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
  const controller = observerController(plant, F, L, parameter, context);
  return {
    blocks: splitFactors(factors, inputs),
    K: transferOf(controller, context),
    controller: beforeRounding(plant, controller, target, context),
    decisions: {
      ...degreeDecisions('controllability indices', feedback.indices ?? []),
      ...degreeDecisions('observability indices', observer.indices ?? []),
    },
  };
}

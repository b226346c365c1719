import {
  eigenvalues,
  Matrix,
  matrixExponential,
  maximum,
  poll,
  PolymatError,
  requireNoMisspeltOptions,
  takeSystem,
  toComplex,
  type Context,
  type FloatField,
  type Model,
  type SystemLike,
  type Time,
  type TimeOptions,
} from '@polymat/poly-core';
import { floatModel } from './float-model.js';
import { continuousPoints } from './time-scales.js';

/** The outputs after a unit step in each input, from rest. */
export interface StepResponse {
  /** Evenly spaced from 0: in seconds, or in samples if the time is discrete with no sample time. */
  readonly times: number[];
  /** `values[output][input][k]` belongs to `times[k]`. Of a complex system it is the real part. */
  readonly values: number[][][];
}

const FEWEST_POINTS = 400;
const MOST_POINTS = 2000;
const POINTS_PER_RADIAN = 3;

/**
 * The step response of a proper system with real or complex coefficients, until it has settled or
 * shows its growth. It steps by the exponential of A, which has no error of its own however stiff A is.
 */
export function stepResponse<T>(
  plant: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): StepResponse {
  requireNoMisspeltOptions('stepResponse', options, ['time', 'sampleTime']);
  const { system, time, sampleTime } = takeSystem(plant, options);
  const model = floatModel(system, context);
  if (!model) throw new PolymatError('not-proper', 'An improper system has no step response.');
  const { count, interval } = chooseGrid(model, time, context);
  const { A, B } = advance(model, interval, time, context);

  const values = model.D.toArray().map((row) => row.map((): number[] => []));
  let X = Matrix.zeros(A.field, B.rows, B.columns);
  for (let k = 0; k <= count; k++) {
    poll(context, 'steps', k, count);
    const Y = model.C.mul(X).add(model.D);
    values.forEach((row, i) =>
      row.forEach((list, j) => list.push(toComplex(A.field, Y.get(i, j)).re)),
    );
    X = A.mul(X).add(B);
  }
  const unit = interval * (sampleTime ?? 1);
  return { times: Array.from({ length: count + 1 }, (_, k) => k * unit), values };
}

/** Seven time constants of the slowest mode, or three of the fastest unstable one. */
function chooseGrid(
  { A }: Model<unknown>,
  time: Time,
  context: Context,
): { count: number; interval: number } {
  const poles = continuousPoints(eigenvalues(A, context), time);
  const growth = maximum(
    poles.map(({ re, im }) => (re > 1e-6 * Math.abs(im) ? re : 0)),
    0,
  );
  // A mode that hardly decays is followed for twenty periods.
  const lifetimes = poles.map(({ re, im }) => Math.min(7 / Math.abs(re), 125 / Math.abs(im)));
  const horizon = growth > 0 ? 3 / growth : maximum(lifetimes, 0) || 10;

  if (time === 'discrete') {
    const samples = Math.max(Math.ceil(horizon), growth > 0 ? 5 : A.rows + 10);
    const interval = Math.ceil(samples / MOST_POINTS);
    return { count: Math.ceil(samples / interval), interval };
  }
  const lasting = poles.filter(({ re }) => re * horizon > -100);
  const wanted =
    POINTS_PER_RADIAN *
    horizon *
    maximum(
      lasting.map(({ im }) => im),
      0,
    );
  const count = Math.min(Math.max(Math.ceil(wanted), FEWEST_POINTS), MOST_POINTS);
  return { count, interval: horizon / count };
}

/** x ↦ A·x + B over one interval: the first rows of exp([A, B; 0, 0]·h), or of [A, B; 0, I]ʰ. */
function advance(
  { A, B }: Model<unknown>,
  interval: number,
  time: Time,
  context: Context,
): Pick<Model<unknown>, 'A' | 'B'> {
  const field = A.field as FloatField<unknown>;
  const size = A.rows + B.columns;
  const held = Matrix.identity(field, size).sliceRows(A.rows);
  const step =
    time === 'discrete'
      ? matrixPower(A.beside(B).above(held), interval)
      : matrixExponential(
          A.beside(B).scale(field.fromNumber(interval)).above(held.scale(field.zero)),
          context,
        );
  const rows = step.sliceRows(0, A.rows);
  return { A: rows.sliceColumns(0, A.rows), B: rows.sliceColumns(A.rows) };
}

function matrixPower<T>(M: Matrix<T>, exponent: number): Matrix<T> {
  if (exponent === 1) return M;
  const half = matrixPower(M.mul(M), Math.floor(exponent / 2));
  return exponent % 2 === 0 ? half : half.mul(M);
}

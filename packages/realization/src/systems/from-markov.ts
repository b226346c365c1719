import {
  balanceModel,
  byArithmetic,
  checkResponseAmongModes,
  eigenvalues,
  frobeniusNorm,
  markovParameters,
  maximum,
  PolymatError,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { fitSequence, solveSequence } from '../sequences/fit-sequence.js';

type Method = 'essential' | 'ho-kalman';

/**
 * A minimal model from the first 2n Markov parameters of one with n states, which determine it.
 * Adukov and Fadeeva (2014), algorithm 4.
 */
export function realizeFromMarkov<T>(model: Model<T>, method: Method, context: Context): Model<T> {
  const realize = byArithmetic(model.A.field, { exact: solveTerms, floating: fitTerms });
  return realize(model, Math.max(2 * model.A.rows, 1), method, context);
}

function solveTerms<T>(model: Model<T>, count: number, method: Method, context: Context): Model<T> {
  const terms = markovParameters(model, count, context);
  return { ...solveSequence(terms, method, context).model, D: model.D };
}

function fitTerms<T>(model: Model<T>, count: number, method: Method, context: Context): Model<T> {
  const field = model.A.field as FloatField<T>;
  // In a unit of time in which the fastest mode is about 1, the terms neither grow nor vanish.
  const { model: balanced, inputs, outputs, time } = balanceModel(model, context);
  const speed = fastestSpeed(balanced, context);
  const slowed = { ...balanced, A: balanced.A.scale(field.fromNumber(1 / speed)) };
  const terms = markovParameters(slowed, count, context);
  const fit = fitSequence(field, terms, { method }, context).model;
  // An input or an output that is idle stays so.
  const unitOf = (line: Matrix<T>, unit: number): T => field.fromNumber(line.isZero() ? 0 : unit);
  const found = {
    A: fit.A.scale(field.fromNumber(speed * time)),
    B: fit.B.map((b, _, j) => field.mul(b, unitOf(model.B.selectColumns([j]), time / inputs[j]))),
    C: fit.C.map((c, i) => field.mul(c, unitOf(model.C.selectRows([i]), outputs[i]))),
    D: model.D,
  };
  if (!checkResponseAmongModes('', model, found, context).holds) {
    const message =
      `The method ${method} needs Markov parameters that show every mode in double precision, ` +
      'and these do not. Use the method kalman, or an exact field.';
    throw new PolymatError('assumption', message);
  }
  return found;
}

/** The spectral radius, unless that is lost in the rounding of a nearly nilpotent A. */
function fastestSpeed<T>({ A }: Model<T>, context: Context): number {
  const radius = maximum(
    eigenvalues(A, context).map(({ re, im }) => Math.hypot(re, im)),
    0,
  );
  const norm = frobeniusNorm(A);
  const isNilpotent = radius <= norm * (A.rows * Number.EPSILON) ** (1 / Math.min(A.rows, 3));
  return (isNilpotent ? norm : radius) || 1;
}

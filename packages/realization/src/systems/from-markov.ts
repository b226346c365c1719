import {
  balanceModel,
  markovParameters,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { fitSequence, solveSequence } from '../sequences/fit-sequence.js';
import { convertAccurately, type UnstableMethod } from './accurate.js';

type Method = 'essential' | 'ho-kalman';

/**
 * A minimal model from the first 2n Markov parameters of one with n states, which determine it.
 * Adukov and Fadeeva (2014), algorithm 4.
 */
export function realizeFromMarkov<T>(model: Model<T>, method: Method, context: Context): Model<T> {
  const conversion: UnstableMethod<T> = {
    name: `A model by the method ${method}`,
    exact: (given, inner) => solveTerms(given, method, inner),
    floating: (given, inner) => fitTerms(given, method, inner),
    effort: effortOfHankel(model.A.rows),
  };
  return convertAccurately(model, conversion, context);
}

/** The 2n Markov parameters have up to 2n times the digits of the model. */
export function effortOfHankel(order: number): number {
  return termsFor(order);
}

function termsFor(order: number): number {
  return Math.max(2 * order, 1);
}

function solveTerms<T>(model: Model<T>, method: Method, context: Context): Model<T> {
  const terms = markovParameters(model, termsFor(model.A.rows), context);
  return { ...solveSequence(terms, method, context).model, D: model.D };
}

/** In balanced units ‖A‖ is about 1, so the terms do not grow. */
function fitTerms<T>(model: Model<T>, method: Method, context: Context): Model<T> {
  const field = model.A.field as FloatField<T>;
  const { model: balanced, inputs, outputs, time } = balanceModel(model, context);
  const terms = markovParameters(balanced, termsFor(model.A.rows), context);
  const fit = fitSequence(field, terms, { method }, context).model;
  // An input or an output that is idle stays so.
  const unitOf = (line: Matrix<T>, unit: number): T => field.fromNumber(line.isZero() ? 0 : unit);
  return {
    A: fit.A.scale(field.fromNumber(time)),
    B: fit.B.map((b, _, j) => field.mul(b, unitOf(model.B.selectColumns([j]), time / inputs[j]))),
    C: fit.C.map((c, i) => field.mul(c, unitOf(model.C.selectRows([i]), outputs[i]))),
    D: model.D,
  };
}

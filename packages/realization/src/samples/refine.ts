import {
  C as complexNumbers,
  frequencyResponse,
  frobeniusNorm,
  Matrix,
  poll,
  roundingLevel,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { joinColumns, regress } from './regression.js';
import type { Measurements } from './subspace.js';

/** Gauss–Newton steps from a Loewner model settle in a few, or else crawl. */
const MOST_STEPS = 20;
/** A step that lowers the misfit by less than this share is the last one. */
const LEAST_GAIN = 1 / 100;
/** The most entries of a Jacobian. A larger problem keeps the poles of its Loewner matrix. */
const LARGEST_JACOBIAN = 3e6;

/** A model, and what it does at the points. The matrices hold one block for each, side by side. */
export interface Regression {
  readonly model: Model<Complex>;
  /** [(z − A)⁻¹·B; I] */
  readonly basis: Matrix<Complex>;
  readonly fitted: Matrix<Complex>;
  readonly errors: Matrix<Complex>;
}

/** The C and D that fit the samples best, or `null` if a point is a pole. */
export function fitOutputs(
  { A, B }: Record<'A' | 'B', Matrix<Complex>>,
  { samples, real }: Measurements,
  context: Context,
): Regression | null {
  const points = samples.map(({ point }) => point);
  const states = { A, B, C: Matrix.identity(complexNumbers, A.rows) };
  const responses = frequencyResponse(states, points, context).filter((X) => X !== null);
  if (responses.length < points.length) return null;
  const identity = Matrix.identity(complexNumbers, B.columns);
  const basis = joinColumns(responses.map((X) => X.above(identity)));
  const values = joinColumns(samples.map(({ value }) => value));
  const CD = regress(basis.transpose(), values.transpose(), real, context).transpose();
  const fitted = CD.mul(basis, context);
  return {
    model: { A, B, C: CD.sliceColumns(0, A.rows), D: CD.sliceColumns(A.rows) },
    basis,
    fitted,
    errors: values.sub(fitted),
  };
}

/**
 * Gauss–Newton steps on the squared error, which make a fit as good as the noise allows. State
 * feedback F moves the poles and keeps the order. With X = (z − A)⁻¹·B, the model with A − B·F is
 * (C′·X + D′)·(I + F·X)⁻¹, which is G + δC·X + δD − G·F·X to first order.
 */
export function refine(start: Regression, data: Measurements, context: Context): Regression {
  const { A, B, C } = start.model;
  const unknowns = C.rows * start.basis.rows + B.columns * A.rows;
  if (A.rows === 0 || unknowns * start.errors.entries.length > LARGEST_JACOBIAN) return start;

  const rounding = roundingLevel(unknowns) * frobeniusNorm(start.fitted);
  let best = start;
  for (let step = 0; step < MOST_STEPS && frobeniusNorm(best.errors) > rounding; step++) {
    poll(context, 'refinement', step, MOST_STEPS);
    const next = descend(best, feedbackStep(best, data.real, context), data, context);
    if (!next) break;
    const hasStalled = frobeniusNorm(next.errors) > (1 - LEAST_GAIN) * frobeniusNorm(best.errors);
    best = next;
    if (hasStalled) break;
  }
  return best;
}

/** The first of the steps F, F/4, F/16 that lowers the error. */
function descend(
  { model: { A, B }, errors }: Regression,
  F: Matrix<Complex>,
  data: Measurements,
  context: Context,
): Regression | undefined {
  const change = B.mul(F, context);
  for (const length of [1, 1 / 4, 1 / 16]) {
    const moved = A.sub(change.scale(complexNumbers.fromNumber(length)));
    const next = fitOutputs({ A: moved, B }, data, context);
    if (next && frobeniusNorm(next.errors) < frobeniusNorm(errors)) return next;
  }
  return undefined;
}

function feedbackStep(
  { model, basis, fitted, errors }: Regression,
  real: boolean,
  context: Context,
): Matrix<Complex> {
  const { rows: order, columns: inputs } = model.B;
  const gains = inputs * order;
  const outputs = model.C.rows * basis.rows;
  // One row for each entry (i, c) of the errors. The unknowns are F, and then [δC, δD], by rows.
  const jacobian = Matrix.build(complexNumbers, errors.entries.length, gains + outputs, (r, k) => {
    const [i, c] = [Math.floor(r / errors.columns), r % errors.columns];
    if (k < gains) {
      const gain = fitted.get(i, c - (c % inputs) + Math.floor(k / order));
      return complexNumbers.neg(complexNumbers.mul(gain, basis.get(k % order, c)));
    }
    const state = k - gains - i * basis.rows;
    return state >= 0 && state < basis.rows ? basis.get(state, c) : complexNumbers.zero;
  });
  const wanted = Matrix.build(complexNumbers, jacobian.rows, 1, (r) => errors.entries[r]);
  const step = regress(jacobian, wanted, real, context);
  return Matrix.build(complexNumbers, inputs, order, (i, j) => step.get(i * order + j, 0));
}

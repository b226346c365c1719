import {
  C as complexes,
  frobeniusNorm,
  eigenvalues,
  fromRational,
  Matrix,
  poll,
  R,
  solveLinear,
  svd,
  toFloats,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { boundaryProbes, slowestRate } from './probes.js';
import { binaryValue, isDiscrete, roundModel, scaleStates, withoutTolerance } from './scaling.js';

/** One step resolves this share of the largest singular value, which leaves half of the digits. */
const RESOLUTION = Math.sqrt(Number.EPSILON);

/** Each step gains up to eight digits, so these undo a condition of some 1e96. */
const MOST_STEPS = 12;

/** Step k lengthens each of n² entries to k·n words, so k·n² measures the work. This takes some seconds. */
const MOST_WORK = 1e4;

/**
 * An exact model in ever better coordinates, each scaled: first its own, and then ones that are more
 * nearly balanced, where rounding does the least harm (Mullis and Roberts 1976). Each change of
 * coordinates is found from the rounded model, and made exactly, so all are the same system.
 */
export function* betterCoordinates<T>(model: Model<T>, context: Context): Generator<Model<T>> {
  let current = scaleStates(model, context).model;
  yield current;
  const order = model.A.rows;
  const steps = order > 1 ? Math.min(MOST_STEPS, Math.ceil(MOST_WORK / order ** 2)) : 0;
  for (let step = 0; step < steps; step++) {
    poll(context, 'changes of coordinates', step);
    const T = balancingTransformation(roundModel(current), context);
    const changed = T && transformed(current, T, context);
    if (!changed) return;
    yield changed;
    if (haveSamePoles(current, changed, context)) return;
    current = changed;
  }
}

/** Once rounding in two bases gives the same poles, no further basis can do better. */
function haveSamePoles<T>(first: Model<T>, second: Model<T>, context: Context): boolean {
  const [poles, others] = [first, second].map((one) => eigenvalues(roundModel(one).A, context));
  const floor = slowestRate(poles.map(complexes.abs));
  const isSame = (pole: Complex, other: Complex): boolean =>
    complexes.abs(complexes.sub(pole, other)) <= RESOLUTION * complexes.abs(pole) + floor;
  const offset = isDiscrete(first) ? complexes.one : complexes.zero;
  const [rates, moved] = [poles, others].map((list) => list.map((z) => complexes.sub(z, offset)));
  return rates.every((rate) => moved.some((other) => isSame(rate, other)));
}

/**
 * The first of the candidates whose error is at most `enough`, or else the best. A later one has
 * longer exact entries, and so must gain a digit.
 */
export function firstGoodEnough<Candidate>(
  candidates: Iterable<Candidate>,
  errorOf: (candidate: Candidate) => number,
  enough: number,
): { candidate: Candidate; error: number } {
  let best: { candidate: Candidate; error: number } | undefined;
  let previous = Infinity;
  for (const candidate of candidates) {
    const error = errorOf(candidate);
    if (!best || error <= enough || error < best.error / DIGIT) best = { candidate, error };
    // An error that leaves hardly a digit cannot show whether the step has helped.
    const hasStalled = error > previous / DIGIT && error < 1 / DIGIT ** 4;
    if (error <= enough || hasStalled) break;
    previous = error;
  }
  return best as { candidate: Candidate; error: number };
}

const DIGIT = 10;

function transformed<T>(model: Model<T>, basis: Matrix<number>, context: Context): Model<T> | null {
  const { A, B, C, D } = model;
  const T = basis.convert(A.field, (x) => fromRational(A.field, binaryValue(x)));
  const both = solveLinear(T, A.mul(T, context).beside(B), context);
  if (!both) return null;
  return {
    A: both.sliceColumns(0, A.rows).withTimebase(A.timebase),
    B: both.sliceColumns(A.rows),
    C: C.mul(T, context),
    D,
  };
}

/**
 * The square-root method on Gramians that are sums over points of the boundary, so that the model
 * need not be stable.
 */
function balancingTransformation(model: Model<number>, context: Context): Matrix<number> | null {
  const [A, B, C] = [model.A, model.B, model.C].map((M) => toFloats(M, complexes));
  const unit = Matrix.identity(complexes, A.rows);
  const exacting = withoutTolerance(context, 0);
  const samples = boundaryProbes(model, context).flatMap(({ point, width }) => {
    const pencil = unit.scale(point).sub(A);
    const X = solveLinear(pencil, B, exacting);
    const Y = solveLinear(pencil.transpose(), C.transpose(), exacting);
    const weight = Math.sqrt(width);
    if (!X || !Y || !Number.isFinite(frobeniusNorm(X) + frobeniusNorm(Y))) return [];
    return [{ X: realColumns(X, weight), Y: realColumns(Y, weight) }];
  });
  if (samples.length === 0) return null;
  const [reached, seen] = (['X', 'Y'] as const).map((side) =>
    gramianFactor(
      samples.map((sample) => sample[side]),
      context,
    ),
  );
  const { singularValues, V } = svd(seen.transpose().mul(reached, context), {}, context);
  const floor = RESOLUTION * singularValues[0];
  const T = reached.mul(V, context).map((t, _, j) => t / Math.sqrt(singularValues[j] + floor));
  return Number.isFinite(frobeniusNorm(T)) ? T : null;
}

function realColumns(X: Matrix<Complex>, weight: number): Matrix<number> {
  return X.convert(R, ({ re }) => weight * re).beside(X.convert(R, ({ im }) => weight * im));
}

/** An invertible L with L·Lᵀ ≈ Σ X·Xᵀ. */
function gramianFactor(samples: readonly Matrix<number>[], context: Context): Matrix<number> {
  const { rows } = samples[0];
  const all = Matrix.zeros(R, rows, rows).beside(...samples);
  const { U, singularValues } = svd(all, {}, context);
  const floor = RESOLUTION * singularValues[0];
  return U.map((u, _, j) => u * Math.max(singularValues[j], floor));
}

import {
  eigenvalues,
  frobeniusNorm,
  Matrix,
  nearestPowerOfTwo,
  R,
  range,
  solveLinear,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { withoutTolerance } from '../models/scaling.js';
import { adjointModel, heightsOnAxis } from '../peaks/axis.js';
import { between, distinct, selectChannels, type Channels, type Sweep } from '../peaks/sweep.js';
import { marginOf, type Crossing, type Margin } from './margin.js';

/**
 * The margins of each input of a stable loop, from the channels that hold −Ti. With the other loops
 * closed, that of input k has the gain L = t/(1 − t), where t = Tiₖₖ. So L is real where Im t = 0,
 * and of size 1 where Re t = 1/2. Those frequencies are zeros of t(s) − t(−s) and t(s) + t(−s) − 1.
 */
export function marginsOf(sweep: Sweep, negatedTi: Channels, context: Context): Margin[] {
  const period = sweep.model.A.timebase?.sampleTime ?? 1;
  return negatedTi.inputs.map((input, k) => {
    const output = negatedTi.outputs[k];
    const at = (frequency: number): Complex => {
      const { re, im } = sweep.at(frequency)?.get(output, input) ?? { re: NaN, im: NaN };
      return { re: -re, im: -im };
    };
    const { model, frequencyOf } = sweep.onAxis();
    const negated = selectChannels(model, { outputs: [output], inputs: [input] });
    const crossings = (f: (t: Complex) => number, sign: 1 | -1): number[] => {
      const heights = heightsOnAxis(zerosOf(withMirrorImage(negated, sign), context));
      const edges = distinct([...sweep.landmarks, ...heights.map(frequencyOf)]);
      return signChanges((frequency) => f(at(frequency)), edges, new Set(sweep.landmarks));
    };
    const described = (frequencies: number[]): Crossing[] =>
      frequencies.map((frequency) => ({ frequency: frequency / period, t: at(frequency) }));
    return marginOf({
      ends: described([0, sweep.end]),
      real: described(crossings(({ im }) => im, -1)),
      unit: described(crossings(({ re }) => re - 1 / 2, 1)),
    });
  });
}

/** g(s) − g(−s), or g(s) + g(−s) + 1. */
function withMirrorImage(g: Model<number>, sign: 1 | -1): Model<number> {
  const share = nearestPowerOfTwo(Math.sqrt(frobeniusNorm(g.C) / frobeniusNorm(g.B)));
  const own = { ...g, B: g.B.scale(share), C: g.C.scale(1 / share) };
  const image = adjointModel(own);
  return {
    A: own.A.directSum(image.A),
    B: own.B.above(image.B),
    C: own.C.beside(image.C.scale(sign)),
    D: g.D.map((d) => (sign === 1 ? 2 * d + 1 : 0)),
  };
}

/**
 * The zeros of a scalar model, as σ + 1/μ for the eigenvalues μ of the leading block of the inverse
 * of its system matrix at σ. That takes no decision on the relative degree: the zeros at infinity
 * come out as some that are very large. σ lies amid the rates of the model, on a logarithmic scale.
 */
function zerosOf({ A, B, C, D }: Model<number>, context: Context): Complex[] {
  const order = A.rows;
  const exacting = withoutTolerance(context, 0);
  const inverse = order > 0 && solveLinear(A, Matrix.identity(R, order), exacting);
  if (!inverse) return [];
  // The factor keeps σ off the round numbers at which typed models have their zeros.
  const shift = Math.LN2 * Math.sqrt(frobeniusNorm(A) / frobeniusNorm(inverse));
  const shifted = A.map((a, i, j) => (i === j ? a - shift : a));
  const columns = Matrix.identity(R, order + 1).sliceColumns(0, order);
  const solved = solveLinear(shifted.beside(B).above(C.beside(D)), columns, exacting);
  if (!solved || !Number.isFinite(frobeniusNorm(solved))) return [];
  return eigenvalues(solved.sliceRows(0, order), context).map(({ re, im }) => {
    const square = re ** 2 + im ** 2;
    return { re: shift + re / square, im: -im / square };
  });
}

/**
 * Where f changes its sign, between the first and the last of the edges. Those that are no landmarks
 * are estimates of such places, so f is sampled on both sides of them.
 */
function signChanges(
  f: (frequency: number) => number,
  edges: readonly number[],
  landmarks: ReadonlySet<number>,
): number[] {
  const last = edges.length - 1;
  const isEstimate = (k: number): boolean => k === 0 || k === last || !landmarks.has(edges[k]);
  const middles = range(last)
    .filter((k) => isEstimate(k) || isEstimate(k + 1))
    .map((k) => between(edges[k], edges[k + 1]));
  const samples = distinct([...edges.slice(1, last), ...middles]);
  return range(samples.length - 1)
    .filter((k) => f(samples[k]) < 0 !== f(samples[k + 1]) < 0)
    .map((k) => rootBetween(f, samples[k], samples[k + 1]));
}

/** Regula falsi with the Illinois rule needs some ten steps, and bisection at most 64. */
const MOST_STEPS = 100;

/** The place between two frequencies at which f changes its sign. */
export function rootBetween(f: (frequency: number) => number, low: number, high: number): number {
  let [a, b] = [low, high];
  let [atA, atB] = [f(a), f(b)];
  for (let step = 0; step < MOST_STEPS && atA !== 0 && atB !== 0; step++) {
    if (Math.abs(b - a) <= 4 * Number.EPSILON * Math.max(a, b)) break;
    const secant = b - (atB * (b - a)) / (atB - atA);
    const isSlow = step % 4 === 3 && step > MOST_STEPS / 10;
    const next = isSlow ? (a + b) / 2 : secant;
    if (next === a || next === b || Number.isNaN(next)) break;
    const value = f(next);
    if (value < 0 === atB < 0) atA /= 2;
    else [a, atA] = [b, atB];
    [b, atB] = [next, value];
  }
  return Math.abs(f(a)) < Math.abs(f(b)) ? a : b;
}

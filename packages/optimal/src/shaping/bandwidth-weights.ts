import { isDiscrete } from '@polymat/loops';
import {
  frequencyResponse,
  gainModel,
  inSeries,
  Matrix,
  qr,
  R,
  range,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { rightFactors, transposed } from '../factors/normalized.js';
import { sideBySide } from '../synthesis/blocks.js';
import { gainsNear } from '../synthesis/frequencies.js';
import { ifSolvable } from '../synthesis/squares.js';
import { channelScales, type ChannelScales } from './channel-scales.js';
import { between, type Shape } from './robust-stabilization.js';

/** (s − zero)/(s − pole), or the same in z. */
export interface Section {
  readonly zero: number;
  readonly pole: number;
}

/** A diagonal entry of W1. */
export interface InputWeight {
  readonly gain: number;
  readonly sections: readonly Section[];
}

/** Diagonal weights. Their numbers are short, so that they can be read and typed again. */
export interface DiagonalWeights {
  readonly inputs: readonly InputWeight[];
  readonly outputs: readonly number[];
  readonly integrators: number;
}

/** The slope of a gain is taken from this ratio below the crossover to this ratio above it. */
const SPAN = 2;
/** A corner this far from the crossover turns the phase there by 14°. */
const CLEAR = 4;
/** A corner this far away hardly shows at the crossover. */
const DECADE = 10;
/** The steepest slope at the crossover that gammaMin ≤ 4 allows: 1/s² has 2.6, and 1/s³ has 6.2. */
const STEEPEST = -2.25;
/** Each lead section raises the noise CLEAR² times. */
const MOST_LEADS = 3;
/** Below this steady gain, relative to the crossover's, an integrator would take 1000 times as long. */
const LEAST_STEADY_GAIN = 1e-3;

/**
 * Weights that give the shaped plant gains near 1, and a slope near −1, at the crossover: W2 scales the
 * outputs, and W1 has a PI section for each input, and lead sections where the plant is steep. Inputs
 * that add nothing in steady state get a lag in place of the integrator, which would be a hidden mode.
 */
export function weightsFor(
  G: Model<number>,
  crossover: number,
  integral: boolean,
  context: Context,
): DiagonalWeights | undefined {
  const [below, at, above] = gainsNear(G, [crossover / SPAN, crossover, crossover * SPAN], context);
  if (!below || !at || !above) return undefined;
  const scales = channelScales(at);
  const steady = integral ? steadyInputs(G, scales, context) : [];
  if (!steady) return undefined;

  const place = (frequency: number): number =>
    isDiscrete(G) ? Math.exp(-shortened(frequency)) : -shortened(frequency);
  const inputs = scales.inputs.map((scale, j) => {
    const length = (gains: number[][]): number =>
      Math.hypot(...gains.map((row, i) => row[j] * scales.outputs[i]));
    const slope = Math.log(length(above) / length(below)) / Math.log(SPAN ** 2) || 0;
    const sections = cornersFor(slope, steady.includes(j)).map(({ zero, pole }) => ({
      zero: place(zero * crossover),
      pole: place(pole * crossover),
    }));
    const [gains] = gainsNear(entryModel({ gain: 1, sections }, G), [crossover], context);
    return { gain: shortened(scale / (gains?.[0][0] ?? 1)), sections };
  });
  return { inputs, outputs: scales.outputs.map(shortened), integrators: steady.length };
}

/** The models of the weights, in the time of G. */
export function shapeOf({ inputs, outputs }: DiagonalWeights, G: Model<number>): Shape {
  return { W1: sideBySide(inputs.map((entry) => entryModel(entry, G))), W2: diagonalGain(outputs) };
}

/** The corners, in multiples of the crossover. (s + c)/s has the slope −c²/(1 + c²) at 1. */
function cornersFor(slope: number, integrates: boolean): Section[] {
  const missing = Math.min(Math.max(1 + slope, 0), 1);
  const corner = Math.min(Math.max(Math.sqrt(missing / (1 - missing)), 1 / CLEAR), DECADE);
  const leads = Math.min(Math.max(Math.ceil(STEEPEST - slope), 0), MOST_LEADS);
  return [
    { zero: corner, pole: integrates ? 0 : 1 / DECADE },
    ...range(leads).map(() => ({ zero: 1 / CLEAR, pole: CLEAR })),
  ];
}

/**
 * The most inputs whose steady effects are independent, by QR with pivoting. It is taken of the N in
 * G = M⁻¹·N, which has the zeros of G, and a finite gain also where G integrates.
 */
function steadyInputs(
  G: Model<number>,
  { inputs, outputs }: ChannelScales,
  context: Context,
): number[] | undefined {
  const scaled = between({ W1: diagonalGain(inputs), W2: diagonalGain(outputs) }, G, context);
  const factors = ifSolvable(() => rightFactors(transposed(scaled), context));
  const [gain] = factors ? frequencyResponse(factors.N, [isDiscrete(G) ? 1 : 0], context) : [];
  if (!gain) return undefined;
  const steady = gain.transpose().convert(R, ({ re }) => re);
  const { R: triangle, permutation } = qr(steady, { pivoting: true }, context);
  const count = triangle.diagonal().filter((pivot) => Math.abs(pivot) > LEAST_STEADY_GAIN).length;
  return permutation.slice(0, count);
}

function entryModel({ gain, sections }: InputWeight, G: Model<number>): Model<number> {
  const scalar = (value: number): Matrix<number> => Matrix.diagonal(R, [value]);
  return sections
    .map(({ zero, pole }) => ({
      A: scalar(pole).withTimebase(G.A.timebase),
      B: scalar(1),
      C: scalar(pole - zero),
      D: scalar(1),
    }))
    .reduce((chain, section) => inSeries(chain, section), diagonalGain([gain]));
}

function diagonalGain(gains: readonly number[]): Model<number> {
  return gainModel(Matrix.diagonal(R, gains));
}

function shortened(value: number): number {
  return Number(value.toPrecision(3));
}

import {
  closeLoop,
  eigenvalues,
  frobeniusNorm,
  lostToRounding,
  maximum,
  nearestPowerOfTwo,
  poll,
  range,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { HARMLESS_ERROR } from '../models/in-doubles.js';
import { withoutTolerance } from '../models/scaling.js';
import { adjointModel, heightsOnAxis } from './axis.js';
import { summit, type Sample } from './climb.js';
import { spectralNorm, ModalSweep } from './modal-peak.js';
import { between, distinct, selectChannels, sweepOf, type Channels, type Sweep } from './sweep.js';

/** The supremum of the largest singular value on the stability boundary, and where it is reached. */
export interface Peak {
  /** `null` if it is infinite. */
  readonly value: number | null;
  /** In rad/s, or in radians a sample without a sample time; `null` at infinity. */
  readonly frequency: number | null;
}

/** The relative accuracy of a peak. */
export const PEAK_ACCURACY = 1e-6;

/** No gain reaches a level this far above the peak. The rest of its accuracy is left to rounding. */
const LEVEL_GAP = PEAK_ACCURACY / 2;

/** The levels converge quadratically, and each is at a local maximum, so two or three are usual. */
const MOST_LEVELS = 50;

/** The peak of a well-scaled model with no pole on the boundary. It need not be stable or minimal. */
export function peakOfModel(model: Model<number>, context: Context = {}): Peak {
  return asPeak(supremum(sweepOf(model, context), allChannels(model), context), model);
}

export function allChannels<T>({ D }: Model<T>): Channels {
  return { outputs: range(D.rows), inputs: range(D.columns) };
}

/** A sample of a sweep in the units of a result. */
export function asPeak<T>({ frequency, value }: Sample, { A }: Model<T>): Peak {
  return {
    value: value < Infinity ? value : null,
    frequency: frequency < Infinity ? frequency / (A.timebase?.sampleTime ?? 1) : null,
  };
}

/** The largest singular value of some channels, as a function of the frequency. */
export function gainOf(sweep: Sweep, { outputs, inputs }: Channels): (frequency: number) => number {
  return (frequency) => {
    const G = sweep.at(frequency)?.select(outputs, inputs);
    return G ? spectralNorm(G) : Infinity;
  };
}

/** A local maximum of the gain near the best of the landmarks: a lower bound that is mostly sharp. */
export function localPeak(sweep: Sweep, channels: Channels): Sample {
  return summit(gainOf(sweep, channels), sweep.landmarks);
}

/** The peak of some channels. A result below `floor` says only that the peak is not above that. */
export function supremum(sweep: Sweep, channels: Channels, context: Context, floor = 0): Sample {
  const gain = gainOf(sweep, channels);
  const best =
    byBoundedSteps(sweep, channels, floor, context) ?? byLevelSets(sweep, channels, floor, context);
  // A gain that is flat at an end has its peak there, wherever rounding puts the largest sample.
  const end = [0, sweep.end].find((edge) => gain(edge) >= best.value * (1 - HARMLESS_ERROR));
  return end === undefined ? best : { frequency: end, value: gain(end) };
}

/** For a large model whose modal form is accurate. */
export function byBoundedSteps(
  sweep: Sweep,
  channels: Channels,
  floor: number,
  context: Context,
): Sample | undefined {
  const modal = ModalSweep.of(sweep, channels);
  if (!modal) return undefined;
  const allowed = (LEVEL_GAP / 4) * Math.max(modal.localPeak().value, floor);
  const found = modal.error() <= allowed ? modal.peak(floor, LEVEL_GAP, context) : undefined;
  if (!found) return undefined;
  const value = gainOf(sweep, channels)(found.frequency);
  return Math.abs(value - found.value) <= allowed ? { ...found, value } : undefined;
}

/**
 * The method of Boyd and Balakrishnan, and of Bruinsma and Steinbuch (both 1990). Each level lies just
 * above a local maximum, so the first is mostly the last.
 */
export function byLevelSets(
  sweep: Sweep,
  channels: Channels,
  floor: number,
  context: Context,
): Sample {
  const gain = gainOf(sweep, channels);
  let best = localPeak(sweep, channels);
  for (let round = 0; sweep.poles.length > 0 && best.value < Infinity; round++) {
    poll(context, 'levels', round);
    if (round === MOST_LEVELS) throw lostToRounding('The peak of the gain');
    const level = Math.max(best.value, floor) * (1 + LEVEL_GAP);
    if (level === 0) break;
    const edges = distinct([0, ...crossings(sweep, channels, level, context), sweep.end]);
    const middles = edges.slice(1).map((edge, k) => between(edges[k], edge));
    const next = summit(gain, distinct([...edges, ...middles]));
    if (next.value > best.value) best = next;
    if (!(next.value > level)) break;
  }
  return best;
}

/** The largest peak among several sets of channels. Only the one that is largest is found in full. */
export function largestPeak(sweep: Sweep, choices: readonly Channels[], context: Context): number {
  const reached = (channels: Channels): number => {
    const guess = ModalSweep.of(sweep, channels)?.localPeak();
    return guess ? gainOf(sweep, channels)(guess.frequency) : localPeak(sweep, channels).value;
  };
  const floor = maximum(choices.map(reached), 0);
  if (floor === Infinity) return floor;
  return choices.reduce(
    (largest, channels) => Math.max(largest, supremum(sweep, channels, context, largest).value),
    floor,
  );
}

/** Frequencies among which are all where a singular value equals the level. */
function crossings(sweep: Sweep, channels: Channels, level: number, context: Context): number[] {
  const { model, frequencyOf } = sweep.onAxis();
  const { A, B, C, D } = selectChannels(model, channels);
  const share = nearestPowerOfTwo(Math.sqrt(frobeniusNorm(C) / level / frobeniusNorm(B)));
  const scaled = { A, B: B.scale(share), C: C.scale(1 / share / level), D: D.scale(1 / level) };
  const H = hamiltonian(scaled, withoutTolerance(context, 0));
  if (!H) throw lostToRounding('The peak of the gain');
  return heightsOnAxis(eigenvalues(H, context)).map(frequencyOf);
}

/**
 * The matrix that has the eigenvalue iω just where G(iω) has the singular value 1: that of G and its
 * adjoint in positive feedback. `null` if D has that singular value.
 */
export function hamiltonian<T>(model: Model<T>, context: Context): Matrix<T> | null {
  const { A, B, C, D } = adjointModel(model);
  return closeLoop(model, { A, B, C: C.neg(), D: D.neg() }, context)?.A ?? null;
}

import { C, Matrix, maximum, poll, range, remembered } from '@polymat/poly-core';
import { HARMLESS_ERROR } from '../models/in-doubles.js';
import { summit, type Sample } from '../peaks/climb.js';
import { spectralNorm } from '../peaks/modal-peak.js';
import { PEAK_ACCURACY } from '../peaks/peak.js';
import { distinct, type Channels } from '../peaks/sweep.js';
import type { Band } from './band.js';
import { normOf, select, type Bound } from './bounds.js';
import { MOST_CELLS, type Cell } from './cells.js';
import type { DelayResponse, Envelope } from './delay-response.js';
import { matrixOf, type Small } from './small.js';

/** The largest gain that was found, and a bound on all gains. */
export interface BoundedPeak extends Sample {
  /** `undefined` if that is within `PEAK_ACCURACY` of the value. */
  readonly doubt?: number;
}

/** A long band is sampled at its start, over one turn of the longest delay, in this many steps. */
const SAMPLES_PER_TURN = 12;

/** The values far out are sampled over this many turns of the longest delay. */
const TURNS_FAR_OUT = 16;

/** Where to look first: at the steps that have shown a loop to be stable, and at its resonances. */
export function likelyPeaks(response: DelayResponse, bands: readonly Band[]): number[] {
  const step = (2 * Math.PI) / response.longestDelay / SAMPLES_PER_TURN;
  const along = bands.flatMap(({ low, high }) => {
    const count = Math.min(Math.ceil((high - low) / step), SAMPLES_PER_TURN);
    return range(count).map((k) => low + k * Math.min(step, (high - low) / count));
  });
  const resonances = response.bridged().form.poles.filter(({ re, im }) => im > Math.abs(re));
  return distinct([...along, ...resonances.map(({ im }) => im)]);
}

/** A local maximum near the best of some frequencies, or the gain far out if that is no lower. */
export function sampledPeak(
  response: DelayResponse,
  channels: Channels,
  frequencies: readonly number[],
): Sample {
  const near = summit((frequency) => gainOf(response.at(frequency), channels), frequencies);
  const far = { frequency: Infinity, value: gainFarOut(response, channels) };
  return far.value > near.value * (1 + HARMLESS_ERROR) ? far : near;
}

/** Between the likely frequencies a gain seldom rises by more than a tenth. */
const RISE_BETWEEN_SAMPLES = 1.1;

/** The largest `sampledPeak` among several sets of channels. Only those that come near it are climbed. */
export function largestSampledPeak(
  response: DelayResponse,
  choices: readonly Channels[],
  frequencies: readonly number[],
): number {
  const tops = choices.map((channels) => {
    const gains = frequencies.map((frequency) => gainOf(response.at(frequency), channels));
    return { channels, top: maximum(gains, gainFarOut(response, channels)) };
  });
  let largest = 0;
  for (const { channels, top } of tops.sort((a, b) => b.top - a.top)) {
    if (top * RISE_BETWEEN_SAMPLES <= largest) break;
    largest = Math.max(largest, sampledPeak(response, channels, frequencies).value);
  }
  return largest;
}

/**
 * The peak of some channels of a stable system, by branch and bound. A norm is convex, so over a band
 * it passes its values at the ends by no more than the sag. A result below `floor` says only that the
 * peak is not above that.
 */
export function boundedPeak(
  response: DelayResponse,
  cells: readonly Cell[],
  channels: Channels,
  start: Sample,
  floor = 0,
): BoundedPeak {
  const seen = [0];
  const gain = remembered((frequency: number) => gainOf(response.at(frequency), channels));
  let best = start;
  const level = (): number => Math.max(best.value, floor) * (1 + PEAK_ACCURACY / 2);
  const ceilingOf = (cell: Cell): number => {
    const sag = cell.sag();
    const followed = sag
      ? Math.max(gain(cell.low), gain(cell.high)) + normOf(partOf(sag, channels))
      : Infinity;
    const envelope = followed <= level() ? undefined : cell.envelope();
    return Math.min(followed, envelope ? envelopeGain(envelope, channels) : Infinity);
  };
  const rated = (cell: Cell): { cell: Cell; ceiling: number } => {
    const value = gain(cell.low);
    seen.push(cell.low);
    if (value > best.value) best = { frequency: cell.low, value };
    const ceiling = ceilingOf(cell);
    return { cell, ceiling: Number.isNaN(ceiling) ? Infinity : ceiling };
  };

  // The most promising cell comes last, and among equals the lowest.
  let pending = cells.map(rated);
  for (let done = 0; pending.length > 0 && done < MOST_CELLS;) {
    poll(response.context, 'bands', done);
    pending = pending.filter(({ ceiling }) => ceiling > level());
    pending.sort((a, b) => a.ceiling - b.ceiling || b.cell.low - a.cell.low);
    const taken = pending.splice(-Math.ceil(pending.length / 2) || pending.length);
    pending.push(...taken.flatMap(({ cell }) => cell.parts().map(rated)));
    done += 2 * taken.length;
  }
  const ceiling = maximum(pending.map((one) => one.ceiling));
  if (best !== start) best = summit(gain, distinct(seen));
  // A gain that is flat at an end has its peak there, wherever rounding puts the largest sample.
  const ends = [{ frequency: 0, value: gain(0) }, start];
  const end = ends.find(({ value }) => value >= best.value * (1 - HARMLESS_ERROR));
  return { ...(end ?? best), ...(ceiling > level() && { doubt: ceiling }) };
}

function gainOf(G: Small, { outputs, inputs }: Channels): number {
  if (outputs.length * inputs.length !== 1) return spectralNorm(matrixOf(G, outputs, inputs));
  const at = outputs[0] * G.columns + inputs[0];
  return Math.sqrt(G.re[at] ** 2 + G.im[at] ** 2);
}

function partOf(bound: Bound, { outputs, inputs }: Channels): Bound {
  return select(bound, outputs, inputs);
}

function envelopeGain({ ends, sag, delayed }: Envelope, channels: Channels): number {
  const { rows, columns, values } = partOf(delayed, channels);
  if (!values.every(Number.isFinite)) return Infinity;
  const sizes = new Matrix(C, { rows, columns, entries: values.map((re) => ({ re, im: 0 })) });
  const direct = maximum(ends.map((end) => gainOf(end, channels)));
  return direct + normOf(partOf(sag, channels)) + spectralNorm(sizes);
}

/** The gain of the feedthrough. If that passes a delay, it is the best of some turns. */
function gainFarOut(response: DelayResponse, channels: Channels): number {
  const gain = (frequency: number): number => gainOf(response.farOut(frequency), channels);
  const { model, delays } = response.system;
  const reaches = model.D.selectRows(channels.outputs).sliceColumns(
    model.D.columns - delays.length,
  );
  const leaves = model.D.selectColumns(channels.inputs).sliceRows(model.D.rows - delays.length);
  if (reaches.isZero() || leaves.isZero()) return gain(0);
  const step = (2 * Math.PI) / response.longestDelay / SAMPLES_PER_TURN;
  return summit(
    gain,
    range(TURNS_FAR_OUT * SAMPLES_PER_TURN).map((k) => k * step),
  ).value;
}

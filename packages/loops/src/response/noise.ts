import {
  C,
  frobeniusNorm,
  maximum,
  type Complex,
  type Matrix,
  type Warning,
} from '@polymat/poly-core';
import { PEAK_ACCURACY } from '../peaks/peak.js';

/** The transfer matrix at s, or in discrete time at exp(s); `null` at a pole. */
export type Response = (s: Complex) => Matrix<Complex> | null;

/** A frequency, and the response there. */
export interface Value {
  readonly frequency: number;
  readonly value: Matrix<Complex>;
}

/** A step of 64 units in the last place changes every rounding error, and hardly the true value. */
const NUDGE = 1 + 2 ** -46;

/** About this many values of a result are tested. */
const TESTED = 32;

/** An estimate of the rounding error of each entry: how far it moves when the frequency is nudged. */
export function noiseOf(response: Response, { frequency, value }: Value): number[] {
  const moved = response({ re: 0, im: frequency * NUDGE }) ?? value;
  return moved.sub(value).entries.map((z) => C.abs(z));
}

/**
 * `ill-conditioned`, if rounding takes more than 1e-6 of some values. One at a notch is measured by its
 * neighbours. The frequencies are divided by `period` for the message.
 */
export function noiseWarnings(
  response: Response,
  values: readonly Value[],
  period: number,
): Warning[] {
  const stride = Math.ceil(values.length / TESTED);
  const doubts = values.flatMap((one, k) => {
    if (k % stride !== 0 && k !== values.length - 1) return [];
    const near = values.slice(Math.max(k - 1, 0), k + 2);
    const size = maximum(near.map(({ value }) => frobeniusNorm(value)));
    const share = size && maximum(noiseOf(response, one), 0) / size;
    return share > PEAK_ACCURACY ? [{ frequency: one.frequency / period, share }] : [];
  });
  if (doubts.length === 0) return [];
  const frequencies = doubts.map(({ frequency }) => frequency).sort((a, b) => a - b);
  const ends = new Set(
    [frequencies[0], frequencies[doubts.length - 1]].map((w) => w.toPrecision(2)),
  );
  const worst = maximum(doubts.map(({ share }) => share)).toPrecision(1);
  const message = `At frequencies of about ${[...ends].join(' to ')}, rounding errors reach ${worst} of the response.`;
  return [{ code: 'ill-conditioned', message }];
}

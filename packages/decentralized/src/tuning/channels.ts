import { C, tabulate, type Complex, type Context } from '@polymat/poly-core';
import { inverseOf } from './response.js';
import type { SampledLoop } from './sampled-loop.js';

/** What one loop sees of the plant while the others are open. */
export interface Channel {
  /** That of its gain at low frequencies, integrators aside. */
  readonly sign: number;
  /** Where its phase first lags by 150°, which a PI loop cannot pass; else the end of the band. */
  readonly reach: number;
  gainAt(frequency: number): number;
}

const LAG_AT_REACH = (5 * Math.PI) / 6;

export function channelsOf({ samples, plant, wiring }: SampledLoop, context: Context): Channel[] {
  const indexOf = (frequency: number): number =>
    Math.max(
      0,
      samples.findLastIndex((sample) => sample.frequency < frequency),
    );
  return tabulate(wiring.inputs.length, (j) => {
    const direct = samples.map(({ seen }) => seen.get(j, j));
    // A loop on an entry that is 0 acts only through the others, once those are closed.
    const values = direct.every((value) => C.isZero(value))
      ? samples.map(({ seen }) => reciprocal(inverseOf(seen, context)?.get(j, j)))
      : direct;
    const sign = values[0].re < values[0].im ? -1 : 1;
    let phase = 0;
    const lagging = values.findIndex(({ re, im }) => {
      const step = Math.atan2(sign * im, sign * re) - phase;
      phase += step - 2 * Math.PI * Math.round(step / (2 * Math.PI));
      return phase < -LAG_AT_REACH;
    });
    const reach = lagging < 0 ? plant.high : samples[lagging].frequency;
    return {
      sign,
      reach: Math.max(plant.low, Math.min(reach, plant.high)),
      gainAt: (frequency) => C.abs(values[indexOf(frequency)]),
    };
  });
}

function reciprocal(value: Complex | undefined): Complex {
  return value && !C.isZero(value) ? C.div(C.one, value) : C.zero;
}

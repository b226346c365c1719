// The unknowns of the search: for each loop ln |kp|, ln |ki| and, for PID, ln |kd|. No unit shows in a step.
import { C, range, sum } from '@polymat/poly-core';
import type { Channel } from './channels.js';
import { lawAt, type Gains } from './law.js';
import { logarithmic, type PlantResponse } from './response.js';

export interface Tuning {
  /** By loop. A descent keeps them. */
  readonly signs: readonly number[];
  readonly point: readonly number[];
}

/** By loop, the logarithm of the factor by which a tuning passes each bound. */
export interface Overruns {
  /** The loop must cross over within the band of the model. */
  readonly gain: number;
  /** The integral action must show within a decade of that band. */
  readonly integral: number;
  /** No term may vanish, which would put its corner far above the band. */
  readonly corner: number;
}

/** The derivative time over that of its filter, as in most industrial controllers. */
const DERIVATIVE_GAIN = 10;

/** The integral times of the starts, times their crossover: from nearly pure I to nearly pure P. */
const INTEGRAL_TIMES = [0.2, 1.5, 10];
/** Their derivative times likewise: a little lead, and as much as a double integrator needs. */
const DERIVATIVE_TIMES = [0.2, 1.5];
const CROSSOVERS_PER_DECADE = 3;

export class TuningSpace {
  constructor(
    private readonly plant: PlantResponse,
    private readonly channels: readonly Channel[],
    private readonly form: 'pi' | 'pid',
  ) {}

  gainsOf({ signs, point }: Tuning): Gains[] {
    const terms = point.length / signs.length;
    return signs.map((sign, j) => {
      const [kp, ki, kd] = point.slice(j * terms, (j + 1) * terms).map((x) => sign * Math.exp(x));
      return this.form === 'pi' ? { kp, ki } : { kp, ki, kd, filter: kd / kp / DERIVATIVE_GAIN };
    });
  }

  overruns(gains: readonly Gains[]): Overruns[] {
    const { low, high } = this.plant;
    return gains.map(({ kp, ki, kd, filter = 0 }, j) => {
      const derivative = ((kd ?? 0) * high) / Math.hypot(1, high * filter);
      const size = Math.abs(kp + ki / high + derivative);
      return {
        gain: Math.log(size * this.channels[j].gainAt(high)),
        integral: Math.log(((low / 10) * kp) / ki),
        corner: Math.log(Math.max(ki / kp, kd ? kp / kd : 0) / (100 * high)),
      };
    });
  }

  /** The sum of the squared overruns. */
  excess(gains: readonly Gains[]): number {
    const all = this.overruns(gains).flatMap(({ gain, integral, corner }) => [
      gain,
      integral,
      corner,
    ]);
    return sum(all.map((overrun) => Math.max(overrun, 0) ** 2));
  }

  /**
   * Starts in which so many loops act against the sign of their gain at rest, as an unstable pole or a
   * negative relative gain requires. As in Luyben's BLT, each loop is set by its own phase, and all are
   * detuned by one factor. In further starts all loops cross over together.
   */
  starts(reversed: number): Tuning[] {
    const { channels, plant } = this;
    const together = logarithmic(plant.low / 10, plant.high, CROSSOVERS_PER_DECADE);
    const fastest = Math.max(...channels.map(({ reach }) => reach));
    const crossovers = [
      ...together.map((frequency) => channels.map(() => frequency)),
      ...together
        .filter((frequency) => frequency < fastest)
        .map((frequency) => channels.map(({ reach }) => (frequency * reach) / fastest)),
    ];
    const shapes = INTEGRAL_TIMES.flatMap((integral) =>
      this.form === 'pi'
        ? [[1, 1 / integral]]
        : DERIVATIVE_TIMES.map((lead) => [1, 1 / integral, lead]),
    );
    const points = crossovers
      .flatMap((frequencies) =>
        shapes.map((shape) =>
          channels.flatMap((channel, j) => crossingAt(channel, frequencies[j], shape)),
        ),
      )
      .filter((point) => point.every(Number.isFinite));
    return subsets(range(channels.length), reversed).flatMap((chosen) => {
      const signs = channels.map(({ sign }, j) => (chosen.includes(j) ? -sign : sign));
      return points.map((point) => ({ signs, point }));
    });
  }
}

/** The unknowns of a loop whose gain is 1 at a frequency, where its terms have the sizes of `shape`. */
function crossingAt(channel: Channel, frequency: number, shape: readonly number[]): number[] {
  const [kp, ki, kd] = shape;
  const size = channel.gainAt(frequency) * C.abs(lawAt({ kp, ki, kd }, { re: 0, im: 1 }));
  const units = [1, frequency, 1 / frequency];
  return shape.map((term, k) => Math.log((term * units[k]) / size));
}

function subsets(items: readonly number[], size: number): number[][] {
  if (size === 0) return [[]];
  return items.flatMap((first, k) =>
    subsets(items.slice(k + 1), size - 1).map((rest) => [first, ...rest]),
  );
}

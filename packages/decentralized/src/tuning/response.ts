// The plant on a grid of frequencies, which is all that the search knows of it.
import { frequencyResponse } from '@polymat/loops';
import {
  accurateResponseFunction,
  ascending,
  C,
  Matrix,
  poll,
  remembered,
  solveLinear,
  tabulate,
  type Complex,
  type Context,
  type SystemLike,
} from '@polymat/poly-core';

export interface Sample {
  readonly frequency: number;
  /** What stands for d/dt: s, or the backward difference (z − 1)/(T·z). */
  readonly rate: Complex;
  readonly G: Matrix<Complex>;
}

export interface PlantResponse {
  /** The sample time; none in continuous time. */
  readonly period?: number;
  /** About a decade below the slowest pole, zero or delay. */
  readonly low: number;
  /** About a decade above the fastest one, or Nyquist's frequency. */
  readonly high: number;
  /** Ascending, with points at each resonance. */
  readonly frequencies: readonly number[];
  /** Leaves out the frequencies of poles. */
  at(frequencies: readonly number[]): Sample[];
}

/** Steps of 6%, over which a delay turns by a radian at 17 times its corner frequency. */
const POINTS_PER_DECADE = 40;

/** Far from the band of the plant all responses are nearly powers of the frequency. */
const OUTER_POINTS_PER_DECADE = 8;

export function plantResponse(
  plant: SystemLike<unknown>,
  period: number | undefined,
  context: Context,
): PlantResponse {
  const own = frequencyResponse(plant, {}, context).frequencies;
  const [low, high] = [own[0], period ? Math.PI / period : own[own.length - 1]];
  const even = [
    ...logarithmic(low / 1e5, low / 10, OUTER_POINTS_PER_DECADE),
    ...logarithmic(low / 10, high, POINTS_PER_DECADE),
    ...(period ? [high] : logarithmic(high, 100 * high, OUTER_POINTS_PER_DECADE)),
  ];
  const step = 10 ** (1 / POINTS_PER_DECADE);
  const isClose = (k: number): boolean => own[k + 1] / own[k] < step;
  const atResonances = own.filter((w, k) => w < high && (isClose(k - 1) || isClose(k)));
  const valueAt = accurateResponseFunction(plant, context);
  const sampleAt = remembered((frequency: number): Sample[] => {
    const angle = frequency * (period ?? 0);
    const point = period ? { re: Math.cos(angle), im: Math.sin(angle) } : { re: 0, im: frequency };
    const rate = period
      ? { re: (2 * Math.sin(angle / 2) ** 2) / period, im: Math.sin(angle) / period }
      : point;
    const G = valueAt(point);
    return G ? [{ frequency, rate, G }] : [];
  });
  const at = (frequencies: readonly number[]): Sample[] =>
    frequencies.flatMap((frequency, k) => {
      poll(context, 'frequencies', k, frequencies.length);
      return sampleAt(frequency);
    });
  return { period, low, high, frequencies: ascending([...even, ...atResonances]), at };
}

/** From `first` up to, but without, `end`. */
export function logarithmic(first: number, end: number, perDecade: number): number[] {
  const count = Math.max(1, Math.ceil(perDecade * Math.log10(end / first)));
  return tabulate(count, (k) => first * (end / first) ** (k / count));
}

/** The grid with each chosen step, from point k to the next, cut into equal ratios. */
export function subdivided(
  frequencies: readonly number[],
  parts: number,
  isChosen: (k: number) => boolean = () => true,
): number[] {
  return frequencies.flatMap((frequency, k) =>
    k + 1 < frequencies.length && isChosen(k)
      ? tabulate(parts, (part) => frequency * (frequencies[k + 1] / frequency) ** (part / parts))
      : [frequency],
  );
}

/** No rank is decided here: the rows and columns are in the user's units. */
export function inverseOf(G: Matrix<Complex>, context: Context): Matrix<Complex> | null {
  return solveLinear(G, Matrix.identity(C, G.rows), { ...context, tolerance: 0 });
}

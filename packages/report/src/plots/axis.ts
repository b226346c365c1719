import { maximum, range } from '@polymat/poly-core';
import { scaleLinear, scaleLog, scaleSymlog } from 'd3-scale';

export interface Axis {
  readonly label: string;
  /** `symlog` is logarithmic on both sides of a linear stretch around 0. */
  readonly kind: 'linear' | 'log' | 'symlog';
  /** Values that the axis must reach, beside those of the data. */
  readonly include?: readonly number[];
  /** Whether a `linear` axis ends with its data, and not at the next round number. */
  readonly isTight?: boolean;
  /** The smallest size that a `symlog` axis must tell from 0; 0.1 by default. */
  readonly finest?: number;
}

/** An axis fitted to its values and laid over a stretch of pixels. */
export interface Scale {
  position(value: number): number;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
}

/** A symmetric logarithmic axis spans at most this many decades on each side. */
const MOST_DECADES = 9;

export function fitScale(
  { kind, include = [], isTight = false, finest = 0.1 }: Axis,
  data: readonly number[],
  pixels: readonly [number, number],
  tickCount: number,
): Scale {
  const values = [...data, ...include].filter(
    (x) => Number.isFinite(x) && (kind !== 'log' || x > 0),
  );
  const extent = values.length === 0 ? [1, 1] : [minimum(values), maximum(values)];
  if (kind === 'symlog') return symmetricScale(values, finest, pixels, tickCount);
  if (kind === 'log') {
    const domain = extent[0] < extent[1] ? extent : [extent[0] / 10, extent[0] * 10];
    const position = scaleLog(domain, pixels);
    const decades = position.ticks().filter((x) => Number.isInteger(Math.log10(x)));
    return {
      position,
      ticks: label(thin(decades.length > 1 ? decades : position.ticks(), tickCount)),
    };
  }
  const size = Math.max(-extent[0], extent[1]);
  const padding = extent[1] - extent[0] > 1e-9 * size ? 0 : size / 2 || 1;
  const position = scaleLinear([extent[0] - padding, extent[1] + padding], pixels);
  if (!isTight) position.nice(tickCount);
  return { position, ticks: label(position.ticks(tickCount)) };
}

function symmetricScale(
  values: readonly number[],
  finest: number,
  pixels: readonly [number, number],
  tickCount: number,
): Scale {
  const decades = values.filter((x) => x !== 0).map((x) => Math.log10(Math.abs(x)));
  const top = Math.ceil(maximum(decades, -300) + 0.1);
  const bottom = Math.max(Math.floor(Math.log10(finest)), top - MOST_DECADES);
  const reach = (sign: number): number => {
    const farthest = maximum(
      values.map((x) => sign * x),
      10 ** bottom,
    );
    return sign * 10 ** Math.ceil(Math.log10(farthest) + 0.1);
  };
  const domain = [reach(-1), reach(1)];
  const position = scaleSymlog(domain, pixels).constant(10 ** bottom / 5);
  const powers = range(bottom, top + 1).map((exponent) => Number(`1e${exponent}`));
  const sideOf = (sign: number): number[] =>
    powers.map((power) => sign * power).filter((x) => x >= domain[0] && x <= domain[1]);
  const stride = Math.ceil((sideOf(-1).length + sideOf(1).length) / tickCount);
  const kept = (sign: number): number[] => sideOf(sign).filter((_, k) => k % stride === stride - 1);
  return { position, ticks: label([...kept(-1), 0, ...kept(1)]) };
}

function minimum(values: readonly number[]): number {
  return -maximum(values.map((x) => -x));
}

function thin(ticks: readonly number[], count: number): number[] {
  const stride = Math.ceil(ticks.length / (count + 2));
  return ticks.filter((_, k) => k % stride === 0);
}

function label(ticks: readonly number[]): Scale['ticks'] {
  return ticks.map((value) => {
    const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e5);
    const short = Number(value.toPrecision(10));
    const text = isPlain ? String(short) : short.toExponential().replace('+', '');
    return { value, text: text.replaceAll('-', '−') };
  });
}

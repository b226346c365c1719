import {
  C,
  isComplexField,
  maximum,
  PolymatError,
  tabulate,
  type Complex,
  type Field,
  type Matrix,
} from '@polymat/poly-core';

/** Points that agree to 12 digits are one point: the most that a file of 13 digits can promise. */
const SAME_POINT = 1e-12;
/** Points lie on a circle if their moduli vary by this share of their extent, as with 4 digits. */
const ROUNDNESS = 1 / 1000;

/** G(point) = value */
export interface Sample<T> {
  readonly point: T;
  readonly value: Matrix<T>;
}

/** Pairs the lists. Refuses a repeated point and unequal lengths with `bad-input`. */
export function pairSamples<T>(points: readonly T[], values: readonly Matrix<T>[]): Sample<T>[] {
  if (points.length !== values.length) {
    const message = `There are ${points.length} points, but ${values.length} values.`;
    throw new PolymatError('bad-input', message);
  }
  const positions = new Map<string, number>();
  return points.map((point, k) => {
    const text = values[0].field.format(point);
    const earlier = positions.get(text);
    if (earlier !== undefined) {
      const message = `Points ${earlier + 1} and ${k + 1} are both ${text}. Each may occur once.`;
      throw new PolymatError('bad-input', message);
    }
    positions.set(text, k);
    return { point, value: values[k] };
  });
}

/**
 * The exact samples of a real system, with the conjugate ones added. Refuses values that no real
 * system takes with `no-solution`.
 */
export function closeUnderConjugation<T>(
  field: Field<T>,
  samples: readonly Sample<T>[],
): readonly Sample<T>[] {
  if (!isComplexField(field)) return samples;
  const listed = new Map(samples.map(({ point, value }) => [field.format(point), value]));
  return samples.flatMap((sample) => {
    const mirror = { point: field.conjugate(sample.point), value: sample.value.conjugate() };
    const known = listed.get(field.format(mirror.point));
    if (!known) return [sample, mirror];
    if (known.equals(mirror.value)) return [sample];
    const [here, there] = [sample, mirror].map(({ point }) => field.format(point));
    const cause =
      here === there
        ? `The value at ${here} is not real`
        : `The values at ${here} and ${there} are not conjugate`;
    throw new PolymatError('no-solution', `${cause}, so no real system fits. Set real to false.`);
  });
}

/**
 * The measured samples of a real system, each moved to the closed upper half-plane, where it stands
 * for its conjugate too. Those that then meet are averaged.
 */
export function foldConjugates(samples: readonly Sample<Complex>[]): Sample<Complex>[] {
  // Along a slanted direction neither an axis nor a circle has many points in one place.
  const key = ({ point }: Sample<Complex>): number => 0.8 * point.re + 0.6 * point.im;
  const groups: Sample<Complex>[][] = [];
  for (const sample of samples.map(toUpperHalf).sort((a, b) => key(a) - key(b))) {
    const reach = SAME_POINT * C.abs(sample.point);
    const start = groups.findLastIndex(([first]) => key(sample) - key(first) > reach) + 1;
    const met = groups
      .slice(start)
      .find(([first]) => C.abs(C.sub(first.point, sample.point)) <= reach);
    if (met) met.push(sample);
    else groups.push([sample]);
  }
  return groups.map((group) => ({
    point: group[0].point,
    value: group
      .map(({ value }) => value)
      .reduce((total, value) => total.add(value))
      .scale(C.fromNumber(1 / group.length)),
  }));
}

/** Folded samples with their conjugates, in one sweep along the axis or the circle. */
export function unfoldConjugates(samples: readonly Sample<Complex>[]): Sample<Complex>[] {
  const paired = samples.filter(({ point }) => point.im !== 0);
  return [...paired.map(conjugateSample).reverse(), ...samples];
}

/** Sorted by angle on a circle about 0, and otherwise by the part that varies most. */
export function sortAlongPath(samples: readonly Sample<Complex>[]): Sample<Complex>[] {
  const spread = (part: (z: Complex) => number): number => {
    const parts = samples.map(({ point }) => part(point));
    return maximum(parts) + maximum(parts.map((x) => -x));
  };
  const re = (z: Complex): number => z.re;
  const im = (z: Complex): number => z.im;
  const angle = (z: Complex): number => Math.atan2(z.im, z.re);
  const isCircle = spread(C.abs) <= ROUNDNESS * Math.max(spread(re), spread(im));
  const place = isCircle ? angle : spread(im) >= spread(re) ? im : re;
  return samples.toSorted((a, b) => place(a.point) - place(b.point));
}

/** `count` items at even steps. `offset`, from 0 to 1, is where each lies within its step. */
export function spreadEvenly<Item>(items: readonly Item[], count: number, offset = 0.5): Item[] {
  return tabulate(count, (k) => items[Math.floor(((k + offset) * items.length) / count)]);
}

export function conjugateSample({ point, value }: Sample<Complex>): Sample<Complex> {
  return { point: C.conjugate(point), value: value.conjugate() };
}

function toUpperHalf(sample: Sample<Complex>): Sample<Complex> {
  const { point, value } = sample;
  if (Math.abs(point.im) > SAME_POINT * C.abs(point)) {
    return point.im > 0 ? sample : conjugateSample(sample);
  }
  return { point: C.fromNumber(point.re), value: value.map(({ re }) => C.fromNumber(re)) };
}

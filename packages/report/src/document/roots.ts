import { sum, type Root, type Settings } from '@polymat/poly-core';

/** The time of a system, and the seconds between its samples if it is discrete. */
export type Clock = Pick<Settings, 'time' | 'sampleTime'>;

/** A real root, a lone complex one, or a conjugate pair. */
export interface RootRow {
  readonly root: Root;
  readonly isPair: boolean;
  /** By the rounded value. The exact verdicts come with the result. */
  readonly place: 'inside' | 'boundary' | 'outside';
  /** Of a pair. */
  readonly oscillation?: { damping: number; frequency: number; unit: string };
}

/** A root is only this accurate, so its modulus cannot be told from 1 any closer. */
const ON_THE_CIRCLE = 1e-14;

export function isRootList(value: unknown): value is readonly Root[] {
  const isRoot = (item: unknown): boolean =>
    typeof item === 'object' &&
    item !== null &&
    Object.keys(item).every((name) =>
      ['re', 'im', 'multiplicity', 'exact', 'error'].includes(name),
    ) &&
    'multiplicity' in item;
  return Array.isArray(value) && value.length > 0 && value.every(isRoot);
}

/** The roots with their pairs joined, the least stable first. */
export function rootRows(roots: readonly Root[], clock: Clock): RootRow[] {
  const key = (re: number, { im, multiplicity }: Root, sign: number): string =>
    `${re} ${sign * im} ${multiplicity}`;
  const present = new Set(roots.map((root) => key(root.re, root, 1)));
  const isPaired = (root: Root): boolean => root.im !== 0 && present.has(key(root.re, root, -1));
  return roots
    .filter((root) => root.im >= 0 || !isPaired(root))
    .sort((a, b) => growth(b, clock) - growth(a, clock))
    .map((root) => ({
      root,
      isPair: isPaired(root),
      place: placeOf(root, clock),
      oscillation: isPaired(root) ? oscillationOf(root, clock) : undefined,
    }));
}

/** The number of roots in the rows, with their multiplicities. */
export function countRows(rows: readonly RootRow[]): number {
  return sum(rows.map(({ root, isPair }) => (isPair ? 2 : 1) * root.multiplicity));
}

export function placeOf(root: Root, clock: Clock): RootRow['place'] {
  const margin = growth(root, clock);
  if (Math.abs(margin) <= (clock.time === 'discrete' ? ON_THE_CIRCLE : 0)) return 'boundary';
  return margin > 0 ? 'outside' : 'inside';
}

function growth({ re, im }: Root, { time }: Clock): number {
  return time === 'discrete' ? Math.hypot(re, im) - 1 : re;
}

/** ζ and ω of s = −ζω ± iω√(1 − ζ²). In discrete time s = ln(z) / T. */
function oscillationOf({ re, im }: Root, { time, sampleTime }: Clock): RootRow['oscillation'] {
  const isDiscrete = time === 'discrete';
  const [decay, angle] = isDiscrete ? [Math.log(Math.hypot(re, im)), Math.atan2(im, re)] : [re, im];
  const modulus = Math.hypot(decay, angle);
  return {
    damping: -decay / modulus,
    frequency: modulus / (sampleTime ?? 1),
    unit: isDiscrete && sampleTime === undefined ? 'rad/sample' : 'rad/s',
  };
}

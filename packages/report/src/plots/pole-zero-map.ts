import {
  C as complexes,
  ascending,
  maximum,
  tabulate,
  type Complex,
  type Time,
} from '@polymat/poly-core';
import type { Axis } from './axis.js';
import type { Chart, Point, Series } from './chart.js';

export interface RootSets {
  readonly poles?: readonly Complex[];
  readonly zeros?: readonly Complex[];
  readonly hidden?: readonly Complex[];
  /** Those of a lone polynomial. */
  readonly roots?: readonly Complex[];
}

const MARKS = { poles: 'cross', zeros: 'ring', hidden: 'square', roots: 'cross' } as const;
/** On a linear axis, roots that are this much nearer to 0 than the farthest would run together. */
const WIDEST_LINEAR_RATIO = 100;
const FAR = 1e300;

/** The roots in the complex plane, with the stable region shaded and its boundary dashed. */
export function poleZeroMap(title: string, sets: RootSets, time: Time): Chart {
  const series = Object.entries(MARKS).map(([name, mark], colour): Series => {
    const roots = sets[name as keyof RootSets] ?? [];
    return { mark, name, colour: colour % 3, points: roots.map(({ re, im }) => [re, im]) };
  });
  const roots: Complex[] = Object.values(sets).flatMap((set) => set ?? []);
  const [x, y] = time === 'discrete' ? discAxes(roots) : halfPlaneAxes(roots);
  const size = time === 'discrete' ? 'square' : 'wide';
  return { title, x, y, size, series: [...stableRegion(time), ...series] };
}

function halfPlaneAxes(roots: readonly Complex[]): [Axis, Axis] {
  const moduli = roots.map(complexes.abs);
  const largest = maximum(moduli, 0) || 1;
  const visible = moduli.filter((size) => size > 1e-10 * largest);
  const isWide = visible.some((size) => size * WIDEST_LINEAR_RATIO < largest);
  const axis = (name: string, parts: readonly number[]): Axis => {
    const reach = maximum(parts.map(Math.abs), 0);
    if (isWide && reach > 0) {
      return {
        label: `${name} (logarithmic away from 0)`,
        kind: 'symlog',
        finest: finestOf(parts),
      };
    }
    const margin = 0.08 * (reach || largest);
    const include = [0, ...parts].flatMap((part) => [part - margin, part + margin]);
    return { label: name, kind: 'linear', include };
  };
  return [
    axis(
      'real part',
      roots.map(({ re }) => re),
    ),
    axis(
      'imaginary part',
      roots.map(({ im }) => im),
    ),
  ];
}

/** A few small parts may crowd at 0 to give the others room, but no root may seem to change sides. */
function finestOf(parts: readonly number[]): number {
  const sizes = ascending(parts.filter((part) => part !== 0).map(Math.abs));
  const isSymmetric = parts.every((part) => parts.includes(-part));
  const unstable = isSymmetric ? [] : ascending(parts.filter((part) => part > 0));
  return Math.min(sizes[Math.floor(0.15 * sizes.length)], unstable[0] ?? Infinity);
}

/** Both axes are alike, so that the circle is round. */
function discAxes(roots: readonly Complex[]): [Axis, Axis] {
  const reach = 1.08 * maximum(roots.map(complexes.abs), 1);
  const isWide = reach > 8;
  const axis = (name: string): Axis => ({
    label: isWide ? `${name} (logarithmic away from 0)` : name,
    kind: isWide ? 'symlog' : 'linear',
    include: [-reach, reach],
  });
  return [axis('real part'), axis('imaginary part')];
}

function stableRegion(time: Time): Series[] {
  const circle = tabulate(361, (k): Point => [
    Math.cos((k * Math.PI) / 180),
    Math.sin((k * Math.PI) / 180),
  ]);
  const edge: Point[] =
    time === 'discrete'
      ? circle
      : [
          [0, -FAR],
          [0, FAR],
        ];
  const region: Point[] = time === 'discrete' ? circle : [...edge, [-FAR, FAR], [-FAR, -FAR]];
  return [
    { mark: 'region', points: region },
    { mark: 'boundary', points: edge, name: 'stability boundary' },
  ];
}

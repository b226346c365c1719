import type { Fraction } from 'fraction.js';
import { lazy, maximum, tabulate } from '../../base/arrays/sequences.js';
import { numeratorOf } from '../fields/rationals.js';
import { LIMB_BASE } from '../kernels/limbs.js';
import type { Address } from '../machine/machine.js';
import { modulo, type Residues } from '../residues/modulo.js';
import { multiplyAt } from '../residues/product.js';
import type { ResidueWorkspace } from '../residues/workspace.js';
import { toLimbs } from './limbs.js';
import { rationalList } from './rational-list.js';

/** Allocates the residues of some integers modulo the workspace's prime. */
type Placer = (workspace: ResidueWorkspace) => Address;

const SMALL = 2 ** 47;
/** The integers whose limbs are stored together, so that they fit the cache. */
const TILE = 256;

/** Prepares integers for their reduction modulo one prime after another. */
export function integerReducer(integers: readonly bigint[]): (p: number) => Residues {
  const place = integerPlacer(integers);
  return (p) => modulo(p, (workspace) => workspace.take(place(workspace), integers.length));
}

/**
 * The same for rationals. The residues are `null` if the prime divides a denominator. They are
 * prepared only for the second prime, unless it is known that there will be `several`.
 */
export function rationalReducer(
  values: readonly Fraction[],
  several = false,
): (p: number) => Residues | null {
  const prepared = lazy(() => prepareRationals(values));
  let isFirst = !several;
  return (p) => {
    const placers = isFirst ? reduceDirectly(values, BigInt(p)) : prepared();
    isFirst = false;
    return modulo(p, (workspace) => quotientsOf(workspace, placers));
  };
}

/** The numerators of some rationals, a table of their denominators, and the place of each in it. */
interface RationalPlacers {
  readonly numerators: Placer;
  readonly denominators: Placer;
  readonly tableLength: number;
  readonly places: Uint32Array;
}

function prepareRationals(values: readonly Fraction[]): RationalPlacers {
  const { numerators, largest, denominators, places } = rationalList(values);
  return {
    numerators: largest < SMALL ? shortPlacer(numerators) : longPlacer(values.map(numeratorOf)),
    denominators: integerPlacer(denominators),
    tableLength: denominators.length,
    places,
  };
}

/** Serves only the prime p. */
function reduceDirectly(values: readonly Fraction[], p: bigint): RationalPlacers {
  const numerators = new Float64Array(values.length);
  const places = new Uint32Array(values.length);
  const table = [1];
  for (let k = 0; k < values.length; k++) {
    const { s, n, d } = values[k];
    const remainder = Number(n % p);
    numerators[k] = s === -1n ? -remainder : remainder;
    if (d !== 1n) places[k] = table.push(Number(d % p)) - 1;
  }
  return {
    numerators: shortPlacer(numerators),
    denominators: shortPlacer(table),
    tableLength: table.length,
    places,
  };
}

function quotientsOf(
  workspace: ResidueWorkspace,
  { numerators, denominators, tableLength, places }: RationalPlacers,
): Residues | null {
  const { kernels } = workspace;
  const run = numerators(workspace);
  if (tableLength > 1) {
    const table = denominators(workspace);
    if (!kernels.invertRun(table, tableLength, workspace.allocate(tableLength + 32))) return null;
    kernels.scaleByTable(run, workspace.put(places), table, places.length);
  }
  return workspace.take(run, places.length);
}

function integerPlacer(integers: readonly bigint[]): Placer {
  const doubles = new Float64Array(integers.length);
  for (let k = 0; k < integers.length; k++) {
    doubles[k] = Number(integers[k]);
    if (Math.abs(doubles[k]) >= SMALL) return longPlacer(integers);
  }
  return shortPlacer(doubles);
}

function shortPlacer(integers: ArrayLike<number>): Placer {
  return (workspace) => {
    const run = workspace.put(integers);
    workspace.kernels.reduceRun(run, integers.length);
    return run;
  };
}

function longPlacer(integers: readonly bigint[]): Placer {
  const tiles = tabulate(Math.ceil(integers.length / TILE), (k) =>
    toLimbs(integers.slice(k * TILE, (k + 1) * TILE)),
  );
  return (workspace) => reduceLimbs(workspace, tiles, integers.length);
}

/** The row of the powers of the base, times each matrix of limbs. */
function reduceLimbs(
  workspace: ResidueWorkspace,
  tiles: readonly Float64Array[],
  count: number,
): Address {
  const widthOf = (k: number): number => Math.min(TILE, count - k * TILE);
  const longest = maximum(tiles.map((tile, k) => tile.length / widthOf(k)));
  const residues = workspace.allocate(count);
  const { top } = workspace;
  const powers = workspace.allocate(longest);
  const limbs = workspace.allocate(longest * widthOf(0));
  workspace.kernels.powersOf(powers, LIMB_BASE, longest);
  tiles.forEach((tile, k) => {
    const width = widthOf(k);
    workspace.doubles.set(tile, limbs >> 3);
    multiplyAt(workspace, residues + 8 * k * TILE, powers, limbs, 1, tile.length / width, width);
  });
  workspace.top = top;
  return residues;
}

import type { Fraction } from 'fraction.js';
import { numeratorOf } from '../fields/rationals.js';
import { LIMB_BASE } from '../kernels/limbs.js';
import type { Address } from '../kernels/machine.js';
import type { Workspace } from '../kernels/workspace.js';
import { maximum, tabulate } from '../runtime/sequences.js';
import { toLimbs } from './limbs.js';
import { rationalList } from './rational-list.js';
import { modulo, type Residues } from './residues/modulo.js';
import { multiplyAt } from './residues/product.js';

/** Allocates the residues of some integers modulo the workspace's prime. */
type Placer = (workspace: Workspace) => Address;

const SMALL = 2 ** 47;
/** The integers whose limbs are stored together, so that they fit the cache. */
const TILE = 256;

/**
 * Prepares integers for their reduction modulo one prime after another. Long ones are cut into
 * limbs for the second prime, or at once if it is known that there will be `several`.
 */
export function integerReducer(
  integers: readonly bigint[],
  several = false,
): (p: number) => Residues {
  const place = integerPlacer(integers, several);
  return (p) => modulo(p, (workspace) => workspace.take(place(workspace), integers.length));
}

/** The same for rationals. The residues are `null` if the prime divides a denominator. */
export function rationalReducer(
  values: readonly Fraction[],
  several = false,
): (p: number) => Residues | null {
  const count = values.length;
  const { numerators, largest, denominators, places } = rationalList(values);
  const placeNumerators =
    largest < SMALL ? shortPlacer(numerators) : longPlacer(values.map(numeratorOf), several);
  const placeDenominators = denominators.length > 1 && integerPlacer(denominators, several);
  return (p) =>
    modulo(p, (workspace) => {
      const { kernels } = workspace;
      const run = placeNumerators(workspace);
      if (placeDenominators) {
        const table = placeDenominators(workspace);
        const scratch = workspace.allocate(denominators.length + 32);
        if (!kernels.invertRun(table, denominators.length, scratch)) return null;
        kernels.scaleByTable(run, workspace.put(places), table, count);
      }
      return workspace.take(run, count);
    });
}

function integerPlacer(integers: readonly bigint[], several: boolean): Placer {
  const doubles = new Float64Array(integers.length);
  for (let k = 0; k < integers.length; k++) {
    doubles[k] = Number(integers[k]);
    if (Math.abs(doubles[k]) >= SMALL) return longPlacer(integers, several);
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

function longPlacer(integers: readonly bigint[], several: boolean): Placer {
  let tiles: Float64Array[] | undefined;
  let isFirst = !several;
  return (workspace) => {
    if (isFirst) {
      isFirst = false;
      const p = BigInt(workspace.kernels.currentModulus());
      return shortPlacer(integers.map((n) => Number(n % p)))(workspace);
    }
    tiles ??= tabulate(Math.ceil(integers.length / TILE), (k) =>
      toLimbs(integers.slice(k * TILE, (k + 1) * TILE)),
    );
    return reduceLimbs(workspace, tiles, integers.length);
  };
}

/** The row of the powers of the base, times each matrix of limbs. */
function reduceLimbs(workspace: Workspace, tiles: readonly Float64Array[], count: number): Address {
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

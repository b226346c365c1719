import {
  balanceModel,
  C as complexes,
  eigenvalues,
  frobeniusNorm,
  maximum,
  mergeRootClusters,
  PolymatError,
  requireShape,
  requireSquare,
  schur,
  type Complex,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { matchPoles } from '../loop/deployed.js';
import { describePole } from '../loop/warnings.js';
import { firstGoodEnough } from '../models/coordinates.js';
import { HARMLESS_ERROR } from '../models/in-doubles.js';
import { withoutTolerance } from '../models/scaling.js';
import type { RealPair } from './eigenvector-space.js';
import { assignByLayers } from './layers.js';
import { leastStableModes } from './least-stable.js';

/** The result of `assignPoles`. */
export interface Assignment {
  /** The gain of u = −F·x. */
  readonly F: Matrix<number>;
  /** The modes of A that the poles replace. */
  readonly moved: Complex[];
}

/**
 * Robust pole assignment for a controllable pair in doubles (Kautsky, Nichols and Van Dooren 1985; Tits
 * and Yang 1996). The poles may have any multiplicity. With fewer poles than states, the modes that are
 * least stable in the time of A are moved, and the others stay, with their eigenvectors.
 */
export function assignPoles(
  pair: { readonly A: Matrix<number>; readonly B: Matrix<number> },
  poles: readonly Complex[],
  context: Context = {},
): Assignment {
  const { A, B } = pair;
  requireSquare('A', A);
  requireShape('B', B, { rows: A.rows });
  requireAssignable(poles, A.rows);
  if (poles.length === 0) return { F: B.transpose().map(() => 0), moved: [] };
  if (B.isZero()) throw new PolymatError('no-solution', 'B is zero, so no gain moves a pole.');
  const exacting = withoutTolerance(context);
  if (poles.length < A.rows) return assignSome(pair, poles, exacting);
  return { F: assignAll(pair, poles, exacting), moved: eigenvalues(A, context) };
}

/** Refuses with `bad-input` more poles than states, and a complex one without its conjugate. */
export function requireAssignable(poles: readonly Complex[], states: number): void {
  const refuse = (message: string): never => {
    throw new PolymatError('bad-input', message);
  };
  if (poles.length > states) refuse(`There are ${poles.length} poles, but only ${states} states.`);
  const copies = (z: Complex): number => poles.filter((pole) => complexes.equals(pole, z)).length;
  for (const pole of poles) {
    if (!Number.isFinite(complexes.abs(pole))) refuse('A pole is not a finite double.');
    if (copies(pole) !== copies(complexes.conjugate(pole)))
      refuse(
        `The poles ${describePole(pole)} must be given equally often, or the gain is not real.`,
      );
  }
}

/**
 * The eigenvectors are made well conditioned in the given units of the states. Only if the poles then
 * lose digits are balanced units taken: those of the plant, and then those of the closed loop.
 */
function assignAll(pair: RealPair, poles: readonly Complex[], context: Context): Matrix<number> {
  const { A, B } = pair;
  const inUnitsOf = (M: Matrix<number>): Matrix<number> => {
    const units = balancingUnits({ A: M, B }, context);
    return assignByLayers(inUnits(pair, units), poles, context).map((f, _, j) => f / units[j]);
  };
  function* gains(): Generator<Matrix<number>> {
    yield assignByLayers(pair, poles, context);
    const F = inUnitsOf(A);
    yield F;
    const feedback = B.mul(F, context);
    yield inUnitsOf(A.map((a, i, j) => Math.abs(a) + Math.abs(feedback.get(i, j))));
  }
  const largest = maximum(poles.map(complexes.abs)) || 1;
  const missOf = (F: Matrix<number>): number => {
    const matches = matchPoles(poles, eigenvalues(A.sub(B.mul(F, context)), context));
    return maximum(
      matches.map(({ wanted, distance }) => distance / (complexes.abs(wanted) || largest)),
    );
  };
  return firstGoodEnough(gains(), missOf, HARMLESS_ERROR).candidate;
}

/**
 * A gain on the last states of a Schur form moves only their modes (Varga 1981). The copies of a
 * multiple mode cannot be parted there, so all of them go last, and those that stay are placed anew.
 */
function assignSome(pair: RealPair, poles: readonly Complex[], context: Context): Assignment {
  const units = balancingUnits(pair, context);
  const { A, B } = inUnits(pair, units);
  const form = schur(A, {}, context);
  const source = { size: A.rows, normAt: () => frobeniusNorm(A) };
  const modes = mergeRootClusters(form.eigenvalues, source, context).map((mode) => ({ ...mode }));
  const moved = leastStableModes(modes, poles.length, pair.A.timebase?.time ?? 'continuous');
  const isLast = (mode: Complex): boolean => moved.some((other) => complexes.equals(other, mode));
  const modeAt = (z: Complex): Complex =>
    modes[form.eigenvalues.indexOf(matchPoles([z], form.eigenvalues)[0].found)];
  const { Q, T } = schur(form.T, { first: (z) => !isLast(modeAt(z)) }, context);

  const last = modes.filter(isLast);
  const start = A.rows - last.length;
  const toLast = form.Q.mul(Q.sliceColumns(start), context).transpose();
  const part = { A: T.sliceRows(start).sliceColumns(start), B: toLast.mul(B, context) };
  const staying = last.filter((mode) => !moved.includes(mode));
  const F = assignAll(part, [...poles, ...staying], context).mul(toLast, context);
  return { F: F.map((f, _, j) => f / units[j]), moved };
}

function balancingUnits({ A, B }: RealPair, context: Context): number[] {
  return balanceModel({ A, B, C: A.sliceRows(0, 0) }, context).states;
}

/** The pair in the states x̃ with x = diag(units)·x̃. */
function inUnits({ A, B }: RealPair, units: readonly number[]): RealPair {
  return { A: A.map((a, i, j) => a * (units[j] / units[i])), B: B.map((b, i) => b / units[i]) };
}

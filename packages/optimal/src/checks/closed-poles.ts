import { checkMisfits, isDiscrete, sampled } from '@polymat/loops';
import {
  C as complexes,
  check,
  eigenvalues,
  Matrix,
  R,
  sum,
  toFloats,
  valuesOfRoots,
  type Check,
  type Complex,
  type Context,
  type Model,
  type Root,
} from '@polymat/poly-core';
import type { Pair } from '../problem/hidden-modes.js';

/** The open loop from u to F·x in doubles, so that `sampled` can move its entries. */
export function gainLoop<T>({ A, B }: Pair<T>, F: Matrix<number>): Model<number> {
  const D = Matrix.zeros(R, F.rows, B.columns);
  return { A: toFloats(A, R).withTimebase(A.timebase), B: toFloats(B, R), C: F, D };
}

export function closedMatrix({ A, B, C }: Model<number>, context: Context): Matrix<number> {
  return A.sub(B.mul(C, context)).withTimebase(A.timebase);
}

/** A direction in which few poles lie, at one radian from the positive real axis. */
const DIRECTION: Complex = { re: Math.cos(1), im: Math.sin(1) };

/** A point of the size of each pole. In discrete time the unit circle sets the least size. */
export function pointsAmong(poles: readonly Complex[], loop: Model<number>): Complex[] {
  const least = isDiscrete(loop) ? 1 : 0;
  const radii = poles.map((pole) => Math.max(complexes.abs(pole), least)).filter((r) => r > 0);
  const distinct = radii.length > 0 ? [...new Set(radii)] : [1];
  return distinct.map((radius) => complexes.mul(complexes.fromNumber(radius), DIRECTION));
}

/**
 * How far the monic polynomials with two lists of roots are apart at each point, as a share for each
 * root. Unlike the roots themselves, that is not spread by a multiple one.
 */
export function polynomialMisfits(
  first: readonly Complex[],
  second: readonly Complex[],
  points: readonly Complex[],
): number[] {
  return points.map((z) => {
    const logarithm = (root: Complex): Complex => {
      const { re, im } = complexes.sub(z, root);
      return { re: Math.log(Math.hypot(re, im)), im: Math.atan2(im, re) };
    };
    const [a, b] = [first, second].map((list) => list.map(logarithm));
    const gap = (part: 're' | 'im'): number => sum(a.map((x, k) => x[part] - b[k][part]));
    return Math.hypot(gap('re'), 2 * Math.sin(gap('im') / 2)) / Math.max(first.length, 1);
  });
}

/** Whether `poles` are the eigenvalues of the closed loop, which `matrix` names. */
export function checkClosedPoles(
  loop: Model<number>,
  poles: readonly Root[],
  matrix: string,
  context: Context,
): Check {
  const name = `poles are the eigenvalues of ${matrix}`;
  const listed = valuesOfRoots(poles);
  if (listed.length !== loop.A.rows) return check(name, false);
  const spectrum = sampled(
    [loop],
    ([one]) => eigenvalues(closedMatrix(one, context), context),
    context,
  );
  const points = pointsAmong(listed, loop);
  return checkMisfits(name, spectrum, (found) => polynomialMisfits(found, listed, points));
}

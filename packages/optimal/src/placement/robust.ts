import { assignPoles, withoutTolerance } from '@polymat/loops';
import {
  C as complexes,
  eigenvalues,
  frobeniusNorm,
  mergeRootClusters,
  R,
  ROOT_ACCURACY,
  toComplex,
  toFloats,
  type Complex,
  type Context,
  type Field,
  type Point,
} from '@polymat/poly-core';
import { describeModes } from '../problem/hidden-modes.js';
import { tooManyPoles, type Placed, type PlacementProblem } from './request.js';

/** In doubles, whatever the field. */
export function placeRobustly<T>(problem: PlacementProblem<T>, context: Context): Placed<number> {
  const { reached, hidden, poles } = problem;
  const { movable, fixed } = withoutFixedModes(problem, withoutTolerance(context));
  const A = toFloats(reached.A, R).withTimebase(reached.A.timebase);
  const { F, moved } = assignPoles({ A, B: toFloats(reached.B, R) }, movable, context);
  return poles.length === A.rows + hidden.rows ? { F } : { F, moved: [...moved, ...fixed] };
}

export function polesInDoubles<T>(field: Field<T>, poles: readonly Point<T>[]): Complex[] {
  return poles.map(({ re, im }) => ({ re: toComplex(field, re).re, im: toComplex(field, im).re }));
}

/** The poles that are too many must be modes that stay where they are, to the accuracy of a root. */
function withoutFixedModes<T>(
  problem: PlacementProblem<T>,
  context: Context,
): Record<'movable' | 'fixed', Complex[]> {
  const { reached, poles } = problem;
  const hidden = toFloats(problem.hidden, R);
  const source = { size: hidden.rows, normAt: () => frobeniusNorm(hidden) };
  const modes = mergeRootClusters(eigenvalues(hidden, context), source, context);
  const parts = { movable: [] as Complex[], fixed: [] as Complex[] };
  for (const pole of polesInDoubles(problem.hidden.field, poles).filter(({ im }) => im >= 0)) {
    const group = pole.im === 0 ? [pole] : [pole, complexes.conjugate(pole)];
    const placeOf = (z: Complex): number =>
      modes.findIndex(
        (mode) => complexes.abs(complexes.sub(mode, z)) <= ROOT_ACCURACY * complexes.abs(z),
      );
    const isFixed = poles.length - parts.fixed.length > reached.A.rows && placeOf(pole) >= 0;
    if (isFixed) parts.fixed.push(...group.flatMap((z) => modes.splice(placeOf(z), 1)));
    else parts.movable.push(...group);
  }
  if (parts.movable.length > reached.A.rows) throw tooManyPoles(problem, describeModes(modes));
  return parts;
}

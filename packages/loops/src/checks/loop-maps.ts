import {
  C as complexes,
  Matrix,
  solveLinear,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import type { LoopPeaks } from '../loop/loop.js';
import { withoutTolerance } from '../models/scaling.js';
import { delayedResponsesAt } from './sampled-response.js';

/** The six maps at one frequency. */
export type LoopMaps = Record<keyof LoopPeaks, Matrix<Complex>>;

/** The maps from the responses of plant and controller, with no closed-loop model; none at their poles. */
export function loopMapsAt(
  [plant, controller]: readonly Model<number>[],
  [ofPlant, ofController]: readonly (readonly number[])[],
  frequencies: readonly (number | null)[],
  context: Context,
): (LoopMaps | undefined)[] {
  const controls = delayedResponsesAt(controller, ofController, frequencies, context);
  const inverseOf = (L: Matrix<Complex>): Matrix<Complex> | null => {
    const unit = Matrix.identity(complexes, L.rows);
    return solveLinear(unit.add(L), unit, withoutTolerance(context, 0));
  };
  return delayedResponsesAt(plant, ofPlant, frequencies, context).map((G, k) => {
    const K = controls[k];
    if (!G || !K) return undefined;
    const [L, Li] = [G.mul(K), K.mul(G)];
    const [S, Si] = [inverseOf(L), inverseOf(Li)];
    if (!S || !Si) return undefined;
    return { S, T: L.mul(S), Si, Ti: Li.mul(Si), KS: K.mul(S), SG: S.mul(G) };
  });
}

/** The largest diagonal entry of S and Si. */
export function diagonalGain(maps: LoopMaps | undefined): number {
  if (!maps) return NaN;
  const entries = [...maps.S.diagonal(), ...maps.Si.diagonal()];
  return Math.max(0, ...entries.map(({ re, im }) => Math.hypot(re, im)));
}

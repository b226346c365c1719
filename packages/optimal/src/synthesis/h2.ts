import { h2OfModel, isDiscrete, unlessRefused, withoutTolerance } from '@polymat/loops';
import {
  closeLoop,
  gainModel,
  PolymatError,
  poll,
  R,
  requireKnownOptions,
  solveLinear,
  toFloats,
  type Context,
  type Matrix,
  type Model,
  type SystemLike,
} from '@polymat/poly-core';
import type { Design } from '../problem/design.js';
import { lowerLoop, type Blocks } from './blocks.js';
import { aroundFeedthrough, centralController } from './central.js';
import { takeGeneralizedPlant, type GeneralizedOptions } from './generalized-plant.js';
import { illConditioned, NOT_PROVED } from './least-gamma.js';
import { regularize, regularizedWarnings } from './regularize.js';
import { ifSolvable } from './squares.js';

/** The result of `h2`. */
export interface H2Design extends Design {
  /** Measured on the loop of the controller as it is returned. */
  readonly norm: number;
}

/** A singular problem gets the tamest controller whose norm is within this ratio of the least. */
const AS_GOOD = 1.0005;

/**
 * The controller u = K·y of least H₂ norm for a generalized plant, whose last `controls` inputs are u
 * and whose last `measurements` outputs are y. Refuses with `no-solution` if a mode that is not stable
 * is hidden from it, or if in continuous time no controller makes the loop strictly proper.
 */
export function h2<T>(
  plant: SystemLike<T>,
  options: GeneralizedOptions,
  context: Context = {},
): H2Design {
  requireKnownOptions('h2', options ?? {}, ['controls', 'measurements', 'time', 'sampleTime']);
  const problem = takeGeneralizedPlant(plant, options ?? {}, 'h2', context);
  const P = problem.plant;
  const gain = isDiscrete(P) ? undefined : cancellingGain(problem.given, context);
  const regular = regularize(gain ? withGain(P, gain) : P, problem.words, context);

  const candidates = regular.plants.flatMap((one, k) => {
    poll(context, 'regular problems', k, regular.plants.length);
    const central = centralController(one, Infinity, context);
    const whole = central && gain ? { ...central, D: central.D.add(gain) } : central;
    const K = whole && aroundFeedthrough(whole, P, context);
    const norm = K && measureH2(P, K, context);
    return K && norm !== undefined ? [{ K, norm, isLast: k === regular.plants.length - 1 }] : [];
  });
  const enough = AS_GOOD * Math.min(...candidates.map(({ norm }) => norm));
  candidates.sort((a, b) => Math.max(a.norm, enough) - Math.max(b.norm, enough));

  for (const { K, isLast } of candidates) {
    const design = unlessRefused(NOT_PROVED, () => problem.prove(K));
    const norm = design && measureH2(P, design.controller, context);
    if (!design || norm === undefined) continue;
    const { loop, order, controller } = design;
    const warnings = [...regularizedWarnings(regular, 'norm', isLast), ...design.warnings];
    return { loop, norm, order, controller, warnings };
  }
  // The refusal of the proof names its cause, such as a true delay.
  if (candidates.length > 0) problem.prove(candidates[0].K);
  throw illConditioned();
}

/** In continuous time the feedthrough of the loop is 0 by design, and what is left of it is rounding. */
function measureH2(P: Blocks, K: Model<number>, context: Context): number | undefined {
  const loop = lowerLoop(P, K, context);
  if (!loop) return undefined;
  const D = isDiscrete(P) ? loop.D : loop.D.scale(0);
  return ifSolvable(() => h2OfModel({ ...loop, D }, context));
}

/** The Q with D11 + D12·Q·D21 = 0, decided in the field of the request. */
function cancellingGain<T>({ D11, D12, D21, D22 }: Blocks<T>, context: Context): Matrix<number> {
  if (D11.isZero()) return toFloats(D22.transpose(), R).scale(0);
  const left = solveLinear(D12, D11.neg(), context);
  const Q = left && solveLinear(D21.transpose(), left.transpose(), context)?.transpose();
  if (Q && closeLoop(gainModel(Q), gainModel(D22), withoutTolerance(context)))
    return toFloats(Q, R);
  throw new PolymatError(
    'no-solution',
    'The H2 norm is infinite: no controller cancels D11, the direct path from the disturbances to the ' +
      'errors. Make the weights on that path strictly proper, or use hinf.',
  );
}

/** The plant under u = Q·y + v, with D22 taken as 0. */
function withGain(P: Blocks, Q: Matrix<number>): Blocks {
  const [intoStates, intoErrors] = [P.B2.mul(Q), P.D12.mul(Q)];
  return {
    ...P,
    A: P.A.add(intoStates.mul(P.C2)).withTimebase(P.A.timebase),
    B1: P.B1.add(intoStates.mul(P.D21)),
    C1: P.C1.add(intoErrors.mul(P.C2)),
    D11: P.D11.scale(0),
  };
}

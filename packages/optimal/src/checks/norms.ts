import {
  checkJudgedLoop,
  checkMisfits,
  continuousPole,
  excessOver,
  isDiscrete,
  largestGain,
  likelyFrequencies,
  loopMapsAt,
  modelInDoubles,
  responsesAt,
  sampled,
  withoutTolerance,
} from '@polymat/loops';
import {
  C as complexes,
  check,
  closeLoop,
  eigenvalues,
  frobeniusNorm,
  Matrix,
  solveLinear,
  solveLyapunov,
  takeSystem,
  type Check,
  type Complex,
  type Context,
  type Model,
  type SystemLike,
} from '@polymat/poly-core';
import { takeFilter } from '../shaping/filters.js';
import {
  DEFAULT_FACTOR,
  type LoopShapeDesign,
  type LoopShapeOptions,
} from '../shaping/loop-shape.js';
import { weightedMaps, type MixedSensitivityOptions } from '../shaping/mixed-sensitivity.js';
import { blocksOf, lowerLoop, wholeModel } from '../synthesis/blocks.js';
import { takeGeneralizedPlant, type GeneralizedOptions } from '../synthesis/generalized-plant.js';
import type { H2Design } from '../synthesis/h2.js';
import type { HinfOptions } from '../synthesis/hinf.js';
import type { HinfDesign } from '../synthesis/least-gamma.js';

type Response = Matrix<Complex>;
type Frequencies = readonly (number | null)[];

/** A weighted loop at each frequency, from the responses of its parts; none at a pole of one. */
type LoopAt = (
  parts: readonly Model<number>[],
  frequencies: Frequencies,
) => (Response | null | undefined)[];

export function checkHinf<T>(
  system: SystemLike<T>,
  options: HinfOptions,
  result: HinfDesign,
  context: Context = {},
): Check[] {
  const { plant, controlled } = takeGeneralizedPlant(system, options, 'hinf', context);
  const [z, w] = [plant.D11.rows, plant.D11.columns];
  const loopAt: LoopAt = (parts, frequencies) => {
    const [plants, controllers] = parts.map((part) => responsesAt(part, frequencies, context));
    return plants.map((P, k) => {
      const K = controllers[k];
      if (!P || !K) return undefined;
      const [top, bottom] = [P.sliceRows(0, z), P.sliceRows(z)];
      const difference = unit(bottom.rows).sub(bottom.sliceColumns(w).mul(K));
      const y = divide(difference, bottom.sliceColumns(0, w), context);
      return y && top.sliceColumns(0, w).add(top.sliceColumns(w).mul(K).mul(y));
    });
  };
  const parts = [wholeModel(plant), result.controller];
  return [
    ...checkJudgedLoop(controlled, result, {}, context),
    ...checkGamma(
      { plant: modelInDoubles(controlled, context), parts, loopAt },
      result,
      options.gamma,
      context,
    ),
  ];
}

export function checkMixedSensitivity<T>(
  system: SystemLike<T>,
  options: MixedSensitivityOptions<T>,
  result: HinfDesign,
  context: Context = {},
): Check[] {
  const plant = takeSystem(system, options);
  const maps = weightedMaps(plant, options, context);
  const loopAt: LoopAt = ([G, K, ...weights], frequencies) => {
    const W = weights.map((weight) => responsesAt(weight, frequencies, context));
    return loopMapsAt([G, K], frequencies, context).map((loop, k) => {
      if (!loop) return undefined;
      const [first, ...others] = maps.map(({ map }, i) => (W[i][k] as Response).mul(loop[map]));
      return first.above(...others);
    });
  };
  const G = modelInDoubles(plant.system, context);
  const parts = [G, result.controller, ...maps.map(({ weight }) => weight)];
  return [
    ...checkJudgedLoop(plant.system, result, {}, context),
    ...checkGamma({ plant: G, parts, loopAt }, result, options.gamma, context),
  ];
}

export function checkLoopShape<T>(
  system: SystemLike<T>,
  options: LoopShapeOptions<T>,
  result: LoopShapeDesign,
  context: Context = {},
): Check[] {
  const plant = takeSystem(system, options);
  const weight = (name: 'W1' | 'W2', signals: 'inputs' | 'outputs'): Model<number> =>
    takeFilter(plant, result[name] ?? options[name], { name, signals }, context).doubles;
  const loopAt: LoopAt = (parts, frequencies) => {
    const responses = parts.map((part) => responsesAt(part, frequencies, context));
    return frequencies.map((_, k) => {
      const [G, K, W1, W2] = responses.map((values) => values[k]);
      if (!G || !K || !W1 || !W2) return undefined;
      // [W2; W1⁻¹·K]·(I + G·K)⁻¹·[W2⁻¹, G·W1]
      const [left, right] = [divide(W1, K, context), divide(W2, unit(G.rows), context)];
      const inner = right && divide(unit(G.rows).add(G.mul(K)), right.beside(G.mul(W1)), context);
      return left && inner && W2.above(left).mul(inner);
    });
  };
  const G = modelInDoubles(plant.system, context);
  const parts = [G, result.controller, weight('W1', 'inputs'), weight('W2', 'outputs')];
  const { gamma, gammaMin } = result;
  const most = (options.factor ?? DEFAULT_FACTOR) * gammaMin;
  return [
    ...checkJudgedLoop(plant.system, result, {}, context),
    ...checkGamma({ plant: G, parts, loopAt }, result, most, context),
    checkMisfits('gamma is not below gammaMin', { value: gamma, moved: () => gamma }, (value) => [
      excessOver(gammaMin, value),
    ]),
  ];
}

/** The norm is taken anew, from the observability Gramian. */
export function checkH2<T>(
  system: SystemLike<T>,
  options: GeneralizedOptions,
  result: H2Design,
  context: Context = {},
): Check[] {
  const { plant, controlled } = takeGeneralizedPlant(system, options, 'h2', context);
  const figures = sampled(
    [wholeModel(plant), result.controller],
    ([P, K]) => {
      const loop = lowerLoop(blocksOf(P, options), K, context);
      if (!loop) return { energy: Infinity, direct: Infinity };
      const { A, B, C, D } = loop;
      const dual = A.transpose().withTimebase(A.timebase);
      const gramian = solveLyapunov(dual, C.transpose().mul(C), {}, withoutTolerance(context, 0));
      return { energy: B.transpose().mul(gramian).mul(B).trace(), direct: frobeniusNorm(D) };
    },
    context,
  );
  const discrete = isDiscrete(plant);
  const misfits = ({ energy, direct }: { energy: number; direct: number }): number[] => [
    Math.abs(excessOver(Math.abs(energy) + (discrete ? direct ** 2 : 0), result.norm ** 2)),
    discrete || direct === 0 ? 0 : direct / frobeniusNorm(plant.D11),
  ];
  return [
    ...checkJudgedLoop(controlled, result, {}, context),
    checkMisfits('norm is the H2 norm of the loop', figures, misfits),
  ];
}

/** A weighted loop: the plant that its controller acts on, and all its parts. */
interface WeightedLoop {
  readonly plant: Model<number>;
  readonly parts: readonly Model<number>[];
  readonly loopAt: LoopAt;
}

/** A step from a peak by this share of the least damping changes the gain by its square. */
const BESIDE_PEAK = 1e-4;

/** The poles of the loop only choose the frequencies. A peak at a pole of a part is sampled beside it. */
function checkGamma(
  { plant, parts, loopAt }: WeightedLoop,
  { gamma, peakFrequency, controller }: HinfDesign,
  most: number | undefined,
  context: Context,
): Check[] {
  const closed = closeLoop(plant, controller, context) ?? plant;
  const poles = [closed, ...parts.slice(2)].flatMap(({ A }) => eigenvalues(A, context));
  const dampings = poles.map((pole) => -continuousPole(pole, isDiscrete(plant)).re);
  const least = Math.min(...dampings.filter((damping) => damping > 0), 1);
  const step = (BESIDE_PEAK * least) / (plant.A.timebase?.sampleTime ?? 1);
  const beside = peakFrequency === null ? null : peakFrequency + step;
  const frequencies = [peakFrequency, beside, ...likelyFrequencies(poles, plant)];
  const gains = sampled(parts, (models) => loopAt(models, frequencies).map(largestGain), context);
  return [
    checkMisfits('the loop reaches gamma at its frequency', gains, ([at, near]) => [
      Math.abs(excessOver(Number.isNaN(at) ? near : at, gamma)),
    ]),
    checkMisfits('no sample of the loop is above gamma', gains, (all) =>
      all.map((gain) => excessOver(gain, gamma)),
    ),
    ...(most === undefined ? [] : [check('gamma is within what was asked for', gamma <= most)]),
  ];
}

function unit(size: number): Response {
  return Matrix.identity(complexes, size);
}

/** M⁻¹·N */
function divide(M: Response, N: Response, context: Context): Response | null {
  return solveLinear(M, N, withoutTolerance(context, 0));
}

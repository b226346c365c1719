import {
  checkJudgedLoop,
  checkMisfits,
  excessOver,
  isDiscrete,
  loopMapsAt,
  modelInDoubles,
  responsesAt,
  sampled,
  withoutTolerance,
} from '@polymat/loops';
import {
  check,
  closeLoop,
  eigenvalues,
  frobeniusNorm,
  solveLyapunov,
  takeSystem,
  type Check,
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
import {
  divide,
  gammaSampler,
  lowerLoopAt,
  unit,
  type LoopAt,
  type Response,
  type WeightedLoop,
} from '../synthesis/gamma-samples.js';
import { takeGeneralizedPlant, type GeneralizedOptions } from '../synthesis/generalized-plant.js';
import type { H2Design } from '../synthesis/h2.js';
import type { HinfOptions } from '../synthesis/hinf.js';
import type { HinfDesign } from '../synthesis/least-gamma.js';
import { MOST_DOUBT } from '../synthesis/measure.js';

export function checkHinf<T>(
  system: SystemLike<T>,
  options: HinfOptions,
  result: HinfDesign,
  context: Context = {},
): Check[] {
  const { plant, controlled, judged } = takeGeneralizedPlant(system, options, 'hinf', context);
  const loopAt = lowerLoopAt(context);
  const parts = [wholeModel(plant), result.controller];
  return [
    ...checkJudgedLoop(judged, result, {}, context),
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
    return loopMapsAt([G, K], [[], []], frequencies, context).map((loop, k) => {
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
  const { plant, judged } = takeGeneralizedPlant(system, options, 'h2', context);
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
    ...checkJudgedLoop(judged, result, {}, context),
    checkMisfits('norm is the H2 norm of the loop', figures, misfits),
  ];
}

/** The parts of the loop are a plant, the controller, and the weights that the plant does not hold. */
function checkGamma(
  { plant, parts, loopAt }: Omit<WeightedLoop, 'poles'> & { readonly plant: Model<number> },
  result: HinfDesign,
  most: number | undefined,
  context: Context,
): Check[] {
  const closed = closeLoop(plant, result.controller, context) ?? plant;
  const poles = [closed, ...parts.slice(2)].flatMap(({ A }) => eigenvalues(A, context));
  const isDoubted = result.warnings.some(({ code }) => code === 'ill-conditioned');
  const samples = gammaSampler(
    { parts, loopAt, poles },
    result,
    context,
  )(isDoubted ? MOST_DOUBT : 0);
  if (most === undefined) return samples;
  return [...samples, check('gamma is within what was asked for', result.gamma <= most)];
}

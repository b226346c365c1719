import { peakOfModel, unlessRefused } from '@polymat/loops';
import { PolymatError, poll, type Context, type Model, type Warning } from '@polymat/poly-core';
import type { Design } from '../problem/design.js';
import { lowerLoop, type Blocks } from './blocks.js';
import { aroundFeedthrough, centralController } from './central.js';
import type { Gamma } from './gamma-samples.js';
import { measureGamma } from './measure.js';
import { regularize, regularizedWarnings, type SingularWords } from './regularize.js';

/** A design, with the H∞ norm that its loop really has. */
export interface HinfDesign extends Design, Gamma {}

/** A generalized plant, and the way from a controller u = K·y of it to a proved design. */
export interface Synthesis {
  readonly plant: Blocks;
  readonly words: SingularWords;
  prove(controller: Model<number>): Design;
}

/** The refusals of a proof after which another controller may pass. */
export const NOT_PROVED = ['no-convergence', 'singular', 'assumption'] as const;

/** What is promised: gamma is at most this multiple of the optimum. */
const PROMISE = 1.01;
/** The bisection ends at this ratio, a fifth of the promise. */
const BRACKET = 1.002;
/**
 * Multiples of the least level at which to design, since a pole of the controller goes to infinity at
 * the optimum. The first two keep the promise. The others are for when their proof fails.
 */
const BACKOFFS = [1.005, 1.0075, 1.02, 1.1, 1.3, 2];

/** A regular plant, and a level that it can reach. */
interface Bound {
  readonly plant: Blocks;
  readonly level: number;
}

/** The design within 1% of the least gamma, or one that reaches `wanted`. */
export function leastGamma(
  problem: Synthesis,
  wanted: number | undefined,
  context: Context,
): HinfDesign {
  const regular = regularize(problem.plant, problem.words, context);
  const { plants } = regular;
  const finish = (design: HinfDesign, isFalling: boolean, more: Warning[] = []): HinfDesign => ({
    ...design,
    warnings: [...regularizedWarnings(regular, 'gamma', isFalling), ...more, ...design.warnings],
  });
  if (wanted !== undefined) {
    for (const plant of plants) {
      const design = designAt(problem, { plant, level: wanted }, context);
      if (design && design.gamma <= wanted) return finish(design, false);
    }
  }

  const bounds = fallingBounds(plants, context);
  const design = bestDesign(problem, bounds, context);
  const least = bounds[bounds.length - 1];
  if (wanted !== undefined && design.gamma > wanted) throw outOfReach(wanted, design, least);
  const isFalling = plants.length > 1 && least.plant === plants[plants.length - 1];
  return finish(design, isFalling, wanted === undefined ? shortfall(design, least) : []);
}

/** The least level of each plant that does better than those before it. */
function fallingBounds(plants: readonly Blocks[], context: Context): Bound[] {
  const bounds: Bound[] = [];
  for (const plant of plants) {
    const before = bounds.at(-1)?.level;
    const start = before ?? levelOfH2(plant, context);
    if (start === undefined) continue;
    const level = leastLevel(plant, start, context);
    if (level !== before) bounds.push({ plant, level });
  }
  return bounds;
}

/** The search starts from the H∞ norm of the H₂ design, taken without D22 as the design is. */
function levelOfH2(plant: Blocks, context: Context): number | undefined {
  const K = centralController(plant, Infinity, context);
  const loop = K && lowerLoop({ ...plant, D22: plant.D22.scale(0) }, K, context);
  return (loop && peakOfModel(loop, context).value) ?? undefined;
}

/** From a level that can be reached: down by ever larger ratios, and then by bisection. */
function leastLevel(plant: Blocks, start: number, context: Context): number {
  let trials = 0;
  const isReached = (level: number): boolean => {
    poll(context, 'levels of gamma', trials++);
    return centralController(plant, level, context) !== undefined;
  };
  if (start === 0 || !isReached(start / BRACKET)) return start;
  // The equations hold γ², so a level below this one is 0 to them.
  const floor = start * Math.sqrt(Number.EPSILON);
  let [upper, ratio] = [start / BRACKET, 2];
  while (upper / ratio > floor && isReached(upper / ratio)) {
    [upper, ratio] = [upper / ratio, ratio ** 2];
  }
  let lower = Math.max(upper / ratio, floor);
  while (upper > BRACKET * lower) {
    const middle = Math.sqrt(upper) * Math.sqrt(lower);
    if (isReached(middle)) upper = middle;
    else lower = middle;
  }
  return upper;
}

/** Climbs the levels until a design keeps its own. Each is tried on the most regular plant that can. */
function bestDesign(problem: Synthesis, bounds: readonly Bound[], context: Context): HinfDesign {
  const levels = bounds.flatMap(({ level }) => BACKOFFS.map((backoff) => backoff * level));
  let best: HinfDesign | undefined;
  for (const level of [...levels.sort((a, b) => a - b), Infinity]) {
    if (best && best.gamma <= level) break;
    const able = bounds.find((bound) => bound.level * BRACKET <= level);
    const design = able && designAt(problem, { plant: able.plant, level }, context);
    if (design && !(best && best.gamma <= design.gamma)) best = design;
  }
  if (best) return best;
  // The refusal of the proof names its cause, such as a true delay.
  const tamest = bounds[0] && controllerAt({ plant: bounds[0].plant, level: Infinity }, context);
  if (tamest) problem.prove(tamest);
  throw illConditioned();
}

function controllerAt({ plant, level }: Bound, context: Context): Model<number> | undefined {
  const central = level > 0 ? centralController(plant, level, context) : undefined;
  return central && aroundFeedthrough(central, plant, context);
}

function designAt(problem: Synthesis, bound: Bound, context: Context): HinfDesign | undefined {
  const K = controllerAt(bound, context);
  return (
    K &&
    unlessRefused(NOT_PROVED, () => {
      const { controller, order, loop, warnings } = problem.prove(K);
      const measured = measureGamma(problem.plant, controller, context);
      if (!measured) return undefined;
      const { warnings: doubts, ...figures } = measured;
      return { loop, ...figures, order, controller, warnings: [...doubts, ...warnings] };
    })
  );
}

/** The refusal of a problem that has a solution, which doubles do not find. */
export function illConditioned(advice = 'Bring them nearer, or reduce the model.'): PolymatError {
  return new PolymatError(
    'no-convergence',
    'No controller in doubles could be proved to stabilize the plant. A mode that is not stable is ' +
      `nearly hidden, or the weighted gains are too far apart. ${advice}`,
  );
}

function outOfReach(wanted: number, { gamma }: HinfDesign, least: Bound): PolymatError {
  const advice = 'Ask for that, leave gamma out, or relax the weights.';
  const reached = `The least that was reached is ${gamma.toPrecision(4)}. ${advice}`;
  return wanted > BACKOFFS[0] * least.level
    ? new PolymatError('no-convergence', `The design for ${wanted} fails its proof. ${reached}`)
    : new PolymatError('no-solution', `No controller reaches gamma = ${wanted}. ${reached}`);
}

function shortfall({ gamma }: HinfDesign, { level }: Bound): Warning[] {
  if (gamma <= (PROMISE * level) / BRACKET) return [];
  const message =
    `gamma may be more than 1% above the optimum: the equations allow ${level.toPrecision(4)}, but ` +
    'the controllers near that fail in doubles, or on the true delays of the plant.';
  return [{ code: 'not-optimal', message }];
}

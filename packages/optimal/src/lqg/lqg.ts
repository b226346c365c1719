import {
  PolymatError,
  requireChoice,
  requireKnownOptions,
  type Context,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { provedDesign, type Design } from '../problem/design.js';
import { takePlant } from '../problem/plant.js';
import { lqgByPolynomials } from './by-polynomials.js';
import { lqgByRiccati } from './by-riccati.js';
import { costOf } from './cost.js';
import { requireSolvable } from './existence.js';
import {
  lqgProblem,
  takeLqgWeights,
  weightWarnings,
  type LqgWeights,
  type TakenWeights,
} from './problem.js';

const OPTIONS = ['Q', 'Qy', 'R', 'W', 'Wu', 'V', 'integral', 'Qi', 'method', 'time', 'sampleTime'];

const ADVICE = 'LQG guarantees no margins: try a larger R or V, or loop-shape.';

/** The options of `lqg`. */
export interface LqgOptions<T> extends LqgWeights<T>, TimeOptions {
  /** `auto` is `riccati`. `polynomial` is for small plants, and takes no Q, W or `integral`. */
  readonly method?: 'auto' | 'riccati' | 'polynomial';
}

/** The result of `lqg`. */
export interface LqgResult extends Design {
  /** The mean of xᵀ·Q·x + uᵀ·R·u; `null` with `integral`. */
  readonly cost: number | null;
}

/**
 * The linear-quadratic-Gaussian controller: the strictly proper one of least cost, with the proof that
 * it stabilizes. Refuses with `no-solution`, and names the mode or the zero, if there is none.
 */
export function lqg<T>(
  given: SystemLike<T>,
  options: LqgOptions<T> = {},
  context: Context = {},
): LqgResult {
  requireKnownOptions('lqg', options, OPTIONS);
  const method = requireChoice('method', options.method ?? 'auto', [
    'auto',
    'riccati',
    'polynomial',
  ]);
  const plant = takePlant(given, options, 'An LQG design', context);
  const weights = takeLqgWeights(plant, options, context);
  if (method === 'polynomial') requireSignalWeights(weights);
  requireSolvable(plant, weights, context);

  const problem = lqgProblem(plant, weights, context);
  const candidate =
    method === 'polynomial'
      ? { controller: lqgByPolynomials(plant, weights, context), cost: undefined }
      : lqgByRiccati(problem, context);
  const { warnings, ...design } = provedDesign(plant.taken, candidate.controller, ADVICE, context);
  const { cost = costOf(problem, design.controller, context) } = candidate;
  return { ...design, cost, warnings: [...weightWarnings(plant, weights), ...warnings] };
}

function requireSignalWeights<T>({ Q, W, Qi }: TakenWeights<T>): void {
  if (!Q && !W && !Qi) return;
  throw new PolymatError(
    'assumption',
    'The method polynomial knows no states, and takes no Q, W or integral. Use the method riccati.',
  );
}

import {
  checkMisfits,
  excessOf,
  isDiscrete,
  likelyFrequencies,
  modelInDoubles,
  responsesAt,
  sampled,
} from '@polymat/loops';
import {
  check,
  eigenvalues,
  frobeniusNorm,
  maximum,
  systemZeros,
  type Check,
  type Complex,
  type Context,
  type Model,
  type SystemLike,
} from '@polymat/poly-core';
import type { InnerOuter } from '../factors/inner-outer.js';
import type { NormalizedFraction } from '../factors/normalized.js';
import { timeOf } from '../problem/hidden-modes.js';
import { isStableMatrix } from '../synthesis/central.js';
import { unit, type Response } from '../synthesis/gamma-samples.js';

/** The misfit of an identity in the responses of some models. */
type Misfit = (responses: Response[]) => number;

export function checkInnerOuter<T>(
  system: SystemLike<T>,
  { inner, outer }: InnerOuter,
  context: Context = {},
): Check[] {
  const G = modelInDoubles(system, context);
  // Rounding brings zeros in from infinity, so only as many count as G has, with its inner factor.
  const size = ({ re, im }: Complex): number => Math.hypot(re, im);
  const count = systemZeros(G, context).zeros.length;
  const zeros = [...systemZeros(outer, context).zeros].sort((a, b) => size(a) - size(b));
  const finite = isDiscrete(G) ? zeros : zeros.slice(0, count);
  const largest = maximum(
    responsesAt(G, [0, ...frequenciesOf([G], context)], context).map((H) =>
      H ? frobeniusNorm(H) : 0,
    ),
  );
  return [
    checkStable([inner, outer], context),
    check(
      'outer is square, and has no unstable zero',
      outer.D.isSquare() && finite.every((zero) => excessOf(zero, timeOf(G)) < 0),
    ),
    ...checkIdentities(
      [G, inner, outer],
      {
        'G = inner * outer': ([g, i, o]) => frobeniusNorm(i.mul(o).sub(g)) / largest,
        'inner~ * inner = I': ([, i]) => distanceFromIsometry(i),
      },
      context,
    ),
  ];
}

export function checkNormalizedFraction<T>(
  system: SystemLike<T>,
  side: 'left' | 'right',
  { N, M }: NormalizedFraction,
  context: Context = {},
): Check[] {
  const turned =
    (misfit: Misfit): Misfit =>
    (responses) =>
      misfit(side === 'left' ? responses.map((H) => H.transpose()) : responses);
  const [fraction, normalized] =
    side === 'left' ? ['M * G = N', 'N * N~ + M * M~ = I'] : ['G * M = N', 'N~ * N + M~ * M = I'];
  return [
    checkStable([N, M], context),
    ...checkIdentities(
      [modelInDoubles(system, context), N, M],
      {
        [fraction]: turned(([g, n, m]) => frobeniusNorm(g.mul(m).sub(n)) / (1 + frobeniusNorm(g))),
        [normalized]: turned(([, n, m]) => distanceFromIsometry(n.above(m))),
      },
      context,
    ),
  ];
}

function checkStable(factors: readonly Model<number>[], context: Context): Check {
  const holds = factors.every(({ A }) => isStableMatrix(A, context));
  return check('both factors are stable', holds);
}

function frequenciesOf(models: readonly Model<number>[], context: Context): number[] {
  const poles = models.flatMap(({ A }) => eigenvalues(A, context));
  return likelyFrequencies(poles, models[0]);
}

function checkIdentities(
  models: readonly Model<number>[],
  identities: Record<string, Misfit>,
  context: Context,
): Check[] {
  const frequencies = frequenciesOf(models, context);
  const samples = sampled(
    models,
    (all) => all.map((model) => responsesAt(model, frequencies, context)),
    context,
  );
  return Object.entries(identities).map(([name, misfit]) =>
    checkMisfits(name, samples, (responses) =>
      frequencies.map((_, k) => {
        const values = responses.flatMap((ofModel) => ofModel[k] ?? []);
        return values.length === models.length ? misfit(values) : NaN;
      }),
    ),
  );
}

function distanceFromIsometry(H: Response): number {
  return frobeniusNorm(H.conjugateTranspose().mul(H).sub(unit(H.columns)));
}

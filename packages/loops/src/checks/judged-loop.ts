import {
  check,
  gainModel,
  Matrix,
  withTrueDelays,
  type Check,
  type Context,
  type Model,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { bareDoubles } from '../loop/deployed.js';
import type { LoopSummary } from '../loop/warnings.js';
import { diagonalGain, loopMapsAt } from './loop-maps.js';
import { plainLoopOf, type PlainLoop } from './loop-verdict.js';
import { checkMisfits, excessOver, likelyFrequencies, sampled } from './sampled-response.js';

/**
 * The checks of a design's `loop`, for the `verify` of its command: the verdict on its `controller`,
 * rounded to doubles, and samples of `loopPeak`. They close the loop anew, and use no certificate.
 */
export function checkJudgedLoop<T, U>(
  plant: SystemLike<T>,
  design: {
    readonly controller: Model<U>;
    readonly loop: LoopSummary;
    readonly warnings?: readonly Warning[];
  },
  options: TimeOptions = {},
  context: Context = {},
): Check[] {
  const plain = plainLoopOf(
    withTrueDelays(plant),
    bareDoubles(design.controller),
    options,
    context,
  );
  const { stable, loopPeak } = design.loop;
  const verdict = plain.checkVerdict(stable);
  if (!stable || loopPeak === null)
    return [...verdict, check('just a stable loop has a loopPeak', stable === (loopPeak !== null))];
  return isUnresolved(design) ? verdict : [...verdict, checkLoopPeak(plain, loopPeak, context)];
}

/** The check of the verdict of `judgeStateFeedback`. */
export function checkJudgedStateFeedback<T, U>(
  { A, B }: { readonly A: Matrix<T>; readonly B: Matrix<T> },
  { F, stable }: { readonly F: Matrix<U>; readonly stable: boolean },
  options: TimeOptions = {},
  context: Context = {},
): Check {
  const plant = { A, B, C: Matrix.identity(A.field, A.rows) };
  return plainLoopOf(plant, bareDoubles(gainModel(F)), options, context).checkVerdict(stable)[0];
}

/** Whether a result says itself that doubles do not resolve its peaks. */
export function isUnresolved({ warnings = [] }: { warnings?: readonly Warning[] }): boolean {
  return warnings.some(({ code }) => code === 'ill-conditioned');
}

function checkLoopPeak(plain: PlainLoop, loopPeak: number, context: Context): Check {
  const frequencies = likelyFrequencies(plain.eigenvalues(), plain.models[0]);
  const samples = sampled(
    plain.models,
    (two) => loopMapsAt(two, plain.delays, frequencies, context),
    context,
  );
  return checkMisfits('no sample of the diagonal of S or Si is above loopPeak', samples, (maps) =>
    maps.map((one) => excessOver(diagonalGain(one), loopPeak)),
  );
}

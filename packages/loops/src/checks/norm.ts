import {
  C as complexes,
  check,
  dualModel,
  eigenvalues,
  frobeniusNorm,
  maximum,
  minimalModel,
  schur,
  solveLyapunov,
  takeSystem,
  toComplex,
  toFloats,
  type Check,
  type Complex,
  type Context,
  type Field,
  type Model,
  type System,
} from '@polymat/poly-core';
import { modelInDoubles, MOST_EXACT_STATES } from '../models/in-doubles.js';
import { unlessRefused } from '../models/refusal.js';
import { withoutTolerance } from '../models/scaling.js';
import { h2OfModel } from '../norms/h2.js';
import type { NormResult } from '../norms/norm.js';
import { PEAK_ACCURACY } from '../peaks/peak.js';
import { excessOf } from '../stability/modes.js';
import { isUnresolved } from './judged-loop.js';
import {
  checkMisfits,
  excessOver,
  largestGain,
  likelyFrequencies,
  responsesAt,
  sampled,
} from './sampled-response.js';

/** The checks of `norm`: samples of the response, and the H₂ norm from the other Gramian. */
export function checkNorm<T>(system: System<T>, result: NormResult<T>, context: Context): Check[] {
  const { field, time } = takeSystem(system);
  const { stable, peak, hinf, h2Squared, enclosure } = result;
  if (!peak) return [checkExactH2(system, h2Squared ?? null, context)];
  const checks = [
    check('hinf is the peak of a stable system', hinf === (stable ? peak.value : null)),
  ];
  if (enclosure) checks.push(checkEnclosure(field, enclosure, hinf ?? NaN));
  if (peak.value === null || isUnresolved(result)) return checks;
  const exacting = { ...withoutTolerance(context), referee: false };
  const given = unlessRefused('not-proper', () => modelInDoubles(system, exacting));
  if (!given) return checks;

  const { model, poles } = withPoles(given, context);
  checks.push(...checkResponse(model, poles, result, context));
  const reachOf = (values: readonly Complex[]): number =>
    maximum(values.map((pole) => excessOf(pole, time)));
  const mayHide = stable === true && reachOf(poles) >= 0;
  const visible = mayHide ? modelInDoubles(minimalModel(system, context), exacting) : model;
  const reach = sampled(
    [visible],
    ([{ A }]) => reachOf(A === model.A ? poles : eigenvalues(A, context)),
    context,
  );
  checks.push(
    checkMisfits('the eigenvalues confirm the verdict on stability', reach, (excess) => [
      ((stable ? 1 : -1) * excess) / Math.abs(reach.value),
    ]),
  );
  if (typeof result.h2 !== 'number') return checks;
  const squares = sampled([visible], ([one]) => roundedSquare(one, context), context);
  const claims = [result.h2 ** 2, ...(h2Squared ? [toComplex(field, h2Squared).re] : [])];
  const name = 'the observability Gramian gives the same H2 norm';
  const misfits = (square = NaN): number[] =>
    claims.map((claim) => Math.abs(excessOver(Math.abs(square), claim)));
  return [...checks, checkMisfits(name, squares, misfits)];
}

/** A large model comes back in its Schur basis, so that one reduction serves all checks. */
function withPoles(
  model: Model<number>,
  context: Context,
): { model: Model<number>; poles: Complex[] } {
  const { A, B, C, D } = model;
  if (A.rows <= MOST_EXACT_STATES) return { model, poles: eigenvalues(A, context) };
  const { Q, T, eigenvalues: poles } = schur(A, {}, context);
  const [inputs, outputs] = [B.transpose().mul(Q, context).transpose(), C.mul(Q, context)];
  return { model: { A: T.withTimebase(A.timebase), B: inputs, C: outputs, D }, poles };
}

/** The squared H₂ norm of the dual model, or `undefined` if doubles do not find it stable. */
function roundedSquare(model: Model<number>, context: Context): number | undefined {
  return unlessRefused('assumption', () => h2OfModel(dualModel(model), context) ** 2);
}

function checkResponse<T>(
  model: Model<number>,
  poles: readonly Complex[],
  { peak, dcGain }: NormResult<T>,
  context: Context,
): Check[] {
  const value = peak?.value ?? NaN;
  const frequencies = [peak?.frequency ?? null, 0, ...likelyFrequencies(poles, model)];
  const samples = sampled([model], ([one]) => responsesAt(one, frequencies, context), context);
  return [
    checkMisfits('the peak is reached at its frequency', samples, ([G]) => [
      Math.abs(excessOver(largestGain(G), value)),
    ]),
    checkMisfits('no sample of the gain is above the peak', samples, (all) =>
      all.map((G) => excessOver(largestGain(G), value)),
    ),
    checkMisfits('dcGain is the response at rest', samples, ([, G]) =>
      G && dcGain ? [frobeniusNorm(G.sub(toFloats(dcGain, complexes))) / (value || 1)] : [],
    ),
  ];
}

/** tr(Bᵀ·Q·B + Dᵀ·D), or `undefined` if there is no Q. */
function fromObservability<T>(model: Model<T>, context: Context): T | undefined {
  const { A, B, C, D } = dualModel(model);
  const options = { time: model.A.timebase?.time };
  const weight = B.mul(B.transpose(), context);
  const Q = unlessRefused('singular', () =>
    solveLyapunov(A, weight, options, withoutTolerance(context, 0)),
  );
  return Q && C.mul(Q, context).mul(C.transpose(), context).add(D.mul(D.transpose())).trace();
}

function checkExactH2<T>(system: System<T>, h2Squared: T | null, context: Context): Check {
  const { field, time } = takeSystem(system);
  const model = unlessRefused('not-proper', () => minimalModel(system, context));
  const isFinite = model && (time === 'discrete' || model.D.isZero());
  const square = isFinite ? fromObservability(model, context) : undefined;
  const holds =
    square === undefined
      ? h2Squared === null
      : h2Squared !== null && field.equals(square, h2Squared);
  return check('the observability Gramian gives the same h2Squared', holds);
}

function checkEnclosure<T>(field: Field<T>, bounds: readonly [T, T], hinf: number): Check {
  const [low, high] = bounds.map((bound) => toComplex(field, bound).re);
  const holds = low <= hinf && hinf <= high && high - low <= PEAK_ACCURACY * hinf;
  return check('the enclosure holds hinf, and is at most 1e-6 of it wide', holds);
}

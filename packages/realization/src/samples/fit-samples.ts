import {
  C,
  decideRank,
  eigenvalues,
  frequencyResponse,
  rankTolerance,
  realizeFraction,
  residualBound,
  singularValues,
  sum,
  type Complex,
  type Context,
  type Model,
  type RightFraction,
} from '@polymat/poly-core';
import {
  estimateOrder,
  explainsData,
  orderTooHigh,
  requireFittableOrder,
  type OrderOptions,
} from '../fitting/order.js';
import { largestNorm, relativeMisfit } from '../fitting/residual.js';
import { fractionOfModel, responseAt } from '../fractions/of-model.js';
import {
  leastDegrees,
  structureOfDegrees,
  type KernelStructure,
} from '../kernels/graded-kernel.js';
import { undetermined } from './interpolate.js';
import { loewnerKernel } from './loewner.js';
import { fitOutputs, refine } from './refine.js';
import { spreadEvenly, unfoldConjugates, type Sample } from './sample-set.js';
import { loewnerSubspace, type LoewnerSubspace, type Measurements } from './subspace.js';

/** The Loewner matrix gets about this many rows and columns at most. All samples enter the fit. */
const LOEWNER_SIZE = 600;
/** The places of the column set that the method `loewner` tries on noisy data. */
const OFFSETS = [0.5, 0.25, 0.1, 0.35, 0];

export interface SampleFitOptions extends OrderOptions {
  readonly method: 'auto' | 'loewner';
}

/** A model, and its misfit on the measurements. */
interface Candidate {
  readonly model: Model<Complex>;
  /** Its normalized fraction, if the method yields one. */
  readonly fraction?: RightFraction<Complex>;
  readonly residual: number;
}

export interface SampleFit extends Candidate {
  readonly singularValues: number[];
  /** Whether the order was taken at a gap in the singular values. */
  readonly isEstimated: boolean;
}

/**
 * The model of least order for measurements whose points are about 1 in size. One large Loewner
 * matrix decides the order, since it averages the noise best. Only if its model misses the data,
 * which are then too few for it, do the ranks of the nested matrices decide.
 */
export function fitSamples(
  data: Measurements,
  options: SampleFitOptions,
  context: Context,
): SampleFit {
  const { method, order } = options;
  const largest = largestNorm(data.samples.map(({ value }) => value));
  if (data.samples.length < 2) return fitByNestedRanks(data, order, largest, context);

  const { subspace, rank, norm } = subspaceWithRoomFor(order, data, largest, context);
  const { room } = subspace;
  const spectrum = { values: subspace.singularValues, rank, samples: data.samples.length };
  const estimate = estimateOrder(spectrum, options, context);
  const wanted = order ?? (estimate === undefined ? rank : Math.min(estimate, room));
  requireFittableOrder(Math.min(wanted, rank));
  const start =
    wanted <= Math.min(rank, room) && fitOutputs(subspace.dynamics(wanted), data, context);
  if (!start || hasPoleAtSample(start.model, data.samples, context))
    return fitByNestedRanks(data, order, norm, context);

  const { model } = refine(start, data, context);
  const residual = misfitAt(model, data.samples, context);
  const tolerance = rankTolerance(subspace.size, context);
  const isSettled =
    order !== undefined ||
    estimate !== undefined ||
    explainsData(residual * largest, tolerance * norm, { rank, room }) ||
    (2 * rank <= room && residual <= Math.sqrt(tolerance));
  if (!isSettled) return fitByNestedRanks(data, order, norm, context);
  return {
    ...(method === 'loewner' ? fromKernelsLike(model, data, context) : { model, residual }),
    singularValues: subspace.singularValues,
    isEstimated: estimate !== undefined,
  };
}

/** Equal halves, unless they are too small for the order and an uneven split is larger. */
function subspaceWithRoomFor(
  order: number | undefined,
  { samples, real }: Measurements,
  largest: number,
  context: Context,
): { subspace: LoewnerSubspace; rank: number; norm: number } {
  const { rows: p, columns: q } = samples[0].value;
  const size = Math.max(LOEWNER_SIZE, 2 * Math.min(order ?? 0, LOEWNER_SIZE));
  const most = Math.ceil(((real ? 1 : 2) * size) / Math.max(Math.min(p, q), 1));
  const used = { samples: spreadEvenly(samples, Math.min(samples.length, most)), real };
  const analyse = (share: number): ReturnType<typeof subspaceWithRoomFor> => {
    const subspace = loewnerSubspace(used, share, context);
    // Noise is in proportion to the values, also where D dwarfs the rest of them.
    const norm = Math.max(subspace.singularValues[0] ?? 0, largest);
    const question = { subject: 'the Loewner matrix', size: subspace.size, norm };
    return { subspace, rank: decideRank(subspace.singularValues, question, context), norm };
  };
  const even = analyse(0.5);
  const needed = order ?? (even.subspace.room < LOEWNER_SIZE / 6 ? even.rank : 0);
  if (needed < even.subspace.room || p === q) return even;
  const uneven = analyse(p / (p + q));
  return uneven.subspace.room > even.subspace.room ? uneven : even;
}

/** The paper's fraction, from the kernels that the indices of a fitted model prescribe. */
function fromKernelsLike(model: Model<Complex>, data: Measurements, context: Context): Candidate {
  const behaviour = responseAt<Complex>(data.samples.map(({ point }) => point));
  const structure = structureOfDegrees(
    fractionOfModel(model, behaviour, context).Dr.columnDegrees(),
  );
  const candidates = OFFSETS.map((offset) => fromKernels(structure, offset, data, context));
  return candidates.reduce((best, other) => (other.residual < best.residual ? other : best));
}

/** The paper's algorithm, with a rank decision for each nested Loewner matrix. */
function fitByNestedRanks(
  data: Measurements,
  order: number | undefined,
  norm: number,
  context: Context,
): SampleFit {
  const kernel = loewnerKernel(allSamples(data), { norm }, context);
  const structure = leastDegrees(kernel, context);
  const found = sum(structure.degrees);
  if (order !== undefined && order !== found) throw orderTooHigh(order, found, 'samples');
  requireFittableOrder(found);
  const fit = fromKernels(structure, undefined, data, context);
  const { M } = kernel.conditions(structure.degrees.at(-1) ?? 0);
  const fits = fit.residual <= Math.sqrt(rankTolerance(kernel.data.size, context));
  if (M.rows < found || !fits || hasPoleAtSample(fit.model, data.samples, context)) {
    throw undetermined(allSamples(data).length);
  }
  return { ...fit, singularValues: singularValues(M, context), isEstimated: false };
}

function fromKernels(
  structure: KernelStructure,
  offset: number | undefined,
  data: Measurements,
  context: Context,
): Candidate {
  const { Nr, Dr } = loewnerKernel(allSamples(data), { offset }, context).fraction(structure);
  // The normalized fraction of a real system is real, so its imaginary parts are noise.
  const clean = (z: Complex): Complex => (data.real ? C.fromNumber(z.re) : z);
  const fraction = { Nr: Nr.convert(C, clean), Dr: Dr.convert(C, clean) };
  const model = realizeFraction(fraction, { ...context, tolerance: 0, onRankDecision: undefined });
  return { model, fraction, residual: misfitAt(model, data.samples, context) };
}

/** The largest error of a model at the samples, over their largest value. */
export function misfitAt<T>(
  model: Model<T>,
  samples: readonly Sample<Complex>[],
  context: Context,
): number {
  const points = samples.map(({ point }) => point);
  const values = samples.map(({ value }) => value);
  return relativeMisfit(frequencyResponse(model, points, context), values);
}

/** A pole that all but cancels at a point gives any value there, and so explains none. */
function hasPoleAtSample(
  { A }: Model<Complex>,
  samples: readonly Sample<Complex>[],
  context: Context,
): boolean {
  const moduli = samples.map(({ point }) => C.abs(point)).filter((modulus) => modulus > 0);
  const least = moduli.reduce((a, b) => Math.min(a, b), 1);
  // A pole this close to a point, relative to its size, lies on it but for rounding.
  const onAPoint = residualBound({ size: A.rows, condition: A.rows });
  return eigenvalues(A, context).some((pole) =>
    samples.some(({ point }) => C.abs(C.sub(pole, point)) <= onAPoint * (C.abs(point) || least)),
  );
}

function allSamples({ samples, real }: Measurements): readonly Sample<Complex>[] {
  return real ? unfoldConjugates(samples) : samples;
}

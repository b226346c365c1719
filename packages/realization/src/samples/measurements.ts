import {
  C,
  dualModel,
  maximum,
  nearestPowerOfTwo,
  type Complex,
  type Context,
  type FloatField,
  type Matrix,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { fitWarnings } from '../fitting/order.js';
import type { Realization } from '../fitting/realization.js';
import { largestNorm } from '../fitting/residual.js';
import { fractionOfModel, responseAt, withFeedthrough } from '../fractions/of-model.js';
import { fitSamples, misfitAt, type SampleFitOptions } from './fit-samples.js';
import { foldConjugates, sortAlongPath, unfoldConjugates, type Sample } from './sample-set.js';

/**
 * A model for samples in `R` or `C`, and the number of the samples, conjugates included. The fit
 * runs in units of frequency and gain that are powers of two, so the given units do not matter.
 */
export function realizeMeasurements<T>(
  field: FloatField<T>,
  given: readonly Sample<T>[],
  { real, ...options }: SampleFitOptions & { readonly real: boolean },
  context: Context,
): { realization: Realization<T>; count: number } {
  const listed = given.map(({ point, value }) => ({
    point: field.toComplex(point),
    value: value.convert(C, (a) => field.toComplex(a)),
  }));
  const distinct = sortAlongPath(real ? foldConjugates(listed) : listed);
  const frequency = centralFrequency(distinct);
  const gain = nearestPowerOfTwo(largestNorm(distinct.map(({ value }) => value)));
  const samples = distinct.map(({ point, value }) => ({
    point: C.div(point, C.fromNumber(frequency)),
    value: value.scale(C.fromNumber(1 / gain)),
  }));
  const fit = fitSamples({ samples, real }, options, context);

  const behaviour = responseAt<Complex>(samples.map(({ point }) => point));
  const fraction =
    fit.fraction ?? withFeedthrough(fractionOfModel(fit.model, behaviour, context), fit.model.D);
  const degrees = fraction.Dr.columnDegrees();
  const dual = fractionOfModel(dualModel(fit.model), behaviour, context);

  const restore = (z: Complex, factor: number): T =>
    field.fromComplex({ re: z.re * factor, im: real ? 0 : z.im * factor });
  const constant = (M: Matrix<Complex>, factor: number): Matrix<T> =>
    M.convert(field, (z) => restore(z, factor));
  const polynomial = (M: PolynomialMatrix<Complex>, factor: number): PolynomialMatrix<T> =>
    M.map((entry, _, j) =>
      entry.map(C, (z, k) => C.mul(z, C.fromNumber(frequency ** (degrees[j] - k)))),
    ).convert(field, (z) => restore(z, factor));

  const model = {
    A: constant(fit.model.A, frequency),
    B: constant(fit.model.B, frequency),
    C: constant(fit.model.C, gain),
    D: constant(fit.model.D, gain),
  };
  const order = model.A.rows;
  const residual = misfitAt(model, listed, context);
  const realization = {
    ...model,
    order,
    controllabilityIndices: degrees,
    observabilityIndices: dual.Dr.columnDegrees(),
    Nr: polynomial(fraction.Nr, gain),
    Dr: polynomial(fraction.Dr, 1),
    singularValues: fit.singularValues.map((value) => value / (fit.singularValues[0] || 1)),
    residual,
    warnings: fitWarnings(order, { residual, isEstimated: fit.isEstimated }),
  };
  return { realization, count: (real ? unfoldConjugates(samples) : samples).length };
}

/** About the geometric mean of the least and the largest modulus of a nonzero point. */
function centralFrequency(samples: readonly Sample<Complex>[]): number {
  const moduli = samples.map(({ point }) => C.abs(point)).filter((modulus) => modulus > 0);
  const least = -maximum(moduli.map((modulus) => -modulus));
  return moduli.length === 0 ? 1 : nearestPowerOfTwo(Math.sqrt(least) * Math.sqrt(maximum(moduli)));
}

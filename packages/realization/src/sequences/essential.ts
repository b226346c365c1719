import {
  normalizeFraction,
  PolynomialMatrix,
  type Context,
  type RightFraction,
} from '@polymat/poly-core';
import {
  independentColumns,
  leastDegrees,
  type GradedKernel,
  type KernelStructure,
} from '../kernels/graded-kernel.js';
import { lastBlock, polynomialColumns, toeplitzConditions, type Sequence } from './sequence.js';

/**
 * The indices of the q essential polynomials of least index whose constant terms are independent.
 * They are the controllability indices of every model of least order. In `R` and `C`, ranks are
 * decided against `norm`.
 */
export function controllabilityStructure<T>(
  markov: Sequence<T>,
  norm: number | undefined,
  context: Context,
): KernelStructure {
  return leastDegrees(toeplitzKernel(markov, norm, context), context);
}

/**
 * A strictly proper fraction of least order that begins with the Markov parameters. The columns of
 * Dr are those essential polynomials, reversed, and Nr is the polynomial part of G·Dr.
 * Adukov (2013), theorem 2.
 */
export function essentialFraction<T>(
  markov: Sequence<T>,
  structure: KernelStructure,
  context: Context,
): RightFraction<T> {
  const { field, columns: inputs } = markov[0];
  const kernel = toeplitzKernel(markov, undefined, context);
  const Dr = polynomialColumns(field, inputs, independentColumns(kernel, structure, context));
  const length = Math.max(Dr.degree, 1);
  const series = PolynomialMatrix.fromCoefficients(markov.slice(0, length).reverse());
  const Nr = series.mul(Dr, context).map((entry) => entry.shift(-length));
  return normalizeFraction({ Nr, Dr }, context);
}

function toeplitzKernel<T>(
  markov: Sequence<T>,
  norm: number | undefined,
  context: Context,
): GradedKernel<T> {
  const { field, rows, columns } = markov[0];
  const size = Math.ceil(markov.length / 2) * Math.max(rows, columns);
  return {
    width: columns,
    lastDegree: markov.length,
    data: { subject: 'a Toeplitz matrix of Markov parameters', size, norm },
    conditions: (degree) => ({
      M: toeplitzConditions(markov, degree, context),
      leading: lastBlock(field, columns, degree + 1),
    }),
  };
}

import {
  degreeDecisions,
  fieldOfArguments,
  isFloatField,
  Matrix,
  poll,
  PolymatError,
  range,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  withReferee,
  type Context,
  type Fraction,
  type PolynomialMatrix,
  type Warning,
} from '@polymat/poly-core';
import { takeSequence, type ConstantData, type FieldOption } from '../arguments/data.js';
import {
  independentColumns,
  structureOfDegrees,
  type GradedKernel,
} from '../kernels/graded-kernel.js';
import { rankWithin } from '../kernels/numerical-rank.js';
import { memoized, stepPositions } from '../kernels/steps.js';
import {
  polynomialColumns,
  sequenceNorm,
  toeplitzConditions,
  transposeEach,
  type Sequence,
} from './sequence.js';

/** In `R` and `C`, up to this many terms every rank is tested against the indices. */
const FEW_TERMS = 64;

/** The options of `essentialPolynomials`. */
export interface EssentialPolynomialsOptions {
  /** The number of the first term; 1 by default. It only shifts the `indices`. */
  readonly first?: number;
  readonly method?: 'auto';
}

/** The result of `essentialPolynomials`. */
export interface EssentialPolynomialsResult<T> {
  /** The p + q indices μⱼ, ascending, with `first` − 1 added. */
  readonly indices: number[];
  /** How many μⱼ are 0. */
  readonly leftDefect: number;
  /** How many μⱼ are m + 1. */
  readonly rightDefect: number;
  /** The right essential polynomials: a column for each μⱼ ≤ m. */
  readonly R: PolynomialMatrix<T>;
  /** The left essential polynomials: a row for each μⱼ > 0. */
  readonly L: PolynomialMatrix<T>;
  /** In `R` and `C`, the doubts about the indices. */
  readonly warnings?: readonly Warning[];
}

/**
 * The kernel structure of the block Toeplitz matrices of G₁, …, Gₘ. With g = G₁s + … + Gₘsᵐ, the
 * sᵗRⱼ with μⱼ + t ≤ k are a basis of the columns r of degree at most k for which g·r has no term
 * of degree k + 1, …, m. Adukov and Fadeeva (2014), algorithm 1.
 */
export function essentialPolynomials<T = Fraction>(
  given: readonly ConstantData<T>[],
  options: EssentialPolynomialsOptions & FieldOption<T> = {},
  context: Context = {},
): EssentialPolynomialsResult<T> {
  requireNoMisspeltOptions('essentialPolynomials', options, ['first', 'field', 'method']);
  const { first = 1, method = 'auto' } = options;
  requireChoice('method', method, ['auto']);
  const field = fieldOfArguments([given], options.field, context);
  const markov = takeSequence('markov', given, field, context);
  if (!Number.isSafeInteger(first)) {
    throw new PolymatError('bad-input', `first must be an integer, not ${first}.`);
  }
  const result = withReferee<Sequence<T>, EssentialPolynomialsResult<T>>(
    field,
    markov,
    {
      exact: fromFirstTerm,
      floating: fromFirstTerm,
      decisions: ({ indices }) => degreeDecisions('indices', indices),
      prefer: context.tolerance === undefined ? 'as-typed' : 'named',
      // The Toeplitz matrices have about m/2 blocks each way, and a determinant grows like size⁴.
      effort: (markov.length / 2) ** 4,
    },
    context,
  );
  return { ...result, indices: result.indices.map((index) => index + first - 1) };
}

function fromFirstTerm<T>(markov: Sequence<T>, context: Context): EssentialPolynomialsResult<T> {
  const m = markov.length;
  const indices = indicesOf(markov, context);
  const dualIndices = indices.map((index) => m + 1 - index).reverse();
  const dual = rightPolynomials(transposeEach(markov), dualIndices, context);
  return {
    indices,
    leftDefect: indices.filter((index) => index === 0).length,
    rightDefect: indices.filter((index) => index === m + 1).length,
    R: rightPolynomials(markov, indices, context),
    L: dual.selectColumns(range(dual.columns).reverse()).transpose(),
  };
}

/** From degree k − 1 to k the kernel grows by the number of indices that are at most k. */
function indicesOf<T>(markov: Sequence<T>, context: Context): number[] {
  const m = markov.length;
  const { field, rows: p, columns: q } = markov[0];
  const dimension = memoized((k) => {
    if (k < 0) return 0;
    poll(context, 'Toeplitz matrices', k, m);
    const M = toeplitzConditions(markov, k, context);
    const data = {
      subject: `the rank of the Toeplitz matrix T${k + 1}`,
      size: Math.max(M.rows, M.columns),
    };
    return M.columns - rankWithin(M, data, context);
  });
  const indices = stepPositions((k) => dimension(k) - dimension(k - 1), p + q, m);
  if (field.exact) return indices;

  const implied = structureOfDegrees(indices);
  const tested = m <= FEW_TERMS ? range(m + 1) : indices.filter((index) => index <= m);
  if (sum(indices) !== p * (m + 1) || tested.some((k) => dimension(k) !== implied.dimension(k))) {
    const message =
      'The ranks of the Toeplitz matrices fit no list of indices at this tolerance. ' +
      'Choose a tolerance well above the noise, and well below the signal.';
    throw new PolymatError('insufficient-data', message);
  }
  return indices;
}

/**
 * Columns of the kernels are essential exactly when their coefficients of degree μⱼ in r and in
 * g·r, the matrix Λ of the paper, are independent.
 */
function rightPolynomials<T>(
  markov: Sequence<T>,
  indices: readonly number[],
  context: Context,
): PolynomialMatrix<T> {
  const m = markov.length;
  const { field, rows: p, columns: q } = markov[0];
  const unit = isFloatField(field) ? field.fromNumber(1 / (sequenceNorm(markov) || 1)) : field.one;
  // The coordinates are those of sᵏ·r(1/s), so rₖ is their first block.
  const kernel: Pick<GradedKernel<T>, 'conditions'> = {
    conditions: (k) => ({
      M: toeplitzConditions(markov, k, context),
      leading: Matrix.identity(field, q)
        .beside(Matrix.zeros(field, q, k * q))
        .above(
          Matrix.zeros(field, p, q)
            .beside(...markov.slice(0, k))
            .scale(unit),
        ),
    }),
  };
  const degrees = indices.filter((index) => index <= m);
  const columns = independentColumns(kernel, structureOfDegrees(degrees), context);
  return polynomialColumns(field, q, columns).map((entry, _, j) => entry.reverse(degrees[j]));
}

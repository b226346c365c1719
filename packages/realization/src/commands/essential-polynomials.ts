import {
  check,
  checkWithinBound,
  coefficientNorm,
  constantRank,
  defineCommand,
  input,
  isFloatField,
  maximum,
  PolynomialMatrix,
  roundingLevel,
  singularValues,
  sum,
  type Check,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import { isAscending } from '../checks/models.js';
import { essentialPolynomials } from '../sequences/essential-polynomials.js';
import { transposeEach } from '../sequences/sequence.js';
import { EXAMPLE_SEQUENCE } from './data-inputs.js';

export const essentialPolynomialsCommand = defineCommand({
  name: 'essential-polynomials',
  summary: 'The indices and essential polynomials of a sequence of matrices',
  inputs: {
    markov: input.constantMatrices('the sequence G₁, …, Gₘ'),
    first: input.optional(input.integer('the number of its first term; 1 by default')),
  },
  example: { markov: EXAMPLE_SEQUENCE, variable: 'z' },
  run: ({ markov, first }, { context }) => essentialPolynomials(markov, { first }, context),
  verify({ markov, first = 1 }, { indices: shifted, leftDefect, rightDefect, R, L }, { context }) {
    const m = markov.length;
    const { rows: p, columns: q } = markov[0];
    const indices = shifted.map((index) => index + 1 - first);
    const right = indices.filter((index) => index <= m);
    const left = indices.map((index) => m + 1 - index).filter((index) => index <= m);
    return [
      check(
        'the indices add up to p(m + 1)',
        isAscending(indices) && indices.length === p + q && sum(indices) === p * (m + 1),
      ),
      check(
        'the defects count the extreme indices',
        leftDefect === p + q - left.length && rightDefect === p + q - right.length,
      ),
      checkEssential('R', markov, R, right, context),
      checkEssential('L', transposeEach(markov), L.transpose(), left, context),
    ];
  },
});

/** Each g·Rⱼ has no term from μⱼ + 1 to m, and the terms of degree μⱼ in [R; g·R] are independent. */
function checkEssential<T>(
  name: string,
  markov: readonly Matrix<T>[],
  R: PolynomialMatrix<T>,
  indices: number[],
  context: Context,
): Check {
  const title = `${name} is essential`;
  const { field } = R;
  if (R.columns !== indices.length || R.columnDegrees().some((d, j) => d < 0 || d > indices[j]))
    return check(title, false);
  const g = PolynomialMatrix.fromCoefficients(markov).map((entry) => entry.shift(1));
  const product = g.mul(R, context);
  const gap = product.map((entry, _, j) =>
    entry.truncate(markov.length + 1).shift(-indices[j] - 1),
  );
  const leading = R.above(product).leadingColumnCoefficients(indices);
  if (!isFloatField(field))
    return check(title, gap.isZero() && constantRank(leading, context) === indices.length);
  const norm = coefficientNorm(field, g) || 1;
  const lengths = indices.map((_, j) => coefficientNorm(field, R.selectColumns([j])));
  const size = markov.length * R.rows;
  const shares = leading.map((a, i, j) =>
    field.div(a, field.fromNumber(lengths[j] * (i < R.rows ? 1 : norm))),
  );
  const isIndependent = singularValues(shares, context).every(
    (sigma) => sigma > roundingLevel(size),
  );
  if (!isIndependent) return check(title, false);
  const errors = lengths.map(
    (length, j) => coefficientNorm(field, gap.selectColumns([j])) / (norm * length),
  );
  return checkWithinBound(title, maximum(errors, 0), { size }, context);
}

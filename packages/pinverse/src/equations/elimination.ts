import {
  complement,
  kernel,
  KroneckerSubstitution,
  multivariateCramer,
  multivariateGcd,
  PolynomialMatrix,
  type Context,
  type RankProfile,
} from '@polymat/poly-core';
import type { Alphabet, MatrixQuotient, TermMatrix, Terms } from '../letters/alphabet.js';

/** An X with A·X·A = A: the inverse of the submatrix of the profile, among zeros. */
export function innerInverse(
  A: TermMatrix,
  { rows, columns }: RankProfile,
  context: Context,
): MatrixQuotient {
  const picked = A.identity(A.rows).selectRows(rows);
  const { N, denominator } = multivariateCramer(
    A.select(rows, columns),
    picked,
    context,
  ) as MatrixQuotient;
  return { N: A.identity(A.columns).selectColumns(columns).mulTerms(N, context), denominator };
}

/** A polynomial basis, in columns, of the v with A·v = 0. In one letter it is a minimal one. */
export function rightKernelOf(
  A: TermMatrix,
  profile: RankProfile,
  alphabet: Alphabet,
): PolynomialMatrix<unknown> {
  const { field, context } = alphabet;
  if (profile.columns.length === A.columns) return PolynomialMatrix.zeros(field, A.columns, 0);
  const independent = A.selectRows(profile.rows);
  if (alphabet.isPlain) {
    return kernel(KroneckerSubstitution.forMinors([A], 1).packMatrix(independent), {}, context).N;
  }
  const vectors = kernelByCramer(independent, profile.columns, context);
  return PolynomialMatrix.build(field, A.columns, vectors.length, (i, j) =>
    alphabet.writePolynomial(vectors[j][i]),
  );
}

/** Cramer's rule expresses each free column in the pivot columns. A has independent rows. */
function kernelByCramer(A: TermMatrix, pivots: readonly number[], context: Context): Terms[][] {
  const free = complement(pivots, A.columns);
  const solution = multivariateCramer(A.selectColumns(pivots), A.selectColumns(free), context);
  const { N, denominator } = solution as MatrixQuotient;
  return free.map((column, k) => {
    const vector = new Array<Terms>(A.columns).fill(A.ring.zero).with(column, denominator);
    pivots.forEach((pivot, i) => (vector[pivot] = N.get(i, k).neg()));
    const content = vector.reduce(
      (common, entry) => (common.isOne() ? common : multivariateGcd(common, entry, context)),
      denominator,
    );
    return vector.map((entry) => entry.quotient(content));
  });
}

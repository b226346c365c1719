import {
  lowestTerms,
  MultivariateMatrix,
  poll,
  polynomialLcm,
  productOf,
  multivariateRing,
  RationalMatrix,
  tabulate,
  type AnyMatrix,
} from '@polymat/poly-core';
import type { Alphabet, MatrixQuotient, TermMatrix, Terms } from './alphabet.js';

/** A over one denominator: the least in an exact field, else the product of the distinct ones. */
export function clearDenominators(A: AnyMatrix<unknown>, alphabet: Alphabet): MatrixQuotient {
  const { base, names, context } = alphabet;
  const matrixOf = (entries: Terms[]): MultivariateMatrix<unknown> =>
    new MultivariateMatrix(base, names.length, { rows: A.rows, columns: A.columns, entries });
  if (alphabet.isPlain) {
    const { N, denominator } = RationalMatrix.of(A).clearDenominators(context);
    const [below, ...above] = [denominator, ...N.entries].map((p) => alphabet.readPolynomial(p));
    return { N: matrixOf(above), denominator: below };
  }
  const { entries } = alphabet.readMatrix(A);
  const distinct = distinctOf(entries.map((entry) => entry.denominator));
  const product = (factors: Terms[]): Terms =>
    productOf(multivariateRing(base, names.length), factors);
  const denominator = base.exact ? leastCommonMultiple(distinct, alphabet) : product(distinct);
  const cofactors = distinct.map((own, k) =>
    base.exact ? denominator.quotient(own) : product(distinct.toSpliced(k, 1)),
  );
  const numerators = entries.map((entry) =>
    entry.numerator.mul(cofactors[distinct.findIndex((own) => own.equals(entry.denominator))]),
  );
  return { N: matrixOf(numerators), denominator };
}

/** A = diag(denominators)⁻¹·N */
export interface RowQuotient {
  readonly N: TermMatrix;
  readonly denominators: readonly Terms[];
}

/** Each row of A over a denominator of its own. */
export function clearRowDenominators(A: AnyMatrix<unknown>, alphabet: Alphabet): RowQuotient {
  const rows = tabulate(A.rows, (i) => clearDenominators(A.selectRows([i]), alphabet));
  const grid = { rows: A.rows, columns: A.columns, entries: rows.flatMap(({ N }) => N.entries) };
  return {
    N: new MultivariateMatrix(alphabet.base, alphabet.names.length, grid),
    denominators: rows.map(({ denominator }) => denominator),
  };
}

/** M·diag(factors), which turns an inverse of N into that of A. */
export function scaleColumns(M: TermMatrix, factors: readonly Terms[]): TermMatrix {
  return M.map((entry, _, j) => entry.mul(factors[j]));
}

/** The least common denominator of a result in an exact field. */
export function leastDenominator(X: RationalMatrix<unknown>, alphabet: Alphabet): Terms {
  if (!alphabet.isPlain) {
    const denominators = alphabet.readMatrix(X).entries.map((entry) => entry.denominator);
    return leastCommonMultiple(distinctOf(denominators), alphabet);
  }
  const denominators = [...new Set(X.entries.map((entry) => entry.denominator))];
  const multiple = polynomialLcm(X.field, denominators, alphabet.context);
  return alphabet.readPolynomial(multiple);
}

function distinctOf(polynomials: readonly Terms[]): Terms[] {
  const objects = [...new Set(polynomials)];
  return objects.filter((p, k) => objects.findIndex((other) => other.equals(p)) === k);
}

/** What each polynomial adds is the denominator of the multiple so far over it. */
function leastCommonMultiple(polynomials: readonly Terms[], { one, context }: Alphabet): Terms {
  return polynomials.reduce((multiple, p, k) => {
    poll(context, 'denominators', k, polynomials.length);
    return multiple.mul(lowestTerms([multiple], p, context)[0].denominator);
  }, one);
}

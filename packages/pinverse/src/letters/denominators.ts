import {
  byArithmetic,
  lowestTerms,
  MultivariateMatrix,
  multivariateRing,
  poll,
  polynomialLcm,
  productOf,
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
  const findMultiple = byArithmetic(base, { exact: leastMultiple, floating: productMultiple });
  const { denominator, cofactors } = findMultiple(distinct, alphabet);
  const numerators = entries.map((entry) =>
    entry.numerator.mul(cofactors[distinct.findIndex((own) => own.equals(entry.denominator))]),
  );
  return { N: matrixOf(numerators), denominator };
}

/** A common multiple of some polynomials, and its quotient by each. */
interface CommonMultiple {
  readonly denominator: Terms;
  readonly cofactors: readonly Terms[];
}

function leastMultiple(polynomials: readonly Terms[], alphabet: Alphabet): CommonMultiple {
  const denominator = leastCommonMultiple(polynomials, alphabet);
  return { denominator, cofactors: polynomials.map((own) => denominator.quotient(own)) };
}

/** It needs no division, which rounding would spoil. */
function productMultiple(polynomials: readonly Terms[], { base, names }: Alphabet): CommonMultiple {
  const ring = multivariateRing(base, names.length);
  return {
    denominator: productOf(ring, polynomials),
    cofactors: polynomials.map((_, k) => productOf(ring, polynomials.toSpliced(k, 1))),
  };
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

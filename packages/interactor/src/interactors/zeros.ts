import { unimodularInverse } from '@polymat/bezout';
import {
  Polynomial,
  PolynomialMatrix,
  polynomialWithRoots,
  reduce,
  sum,
  type Context,
  type Field,
  type Point,
} from '@polymat/poly-core';
import { indicesOf } from '../infinity/structure.js';

/** Neighbouring columns, and the monic polynomial of the zeros that they hold between them. */
interface Share<T> {
  readonly degrees: number[];
  readonly polynomial: Polynomial<T>;
}

/**
 * From the triangular interactor, one with the same limit and these zeros. It stays triangular,
 * with the next fᵢ zeros in its i-th diagonal entry, unless that would part a conjugate pair.
 */
export function assignZeros<T>(
  L: PolynomialMatrix<T>,
  zeros: readonly Point<T>[],
  context: Context,
): PolynomialMatrix<T> {
  const indices = indicesOf(L);
  const shares = shareOut(L.field, indices, zeros);
  if (shares.length < L.rows) return assignByFactorization(L, zeros, context);
  return L.map((entry, i) => entry.mul(shares[i].polynomial).shift(-indices[i]));
}

/**
 * Writes L = D·N⁻¹ with a unimodular N and a column reduced D, and puts in place of D a matrix with
 * the same leading terms and the wanted zeros. Kase, "An inverse calculation of unimodular for
 * polynomial matrices", section IV.B.
 */
export function assignByFactorization<T>(
  L: PolynomialMatrix<T>,
  zeros: readonly Point<T>[],
  context: Context,
): PolynomialMatrix<T> {
  const { R: D, U: N, degrees } = reduce(L, { side: 'column' }, context);
  const blocks = shareOut(L.field, degrees, zeros).map(companionBlock);
  const wanted = PolynomialMatrix.of(D.leadingColumnCoefficients()).mul(
    PolynomialMatrix.zeros(L.field, 0, 0).directSum(...blocks),
    context,
  );
  return wanted.mul(unimodularInverse(N, { method: 'recursion' }, context).inverse, context);
}

/** Deals the zeros out in order. Columns are grouped as far as needed to keep the pairs whole. */
function shareOut<T>(
  field: Field<T>,
  degrees: readonly number[],
  zeros: readonly Point<T>[],
): Share<T>[] {
  const shares: Share<T>[] = [];
  let first = 0;
  for (let end = 1; end <= degrees.length; end++) {
    const held = zeros.slice(sum(degrees.slice(0, first)), sum(degrees.slice(0, end)));
    if (!isSelfConjugate(field, held)) continue;
    shares.push({
      degrees: degrees.slice(first, end),
      polynomial: polynomialWithRoots(field, held),
    });
    first = end;
  }
  return shares;
}

function isSelfConjugate<T>(field: Field<T>, points: readonly Point<T>[]): boolean {
  const count = (re: T, im: T): number =>
    points.filter((point) => field.equals(point.re, re) && field.equals(point.im, im)).length;
  return points.every(({ re, im }) => count(re, im) === count(re, field.neg(im)));
}

/**
 * diag(s^degrees) with −1 below the diagonal, and the lower terms of the polynomial spread over its
 * first row, so that the polynomial is its determinant. Degrees ascend, so none in a group is 0.
 */
function companionBlock<T>({ degrees, polynomial }: Share<T>): PolynomialMatrix<T> {
  const { field } = polynomial;
  return PolynomialMatrix.build(field, degrees.length, degrees.length, (i, j) => {
    const terms = polynomial.shift(-sum(degrees.slice(j + 1)));
    if (i === 0) return j === 0 ? terms : terms.truncate(degrees[j]);
    if (i === j) return Polynomial.monomial(field, degrees[j]);
    return i === j + 1 ? Polynomial.one(field).neg() : Polynomial.zero(field);
  });
}

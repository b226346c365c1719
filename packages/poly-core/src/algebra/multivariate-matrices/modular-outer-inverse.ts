import { sum, tabulate } from '../../base/arrays/sequences.js';
import { absolute, binaryLogarithm } from '../../base/integers/bits.js';
import type { Context } from '../../base/runtime/context.js';
import type { Field } from '../fields/field.js';
import { overCommonDenominator } from '../fields/rationals.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Bound } from '../modular/bounds.js';
import { liftWithinBound } from '../modular/lifting.js';
import { rationalParts } from '../modular/number-fields.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { preferredOrder } from '../residues/point-plan.js';
import { stackOfPolynomials, unstack } from '../residues/stack.js';
import type { RankProfile } from './rank-profile.js';
import { outerInverseWork, residueOuterInverse } from './residue-outer-inverse.js';

/** More than the rounding error of the logarithms. */
const ROUNDING = 0.01;

/**
 * `outerInverse` in one variable, where neither part exceeds the given degree. It is `null` if the
 * inverse does not exist, and also if the field has too few good points.
 */
export function modularOuterInverse<T>(
  A: PolynomialMatrix<T>,
  W: PolynomialMatrix<T>,
  { rows, columns }: RankProfile,
  degree: number,
  context: Context,
): { N: PolynomialMatrix<T>; denominator: Polynomial<T> } | null {
  const { field } = A;
  const blocks = [A, W.selectColumns(columns), W.selectRows(rows), W.select(rows, columns)];
  const entries = blocks.flatMap((block) => block.entries);
  const stack = stackOfPolynomials({ rows: 1, columns: entries.length, entries }, field.zero);
  const sizes = {
    rows: A.rows,
    columns: A.columns,
    rank: rows.length,
    length: stack.length,
    degree,
  };
  const values = liftWithinBound(
    field,
    {
      inputs: [stack.values],
      bound: () => outerInverseBound(A, W, sizes.rank),
      order: preferredOrder(outerInverseWork(sizes)),
      compute: ([residues], p) => residueOuterInverse(residues, sizes, p, context),
    },
    context,
  );
  if (!values) return null;
  const lists = unstack({ rows: 1, columns: 1 + W.entries.length, length: degree + 1, values });
  const [denominator, ...numerators] = lists.map((list) => new Polynomial(field, list));
  return { N: new PolynomialMatrix(field, { ...W, entries: numerators }), denominator };
}

/**
 * Both parts are sums of products of a minor of W of size r and one of A of size r or r − 1. On the
 * unit circle the squares of the minors of size k sum to at most ‖A‖²ᵏ/k!, and at the rank r to at
 * most (‖W‖²/r)ʳ, in the Frobenius norm. The inequality of Cauchy and Schwarz joins the two.
 */
function outerInverseBound<T>(A: PolynomialMatrix<T>, W: PolynomialMatrix<T>, rank: number): Bound {
  const [a, w] = [A, W].map((M) => squaredNorm(A.field, M));
  const ofA = (size: number): number => sum(tabulate(size, (k) => a.bits - Math.log2(k + 1)));
  const larger = Math.max(ofA(rank), ofA(rank - 1) + 2 * binaryLogarithm(a.scale));
  const bits = (larger + rank * (w.bits - Math.log2(rank))) / 2;
  return { scale: (a.scale * w.scale) ** BigInt(rank), bits: Math.max(bits, 0) + ROUNDING };
}

/** `scale`·M has integer coefficients, and on the unit circle a squared norm of at most 2^bits. */
function squaredNorm<T>(field: Field<T>, M: PolynomialMatrix<T>): Bound {
  const parts = rationalParts(field, stackOfPolynomials(M, field.zero).values);
  const { numerators, denominator } = overCommonDenominator(parts.flat());
  const sizes = M.entries.map(() => 0n);
  numerators.forEach((n, k) => (sizes[k % sizes.length] += absolute(n)));
  const squares = sizes.reduce((total, size) => total + size * size, 1n);
  return { scale: denominator, bits: binaryLogarithm(squares) };
}

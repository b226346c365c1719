import { decideRank, Matrix, qr, R, svd, type Complex, type Context } from '@polymat/poly-core';

/** The pair of x′ = A·x + B·u, in doubles. */
export interface RealPair {
  readonly A: Matrix<number>;
  readonly B: Matrix<number>;
}

/** What the inputs can do to the states. */
export interface Actuation {
  readonly rank: number;
  /** Orthonormal rows that vanish on the range of B. */
  readonly annihilator: Matrix<number>;
  /** B⁺ */
  readonly inverse: Matrix<number>;
}

/** `norm` is that of the B from which this one is left. A controllable pair has a rank of 1 or more. */
export function actuationOf(B: Matrix<number>, norm: number, context: Context): Actuation {
  const { U, singularValues, V } = svd(B, { full: true }, context);
  const question = { subject: 'the inputs', size: Math.max(B.rows, B.columns), norm };
  const rank = Math.max(decideRank(singularValues, question, context), 1);
  const scaled = V.sliceColumns(0, rank).map((v, _, j) => v / singularValues[j]);
  return {
    rank,
    annihilator: U.sliceColumns(rank).transpose(),
    inverse: scaled.mul(U.sliceColumns(0, rank).transpose(), context),
  };
}

/**
 * The x with (A − λ·I)·x in the range of B, which are all that A − B·F can have as an eigenvector for
 * λ. A real λ has one part, an orthonormal basis S. A conjugate pair has two, for Re x = S₁·c and
 * Im x = S₂·c with a real c. [S₁; S₂]/√2 is orthonormal, so that for a unit c these two columns have
 * the singular values of [x, x̄] for a unit x.
 */
export interface EigenvectorSpace {
  readonly pole: Complex;
  readonly parts: readonly Matrix<number>[];
}

/** Kautsky, Nichols and Van Dooren (1985), §3.2, in real arithmetic. */
export function eigenvectorSpace(
  A: Matrix<number>,
  { annihilator }: Actuation,
  pole: Complex,
  context: Context,
): EigenvectorSpace {
  const shifted = A.map((a, i, j) => (i === j ? a - pole.re : a));
  const real = annihilator.mul(shifted, context);
  if (pole.im === 0) return { pole, parts: [orthogonalComplement(real.transpose(), context)] };
  const imaginary = annihilator.scale(pole.im);
  const both = real.beside(imaginary).above(imaginary.neg().beside(real));
  const basis = orthogonalComplement(both.transpose(), context).scale(Math.SQRT2);
  return { pole, parts: [basis.sliceRows(0, A.rows), basis.sliceRows(A.rows)] };
}

/** The one or two real columns of the eigenvector with the coefficients c. */
export function eigenvectorOf({ parts }: EigenvectorSpace, c: Matrix<number>): Matrix<number> {
  const [first, ...others] = parts.map((S) => S.mul(c));
  return first.beside(...others);
}

/** The Λ with M·X = X·Λ for those columns X. */
export function realBlock({ re, im }: Complex): Matrix<number> {
  return Matrix.build(R, im === 0 ? 1 : 2, im === 0 ? 1 : 2, (i, j) =>
    i === j ? re : (j - i) * im,
  );
}

/** Orthonormal columns that complete independent ones to a basis. */
export function orthogonalComplement(X: Matrix<number>, context: Context): Matrix<number> {
  if (X.columns === 0) return Matrix.identity(R, X.rows);
  return qr(X, { full: true }, context).Q.sliceColumns(X.columns);
}

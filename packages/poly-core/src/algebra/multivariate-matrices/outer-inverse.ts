import { requireShape } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import { chooseEngine } from '../fields/engine.js';
import type { MultivariatePolynomial } from '../multivariate/multivariate-polynomial.js';
import { multivariateCramer, type MatrixOverDenominator } from './cramer.js';
import { denseSubstitution } from './kronecker.js';
import { modularOuterInverse } from './modular-outer-inverse.js';
import type { MultivariateMatrix } from './multivariate-matrix.js';
import type { RankProfile } from './rank-profile.js';

/**
 * The one X with X·A·X = X that has the column space and the row space of W, in an exact field, or
 * `null` if there is none. `profile` is the `rankProfile` of W. The denominator is the sum of the
 * principal minors of A·W whose size is the rank of W.
 *
 * W = A* gives the Moore–Penrose inverse, and a power of A from its index on the Drazin inverse.
 */
export function outerInverse<T>(
  A: MultivariateMatrix<T>,
  W: MultivariateMatrix<T>,
  profile: RankProfile,
  context: Context = {},
): MatrixOverDenominator<T> | null {
  requireShape('W', W, { rows: A.columns, columns: A.rows });
  if (profile.rows.length === 0) return { N: W, denominator: W.ring.one };
  const engines = { generic: byElimination<T>, modular: byInterpolation };
  return chooseEngine(A.field, engines)(A, W, profile, context);
}

function byInterpolation<T>(
  A: MultivariateMatrix<T>,
  W: MultivariateMatrix<T>,
  profile: RankProfile,
  context: Context,
): MatrixOverDenominator<T> | null {
  const substitution = denseSubstitution([A, W], profile.rows.length);
  if (!substitution) return byElimination(A, W, profile, context);
  const [packedA, packedW] = [A, W].map((M) => substitution.packMatrix(M));
  const found = modularOuterInverse(packedA, packedW, profile, substitution.length - 1, context);
  if (!found) return byElimination(A, W, profile, context);
  return {
    N: substitution.unpackMatrix(found.N),
    denominator: substitution.unpack(found.denominator),
  };
}

/**
 * X = P·(R·A·P)⁻¹·R, where P and R are the columns and the rows of the profile. The minor in which
 * they cross divides both parts of that fraction. If P or R is square, it drops out.
 */
function byElimination<T>(
  A: MultivariateMatrix<T>,
  W: MultivariateMatrix<T>,
  { rows, columns }: RankProfile,
  context: Context,
): MatrixOverDenominator<T> | null {
  if (rows.length === W.rows) return multivariateCramer(W.mul(A, context), W, context);
  if (columns.length === W.columns) {
    const dual = multivariateCramer(A.mul(W, context).transpose(), W.transpose(), context);
    return dual && { ...dual, N: dual.N.transpose() };
  }
  const [P, R] = [W.selectColumns(columns), W.selectRows(rows)];
  const inner = multivariateCramer(R.mul(A, context).mul(P, context), R, context);
  const minor = multivariateCramer(R.selectColumns(columns), R.selectColumns([]), context);
  if (!inner || !minor) return null;
  const [denominator, ...entries] = divideAll(
    [inner.denominator, ...P.mul(inner.N, context).entries],
    minor.denominator,
    A,
  );
  return { N: W.map((_, i, j) => entries[i * W.columns + j]), denominator };
}

/** The exact quotients, by dense division where that suits the terms. */
function divideAll<T>(
  multiples: readonly MultivariatePolynomial<T>[],
  divisor: MultivariatePolynomial<T>,
  like: MultivariateMatrix<T>,
): MultivariatePolynomial<T>[] {
  const substitution = denseSubstitution(
    [like.build(1, multiples.length, (_, k) => multiples[k])],
    1,
  );
  if (!substitution) return multiples.map((p) => p.quotient(divisor));
  const packed = substitution.pack(divisor);
  return multiples.map((p) => substitution.unpack(substitution.pack(p).quotient(packed)));
}

import { complement } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { normalRank } from '../forms/rank.js';
import { echelon } from '../linear/echelon.js';
import { multivariateCramer } from './cramer.js';
import { denseSubstitution } from './kronecker.js';
import { atLuckyPoint } from './lucky-point.js';
import type { MultivariateMatrix } from './multivariate-matrix.js';

/** The rows and columns of a largest nonsingular submatrix, ascending. They count from 0. */
export interface RankProfile {
  readonly rows: number[];
  readonly columns: number[];
}

/**
 * A largest nonsingular submatrix, in an exact field. It is found at a random point, and then it is
 * proved that all larger minors vanish.
 */
export function rankProfile<T>(A: MultivariateMatrix<T>, context: Context = {}): RankProfile {
  return atLuckyPoint(
    A,
    (at) => {
      const value = at.matrix(A);
      const columns = echelon(value, context).pivots;
      const rows = echelon(value.selectColumns(columns).transpose(), context).pivots;
      return isLargest(A, { rows, columns }, context) ? { rows, columns } : undefined;
    },
    context,
  );
}

function isLargest<T>(
  A: MultivariateMatrix<T>,
  { rows, columns }: RankProfile,
  context: Context,
): boolean {
  const rank = rows.length;
  if (rank === Math.min(A.rows, A.columns)) return true;
  const substitution = denseSubstitution([A], rank + 1);
  if (substitution) return normalRank(substitution.packMatrix(A), context) === rank;

  // The Schur complement of the submatrix must be zero.
  const [otherRows, otherColumns] = [complement(rows, A.rows), complement(columns, A.columns)];
  const solution = multivariateCramer(
    A.select(rows, columns),
    A.select(rows, otherColumns),
    context,
  );
  if (!solution) return false;
  const implied = A.select(otherRows, columns).mul(solution.N, context);
  return implied.equals(A.select(otherRows, otherColumns).scale(solution.denominator));
}

// The decisions of `R` and `C`. Each is taken at a few points, since a rank can only drop at one.
import {
  balanceMatrix,
  balanceModel,
  decideRank,
  maximum,
  PolynomialMatrix,
  singularValues,
  svd,
  tabulate,
  type Complex,
  type Context,
  type Matrix,
} from '@polymat/poly-core';
import type { TermMatrix } from '../letters/alphabet.js';
import { sampleAtPoints, type FloatSample, type Units } from './points.js';

/**
 * The rank is full if it is so in balanced units. A lower rank is decided in the given units, since
 * the part that an inverse discards must be small in those.
 */
export function numericalRank(A: TermMatrix, context: Context): number {
  const full = Math.min(A.rows, A.columns);
  const balanced: Units = (sizes) => harmlessUnits(sizes, context);
  const rankIn = (units?: Units): number =>
    maximum(
      sampleAtPoints(A, context, units).map((at) => rankOf(at, 'the matrix at a point', context)),
    );
  const rank = rankIn();
  return rank < full && context.tolerance === undefined && rankIn(balanced) === full ? full : rank;
}

/** Units that only scale an inverse of full rank: all for a square matrix, else those of the short side. */
function harmlessUnits(sizes: Matrix<number>, context: Context): ReturnType<Units> {
  if (sizes.isSquare()) return balanceMatrix(PolynomialMatrix.of(sizes), context);
  const isWide = sizes.rows < sizes.columns;
  const largestOfRows = (M: Matrix<number>): number[] =>
    M.toArray().map((row) => maximum(row) || 1);
  return {
    rows: largestOfRows(sizes).map((size) => (isWide ? size : 1)),
    columns: largestOfRows(sizes.transpose()).map((size) => (isWide ? 1 : 1 / size)),
  };
}

/** Whether A·Aᵀ and Aᵀ·A keep the rank: whether no vector of either space is orthogonal to it all. */
export function keepsRankWithTranspose(A: TermMatrix, rank: number, context: Context): boolean {
  return sampleAtPoints(A, context).some(({ value }) => {
    const { U, V } = svd(value, {}, context);
    return [U, V].every((vectors) => {
      const basis = vectors.sliceColumns(0, rank);
      const gram = { value: basis.transpose().mul(basis), norm: 1 };
      return rankOf(gram, 'a basis times its transpose', context) === rank;
    });
  });
}

/** The index k of a square matrix, and the rank of Aᵏ. A similarity balances A, and keeps both. */
export function numericalIndex(A: TermMatrix, context: Context): { index: number; rank: number } {
  if (numericalRank(A, context) === A.rows) return { index: 0, rank: A.rows };
  const similar: Units = (sizes) => {
    const model = { A: sizes, B: sizes.selectColumns([]), C: sizes.selectRows([]) };
    const { states } = balanceModel(model, context);
    return { rows: states, columns: states };
  };
  const chains = sampleAtPoints(A, context, similar).map((at) => ranksOfPowers(at, context));
  const ranks = tabulate(A.rows + 1, (k) =>
    maximum(chains.map((chain) => chain[Math.min(k, chain.length - 1)])),
  );
  const rank = ranks[A.rows];
  return { index: ranks.indexOf(rank), rank };
}

/** Until they settle. No power is formed: A is restricted to its range, again and again. */
function ranksOfPowers({ value, norm }: FloatSample, context: Context): number[] {
  const ranks = [value.rows];
  for (let M: Matrix<Complex> = value; M.rows > 0;) {
    const { U, singularValues: values } = svd(M, {}, context);
    const subject = `the matrix on the range of its power ${ranks.length - 1}`;
    const rank = decideRank(values, { subject, size: value.rows, norm }, context);
    if (rank === M.rows) break;
    ranks.push(rank);
    const basis = U.sliceColumns(0, rank);
    M = basis.conjugateTranspose().mul(M).mul(basis);
  }
  return ranks;
}

function rankOf({ value, norm }: FloatSample, subject: string, context: Context): number {
  if (value.entries.length === 0) return 0;
  const size = Math.max(value.rows, value.columns);
  return decideRank(singularValues(value, context), { subject, size, norm }, context);
}

import {
  poll,
  PolymatError,
  range,
  RationalMatrix,
  requireSquare,
  sumOf,
  type AnyMatrix,
  type Context,
  type RationalFunction,
} from '@polymat/poly-core';

/** An n × n matrix has 2ⁿ minors in its last rows. */
const LARGEST_SIZE = 16;

/** det A by Laplace's expansion along the rows, with each minor computed once. */
export function cofactorDeterminant<T>(
  A: AnyMatrix<T>,
  context: Context = {},
): RationalFunction<T> {
  requireSquare('A', A);
  if (A.rows > LARGEST_SIZE) {
    throw new PolymatError('limit', `cofactors takes at most ${LARGEST_SIZE} rows. Use auto.`);
  }
  const M = RationalMatrix.of(A);
  const known = new Map([['', M.ring.one]]);

  const minorOf = (columns: readonly number[]): RationalFunction<T> => {
    const found = known.get(columns.join());
    if (found) return found;
    poll(context, 'minors', known.size, 2 ** M.rows);
    const terms = columns.map((j, k) => {
      const term = M.get(M.rows - columns.length, j).mul(minorOf(columns.toSpliced(k, 1)));
      return k % 2 === 0 ? term : term.neg();
    });
    const minor = sumOf(M.ring, terms);
    known.set(columns.join(), minor);
    return minor;
  };
  return minorOf(range(M.columns));
}

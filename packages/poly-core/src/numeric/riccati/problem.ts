import { fieldMatrix, Matrix } from '../../algebra/matrices/matrix.js';
import type { PlainMatrix } from '../../algebra/scalars/plain-values.js';
import { requireShape, requireSquare } from '../../base/arrays/grid.js';
import { Dense, finiteNorm } from '../dense/dense.js';
import { requireHermitian } from '../dense/hermitian.js';

/**
 * The plant E·x′ = A·x + B·u, and the cost xᴴ·Q·x + uᴴ·R·u + 2·Re xᴴ·N·u. Q and R are Hermitian, and
 * may be indefinite.
 */
export interface RiccatiProblem<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly Q: Matrix<T>;
  /** Invertible in continuous time. */
  readonly R: Matrix<T>;
  /** 0 by default. */
  readonly N?: Matrix<T>;
  /** Invertible; the identity by default. */
  readonly E?: Matrix<T>;
}

/** A problem in which all but A may be plain arrays. */
export type GivenProblem<T> = Pick<RiccatiProblem<T>, 'A'> &
  Record<'B' | 'Q' | 'R', Matrix<T> | PlainMatrix<T>> &
  Partial<Record<'N' | 'E', Matrix<T> | PlainMatrix<T>>>;

export interface DenseProblem extends Readonly<Record<'A' | 'B' | 'Q' | 'R' | 'N', Dense>> {
  readonly E?: Dense;
  readonly discrete: boolean;
}

/** Checks the shapes and the symmetry. */
export function denseProblem<T>(given: GivenProblem<T>, discrete: boolean): DenseProblem {
  const { A } = given;
  requireSquare('A', A);
  const states = A.rows;
  const inputs = fieldMatrix(A.field, given.B).columns;
  const read = (name: keyof GivenProblem<T>, rows: number, columns: number): Dense => {
    const absent = name === 'N' ? Matrix.zeros(A.field, rows, columns) : undefined;
    const M = fieldMatrix(A.field, (given[name] ?? absent) as Matrix<T> | PlainMatrix<T>);
    requireShape(name, M, { rows, columns });
    const dense = Dense.of(M);
    finiteNorm(dense);
    return dense;
  };
  const isStandard =
    given.E === undefined || fieldMatrix(A.field, given.E).equals(Matrix.identity(A.field, states));
  return {
    A: read('A', states, states),
    B: read('B', states, inputs),
    Q: requireHermitian('Q', read('Q', states, states)),
    R: requireHermitian('R', read('R', inputs, inputs)),
    N: read('N', states, inputs),
    E: isStandard ? undefined : read('E', states, states),
    discrete,
  };
}

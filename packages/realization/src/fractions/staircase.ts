import {
  decideRank,
  frobeniusNorm,
  Matrix,
  poll,
  PolynomialMatrix,
  svd,
  type Context,
  type FloatField,
  type RightFraction,
  type StateSpace,
} from '@polymat/poly-core';

/** The states that the inputs reach in one more step, through a coupling of full row rank. */
interface Stair<T> {
  /** Orthonormal columns. */
  readonly states: Matrix<T>;
  /** The right inverse of the coupling from the stair before, or from the inputs. */
  readonly inverse: Matrix<T>;
  /** The kernel of that coupling: the chains that end before this stair. */
  readonly ended: Matrix<T>;
}

/**
 * C·(sI − A)⁻¹·B = Nr·Dr⁻¹ in `R` or `C`, for a model that is known to be controllable, so that the
 * tolerance decides the indices but drops no state. It is `null` if a coupling is exactly zero.
 *
 * In the staircase basis, (sI − A)·X = B·Dr is solved from the last block row up: each gives the
 * block of X before it, and a new column for each chain that ends there.
 */
export function staircaseFraction<T>(
  field: FloatField<T>,
  { A, B, C }: StateSpace<T>,
  context: Context,
): RightFraction<T> | null {
  const stairs = climb(field, A, B, context);
  if (!stairs) return null;
  const basis = B.selectColumns([]).beside(...stairs.map(({ states }) => states));
  const H = basis.conjugateTranspose().mul(A.mul(basis, context), context);

  const last = stairs.at(-1)?.states.columns ?? B.columns;
  let block = PolynomialMatrix.identity(field, last);
  let X = PolynomialMatrix.zeros(field, 0, last);
  for (const { inverse, ended } of stairs.toReversed()) {
    poll(context, 'stairs', X.rows, A.rows);
    X = block.above(X);
    const start = A.rows - X.rows;
    const row = PolynomialMatrix.of(H.sliceRows(start, start + block.rows).sliceColumns(start));
    const demand = block.map((entry) => entry.shift(1)).sub(row.mul(X, context));
    block = PolynomialMatrix.of(ended).beside(PolynomialMatrix.of(inverse).mul(demand, context));
    X = PolynomialMatrix.zeros(field, X.rows, ended.columns).beside(X);
  }
  return { Nr: PolynomialMatrix.of(C.mul(basis, context)).mul(X, context), Dr: block };
}

function climb<T>(
  field: FloatField<T>,
  A: Matrix<T>,
  B: Matrix<T>,
  context: Context,
): Stair<T>[] | null {
  const stairs: Stair<T>[] = [];
  const normOfA = frobeniusNorm(A);
  let rest = Matrix.identity(field, A.rows);
  let reached = B;
  while (rest.columns > 0) {
    const coupling = rest.conjugateTranspose().mul(reached, context);
    const { U, singularValues, V } = svd(coupling, { full: true }, context);
    if (!(singularValues[0] > 0)) return null;
    const norm = stairs.length === 0 ? frobeniusNorm(B) : normOfA;
    const question = { subject: 'a coupling of the staircase', size: A.rows, norm };
    const rank = Math.max(1, decideRank(singularValues, question, context));

    const turned = rest.mul(U, context);
    const states = turned.sliceColumns(0, rank);
    const inverse = V.sliceColumns(0, rank).map((v, _, j) =>
      field.div(v, field.fromNumber(singularValues[j])),
    );
    stairs.push({ states, inverse, ended: V.sliceColumns(rank) });
    rest = turned.sliceColumns(rank);
    reached = A.mul(states, context);
  }
  return stairs;
}

import { kernelBasis } from '../null-spaces/basis.js';
import type { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { Context } from '../runtime/context.js';
import type { RightFraction } from '../systems/system.js';

/**
 * (sI − A)⁻¹·B = Nr·Dr⁻¹, coprime, with a column reduced Dr. Its column degrees are the
 * controllability indices, and those of Nr are lower.
 */
export function stateFraction<T>(A: Matrix<T>, B: Matrix<T>, context: Context): RightFraction<T> {
  return fromLeftFraction(PolynomialMatrix.pencil(A), PolynomialMatrix.of(B), context);
}

/** The right coprime fraction of a strictly proper Dl⁻¹·Nl, from [Dl, −Nl]·[Nr; Dr] = 0. */
export function fromLeftFraction<T>(
  Dl: PolynomialMatrix<T>,
  Nl: PolynomialMatrix<T>,
  context: Context,
): RightFraction<T> {
  const { field } = Dl;
  const basis = kernelBasis(Dl.beside(Nl.neg()), context);
  const degrees = basis.columnDegrees();
  if (!field.exact) {
    const Nr = basis.sliceRows(0, Dl.rows).map((entry, _, j) => entry.truncate(degrees[j]));
    return { Nr, Dr: basis.sliceRows(Dl.rows) };
  }
  // Strict properness puts the pivots on the diagonal of Dr.
  const units = degrees.map((degree, j) =>
    field.inv(basis.get(Dl.rows + j, j).coefficient(degree)),
  );
  const monic = basis.map((entry, _, j) => entry.scale(units[j]));
  return { Nr: monic.sliceRows(0, Dl.rows), Dr: monic.sliceRows(Dl.rows) };
}

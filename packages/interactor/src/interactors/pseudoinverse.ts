import {
  blockHankel,
  constantInverse,
  echelon,
  lostToRounding,
  Matrix,
  poll,
  PolynomialMatrix,
  range,
  type Context,
} from '@polymat/poly-core';
import { byRows, rowRelations } from '../infinity/row-relations.js';
import type { Series } from '../infinity/series.js';

/**
 * The all-pass identity interactor ξ₀ + ξ₁·s + … + ξ_w·s^w of a nonsingular G, as ξ = J·T⁺. T is the
 * block Toeplitz matrix of the first w + 1 terms, for the least w at which ξ·T = J = [I, 0, …] has a
 * solution. Kase (2005), section 2.
 */
export function allPassByPseudoinverse<T>(G: Series<T>, context: Context): PolynomialMatrix<T> {
  const { field, rows: size } = G;
  for (let w = 0; w <= G.order; w++) {
    poll(context, 'Toeplitz matrices', w);
    if (size > 0 && G.term(w).isZero() && range(w).every((k) => G.term(k).isZero())) continue;
    const length = size * (w + 1);
    const toeplitz = Matrix.build(field, length, length, (i, j) => {
      const k = Math.floor(i / size) - Math.floor(j / size);
      return k < 0 ? field.zero : G.term(k).get(i % size, j % size);
    });
    // J lies in the row space of T just if the echelon form of T begins with it.
    const { R, pivots } = echelon(toeplitz, context);
    const J = Matrix.identity(field, length).sliceRows(0, size);
    if (R.rows < size || !R.sliceRows(0, size).equals(J)) continue;

    // T = V·R has the pseudoinverse R⁺·V⁺, and J·R⁺ picks the first rows.
    const V = toeplitz.selectColumns(pivots);
    const xi = leftInverse(V, context).sliceRows(0, size);
    return PolynomialMatrix.fromCoefficients(
      range(w + 1).map((k) => xi.sliceColumns(k * size, (k + 1) * size)),
    );
  }
  throw lostToRounding('The interactor');
}

/**
 * The triangular interactor from the all-pass one. With λ = 1/s and η = λ^(w+1)·ξ, the blocks of the
 * pseudoinverse of ξ are the Markov parameters of η⁻¹. The relations among the rows of their Hankel
 * matrix give the Hermite form of η. Kase (2005), section 3.
 */
export function triangularFromAllPass<T>(
  xi: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const { rows: size, degree: w } = xi;
  if (size === 0) return xi;
  const reversed = range(w + 1).map((k) => xi.coefficient(w - k).conjugateTranspose());
  const inverse = leftInverse(
    reversed[0].above(...reversed.slice(1)),
    context,
  ).conjugateTranspose();
  const markov = range(w + 1).map((k) => inverse.sliceRows(k * size, (k + 1) * size));
  const hankel = blockHankel(markov, w + 2, w + 1);
  const blocks = range(w + 2).map((k) => hankel.sliceRows(k * size, (k + 1) * size));
  const hermite = rowRelations(blocks, byRows(range(size), w + 2), context);
  return hermite.map((entry) => entry.reverse(w + 1));
}

/** The pseudoinverse of a matrix of full column rank. */
function leftInverse<T>(V: Matrix<T>, context: Context): Matrix<T> {
  const adjoint = V.conjugateTranspose();
  return constantInverse(adjoint.mul(V, context), context).mul(adjoint, context);
}

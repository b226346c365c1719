import {
  determinant,
  Matrix,
  Polynomial,
  PolynomialMatrix,
  range,
  solveLinear,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { rightFraction } from '../../fractions/fraction.js';
import { rowsOf, type Structure } from './structure.js';

/**
 * The terms with the `pivots` solved from det(X·Dr + Y·Nr) = wanted, in an exact field, for the
 * strictly proper part Nr·Dr⁻¹ of the plant. It is `null` if they cannot place the poles.
 */
export function withExactPivots<T>(
  { plant: { A, B, C }, wanted }: { plant: Model<T>; wanted: Polynomial<T> },
  structure: Structure,
  { values, pivots }: { values: readonly T[]; pivots: readonly number[] },
  context: Context,
): T[] | null {
  const { field, degree } = wanted;
  const { solved, terms } = structure;
  const known = values.map((value, k) => (pivots.includes(k) ? field.zero : value));
  const rows = rowsOf(field, structure, known);
  const { Nr, Dr } = rightFraction({ A, B, C }, 'auto', context);
  const graph = Dr.above(Nr);
  const closed = rows.mul(graph, context);

  // What an entry of the row `solved` multiplies in the determinant.
  const unscaled = range(graph.rows).map((column) => {
    const replaced = PolynomialMatrix.build(field, closed.rows, closed.columns, (i, j) =>
      i === solved ? graph.get(column, j) : closed.get(i, j),
    );
    return determinant(replaced, context);
  });
  const unit = field.inv(unscaled[solved].leadingCoefficient);
  const cofactors = unscaled.map((cofactor) => cofactor.scale(unit));
  const missing = cofactors.reduce((rest, w, j) => rest.sub(w.mul(rows.get(solved, j))), wanted);
  const columns = pivots.map((k) =>
    cofactors[terms[k].column].mul(Polynomial.monomial(field, terms[k].power)),
  );
  const solution = solveLinear(
    Matrix.build(field, degree, pivots.length, (power, k) => columns[k].coefficient(power)),
    Matrix.build(field, degree, 1, (power) => missing.coefficient(power)),
    context,
  );
  if (!solution) return null;
  pivots.forEach((term, k) => (known[term] = solution.get(k, 0)));
  return known;
}

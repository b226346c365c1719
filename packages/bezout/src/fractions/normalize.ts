import {
  isFloatField,
  maximum,
  PolymatError,
  Polynomial,
  popov,
  range,
  type Context,
  type FloatField,
  type PolynomialMatrix,
  type RightFraction,
} from '@polymat/poly-core';
import { balance, frequencyScale, ROUNDING, withUnitLeadingTerms } from '../precision/scaling.js';

/**
 * Picks one of the equivalent fractions with a column reduced Dr: in an exact field its Popov
 * form, and otherwise one whose largest leading coefficient in each column is 1.
 */
export function normalizeFraction<T>(
  { Nr, Dr }: RightFraction<T>,
  context: Context,
): RightFraction<T> {
  const { field, rows: inputs } = Dr;
  if (!isFloatField(field)) {
    const { P, U } = popov(Dr, { side: 'column' }, context);
    return { Nr: Nr.mul(U, context), Dr: P };
  }
  const constants = range(inputs).filter((j) => Dr.columnDegrees()[j] === 0);
  const cleared = constants.reduce((M, j) => clearByConstantColumn(field, M, j), Dr.above(Nr));
  const trimmed = withoutRounding(field, cleared);
  const graph = withUnitLeadingTerms(field, trimmed, trimmed.sliceRows(0, inputs));
  return { Nr: graph.sliceRows(inputs), Dr: graph.sliceRows(0, inputs) };
}

/**
 * Redundant inputs give Dr a constant column, of which the others may hold any multiple. A large
 * one would make Dr nearly singular, so this clears the row of its largest entry in [Dr; Nr].
 */
function clearByConstantColumn<T>(
  field: FloatField<T>,
  graph: PolynomialMatrix<T>,
  column: number,
): PolynomialMatrix<T> {
  const values = range(graph.columns).map((i) => graph.get(i, column).coefficient(0));
  const pivot = values.reduce(
    (best, a, i) => (field.abs(a) > field.abs(values[best]) ? i : best),
    0,
  );
  if (field.isZero(values[pivot])) {
    const message = 'Rounding has left the denominator singular. Use an exact field.';
    throw new PolymatError('no-convergence', message);
  }
  const unit = field.inv(values[pivot]);
  return graph.map((entry, i, j) => {
    if (j === column) return entry;
    if (i === pivot) return Polynomial.zero(field);
    return entry.sub(graph.get(i, column).mul(graph.get(pivot, j).scale(unit)));
  });
}

/**
 * [Dr; Nr] without the leading terms that are only rounding: in balanced units they are tiny beside
 * the same power in the rest of their column. Dr is measured against itself, and so stays reduced.
 */
function withoutRounding<T>(field: FloatField<T>, graph: PolynomialMatrix<T>): PolynomialMatrix<T> {
  const inputs = graph.columns;
  const radius = frequencyScale(field, graph.sliceRows(0, inputs).entries, {});
  const { scaled } = balance(field, graph, {}, { radius });
  const sizeOf = (p: Polynomial<T>, power: number): number => field.abs(p.coefficient(power));
  return graph.map((entry, i, j) => {
    const column = scaled.column(j).slice(0, i < inputs ? inputs : undefined);
    const counts = (_: T, power: number): boolean =>
      sizeOf(column[i], power) > ROUNDING * maximum(column.map((p) => sizeOf(p, power)));
    return entry.truncate(entry.coefficients.findLastIndex(counts) + 1);
  });
}

import {
  balanceMatrix,
  decideNonzero,
  maximum,
  normalizeFraction,
  type Context,
  type FloatField,
  type PolynomialMatrix,
  type RightFraction,
} from '@polymat/poly-core';

/** `normalizeFraction` in `R` or `C`, without the leading terms that are only rounding. */
export function tidyRoundedFraction<T>(
  fraction: RightFraction<T>,
  context: Context,
): RightFraction<T> {
  const { Nr, Dr } = normalizeFraction(fraction, context);
  const graph = withoutRounding(Dr.above(Nr), { ...context, tolerance: undefined });
  return { Nr: graph.sliceRows(Dr.rows), Dr: graph.sliceRows(0, Dr.rows) };
}

/**
 * A coefficient of the balanced [Dr; Nr] is measured against those of the same power in its column.
 * Dr is measured against itself, and so stays column reduced.
 */
function withoutRounding<T>(graph: PolynomialMatrix<T>, context: Context): PolynomialMatrix<T> {
  const field = graph.field as FloatField<T>;
  const { rows, columns } = graph;
  const { matrix } = balanceMatrix(graph, context);
  return graph.map((entry, i, j) => {
    const column = matrix.column(j).slice(0, i < columns ? columns : rows);
    const shares = entry.coefficients.map((_, power) => {
      const moduli = column.map((p) => field.abs(p.coefficient(power)));
      return moduli[i] / (maximum(moduli) || 1);
    });
    const subject = `the degree of entry (${i + 1}, ${j + 1}) of the stacked fraction`;
    return entry.truncate(
      decideNonzero(shares, { subject, size: 1 }, context).lastIndexOf(true) + 1,
    );
  });
}

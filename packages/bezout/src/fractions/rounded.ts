import {
  maximum,
  normalizeFraction,
  type Context,
  type FloatField,
  type Polynomial,
  type PolynomialMatrix,
  type RightFraction,
} from '@polymat/poly-core';
import { balance, frequencyScale, ROUNDING } from '../precision/scaling.js';

/** `normalizeFraction` in `R` or `C`, without the leading terms that are only rounding. */
export function tidyRoundedFraction<T>(
  fraction: RightFraction<T>,
  context: Context,
): RightFraction<T> {
  const { Nr, Dr } = normalizeFraction(fraction, context);
  const graph = withoutRounding(Dr.field as FloatField<T>, Dr.above(Nr));
  return { Nr: graph.sliceRows(Dr.rows), Dr: graph.sliceRows(0, Dr.rows) };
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

import {
  echelon,
  isComplexField,
  isFloatField,
  leftQuotient,
  PolynomialMatrix,
  Q,
  Qi,
  scalar,
  toFloats,
  type Context,
  type Field,
} from '@polymat/poly-core';
import { measure, type Arithmetic, type Work } from '../arithmetic/arithmetic.js';
import { seriesOf, type Series } from '../infinity/series.js';
import type { Interactor } from './structure.js';

/** A way from a plant and its triangular interactor to another of its interactors. */
export type Derivation = <T>(G: Series<T>, triangular: Interactor<T>) => Interactor<T>;

/**
 * Runs a derivation that mixes the outputs. In `R` and `C` their units could make it take a small
 * term for zero. But the triangular L and K hold every decision already, and L⁻¹·K has the same
 * interactors as the plant. So it runs exactly on that twin, and only its result is rounded.
 */
export function derive<T>(
  derivation: Derivation,
  G: Series<Work>,
  triangular: Interactor<Work>,
  arithmetic: Arithmetic<T>,
  context: Context,
): Interactor<Work> {
  const { field } = arithmetic;
  if (!isFloatField(field)) return derivation(G, triangular);
  const exact: Field<unknown> = isComplexField(field) ? Qi : Q;
  const convert = (a: Work): unknown => scalar(exact, field.format(arithmetic.rounded(a)));
  // K goes over as a product with its echelon form, so that its pivots stay where they were found.
  const { R, pivots } = echelon(triangular.K, context);
  const [square, form] = [triangular.K.selectColumns(pivots), R].map((M) =>
    M.convert(exact, convert),
  );
  const twin = { L: triangular.L.convert(exact, convert), K: square.mul(form, context) };
  const { L, K } = derivation(
    seriesOf(leftQuotient(twin.L, PolynomialMatrix.of(twin.K), context)),
    twin,
  );
  return { L: measure(arithmetic, toFloats(L, field)), K: measure(arithmetic, toFloats(K, field)) };
}

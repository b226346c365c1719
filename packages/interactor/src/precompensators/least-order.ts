import { PolynomialMatrix, type Context, type RightFraction } from '@polymat/poly-core';
import {
  aboveConstant,
  coefficientOfProduct,
  invertSeries,
  multiplySeries,
  overPowers,
  remembered,
} from '../infinity/series.js';
import { leastOrderOf, triangularInteractor } from '../infinity/structure.js';
import { assignZeros } from '../interactors/zeros.js';
import { inverseOf, type Problem } from './design.js';

/**
 * A precompensator of the least order δ, with any poles and no finite zero. If Lc is an interactor
 * of W = G⁻¹·diag(s^−eᵢ), then diag(s^eᵢ)·G·Lc⁻¹ = (Lc·W)⁻¹ has a nonsingular limit.
 */
export function leastOrderDesign<T>(
  { G, interactor, completion, poles }: Problem<T>,
  context: Context,
): RightFraction<T> {
  const square = aboveConstant(G, completion);
  const L = interactor.L.directSum(PolynomialMatrix.identity(G.field, completion.rows));
  const biproper = {
    ...square,
    term: remembered((k) => coefficientOfProduct(L, square, k, context)),
  };
  const W = multiplySeries(
    invertSeries(biproper, context),
    overPowers(L, L.columnDegrees()),
    context,
  );
  const Lc = triangularInteractor(W, context).L;
  return inverseOf(assignZeros(Lc, poles(leastOrderOf(interactor.L)), context));
}

import {
  byArithmetic,
  characteristicPolynomial,
  PolynomialMatrix,
  range,
  rightCoprimeFraction,
  type Context,
  type RightFraction,
} from '@polymat/poly-core';
import type { Work } from '../arithmetic/arithmetic.js';
import type { Plant } from '../infinity/plant.js';
import { polynomialPartOfProduct } from '../infinity/series.js';

/**
 * The plant as Nr·Dr⁻¹ with a column reduced Dr, in the working field. In an exact field the parts
 * are coprime. In `R` and `C` nothing is cancelled: Dr is the characteristic polynomial times I.
 */
export function fractionOf<T>(plant: Plant<T>, context: Context): RightFraction<Work> {
  return byArithmetic<() => RightFraction<Work>>(plant.arithmetic.field, {
    exact: () => rightCoprimeFraction(plant.system, context),
    floating: () => overCharacteristicPolynomial(plant, context),
  })();
}

function overCharacteristicPolynomial<T>(plant: Plant<T>, context: Context): RightFraction<Work> {
  const { work, chosen } = plant.arithmetic;
  const denominator = characteristicPolynomial(plant.model().A, context).map(work, chosen);
  const times = (size: number): PolynomialMatrix<Work> =>
    PolynomialMatrix.diagonal(
      work,
      range(size).map(() => denominator),
    );
  const { series } = plant;
  return {
    Nr: polynomialPartOfProduct(times(series.rows), series, context),
    Dr: times(series.columns),
  };
}

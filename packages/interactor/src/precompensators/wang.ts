import {
  constantInverse,
  echelon,
  lostToRounding,
  poll,
  Polynomial,
  PolynomialMatrix,
  range,
  RationalFunction,
  RationalMatrix,
  type Context,
  type RightFraction,
} from '@polymat/poly-core';
import { completingRows, leadingRows } from '../infinity/leading-rows.js';
import { mapTerms, multiplySeries, seriesOf } from '../infinity/series.js';
import { leastOrderOf } from '../infinity/structure.js';
import { inverseOf, polesInField, type Problem } from './design.js';

/**
 * Wang (1970), steps 3 to 5. Each round recombines the inputs until the independent rows of B* are
 * unit rows, and puts a lag before each input that more than one row then leads with.
 */
export function wangDesign<T>(problem: Problem<T>, context: Context): RightFraction<T> {
  const { field, rows, columns } = problem.G;
  const poles = polesInField(problem, leastOrderOf(problem.interactor.L));
  let G = problem.G;
  let inverse = PolynomialMatrix.identity(field, columns);
  for (;;) {
    poll(context, 'rounds of lags', inverse.degree);
    const { Bstar } = leadingRows(G, context);
    const independent = Bstar.selectRows(echelon(Bstar.transpose(), context).pivots);
    if (independent.rows === rows) return inverseOf(inverse);

    const mixing = independent.above(completingRows(independent, context));
    const unmixing = constantInverse(mixing, context);
    const recombined = Bstar.mul(unmixing, context);
    const factors = range(columns).map((j) => {
      if (recombined.column(j).filter((a) => !field.isZero(a)).length < 2)
        return Polynomial.one(field);
      if (poles.length === 0) throw lostToRounding('The precompensator');
      return Polynomial.linear(field, poles.shift() as T);
    });
    const lags = RationalMatrix.diagonal(
      field,
      factors.map((factor) => RationalFunction.of(factor).inv()),
    );
    G = multiplySeries(
      mapTerms(G, (M) => M.mul(unmixing, context)),
      seriesOf(lags),
      context,
    );
    inverse = PolynomialMatrix.diagonal(field, factors).mul(mixing, context).mul(inverse, context);
  }
}

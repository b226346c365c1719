import {
  Matrix,
  maximum,
  R,
  tabulate,
  unitOfTime,
  type Context,
  type FloatField,
  type Polynomial,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { overPowers } from '../infinity/series.js';
import { estimateOf, type Estimate, type Outline, type Term } from './estimates.js';
import { moduli, unitsOf } from './moduli.js';

/**
 * P/sⁿ for a polynomial matrix of degree n. Each nonzero coefficient moves relative to the largest one,
 * once the rows, the columns and the variable are scaled.
 */
export function estimatePolynomial<T>(
  P: PolynomialMatrix<T>,
  rankOf: Outline['rankOf'],
  context: Context,
): Estimate<T> {
  const field = P.field as FloatField<T>;
  const time = field.abs(unitOfTime(P));
  const norm = ({ coefficients }: Polynomial<T>): number =>
    maximum(
      coefficients.map((a, k) => field.abs(a) * time ** k),
      0,
    );
  const { rows, columns } = unitsOf(
    Matrix.build(R, P.rows, P.columns, (i, j) => norm(P.get(i, j))),
    context,
  );
  const size = Math.max(P.rows, P.columns) * (P.degree + 1);
  const from = (degree: number): Estimate<T> => {
    const { term, ...outline } = overPowers(
      P,
      tabulate(P.columns, () => degree),
    );
    const compute = (k: number): Term<T> => ({
      value: term(k),
      sensitivity: moduli(term(k)).map(
        (a, i, j) => a && (rows[i] * columns[j]) / time ** (degree - k),
      ),
    });
    const estimate = estimateOf(field, { ...outline, rankOf }, size, compute, context);
    return degree > 0 && estimate.values.term(0).isZero() ? from(degree - 1) : estimate;
  };
  return from(Math.max(P.degree, 0));
}

import {
  byArithmetic,
  C as complexes,
  eigenvalues,
  frobeniusNorm,
  Matrix,
  minimalModel,
  Polynomial,
  rankTolerance,
  RationalFunction,
  RationalMatrix,
  solveLinear,
  type Context,
  type Model,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { withoutTolerance } from '../models/scaling.js';

/** The old variable is (a·x + b)/(c·x + d) in the new one, x. */
export interface Substitution<T> {
  readonly a: T;
  readonly b: T;
  readonly c: T;
  readonly d: T;
}

/**
 * The model of G((a·x + b)/(c·x + d)), or `null` if that is improper. With M = a·I − c·A it is
 * M⁻¹·(d·A − b·I), (a·d − b·c)·M⁻¹·B, C·M⁻¹ and D + c·C·M⁻¹·B.
 */
export function substitute<T>(
  { A, B, C, D }: Model<T>,
  { a, b, c, d }: Substitution<T>,
  context: Context,
): Model<T> | null {
  const { field } = A;
  const times = (M: Matrix<T>, factor: T): Matrix<T> => M.map((entry) => field.mul(entry, factor));
  const unit = Matrix.identity(field, A.rows);
  const inverse = solveLinear(times(unit, a).sub(times(A, c)), unit, withoutTolerance(context, 0));
  const isLost = byArithmetic(field, { exact: () => false, floating: isInverseOfRounding<T> });
  if (!inverse || isLost(times(inverse, a), context)) return null;
  const inputs = inverse.mul(B, context);
  return {
    A: inverse.mul(times(A, d).sub(times(unit, b)), context),
    B: times(inputs, field.sub(field.mul(a, d), field.mul(b, c))),
    C: C.mul(inverse, context),
    D: D.add(times(C.mul(inputs, context), c)),
  };
}

/** Whether an eigenvalue of I − X, whose inverse this is, has cancelled to rounding. */
function isInverseOfRounding<T>(inverse: Matrix<T>, context: Context): boolean {
  const largest = 1 / rankTolerance(inverse.rows, context);
  if (frobeniusNorm(inverse) < largest) return false;
  return eigenvalues(inverse, context).some((value) => complexes.abs(value) >= largest);
}

/** A minimal model of P((a·x + b)/(c·x + d)), for a c that is not 0. */
export function substituteInPolynomial<T>(
  P: PolynomialMatrix<T>,
  { a, b, c, d }: Substitution<T>,
  context: Context,
): Model<T> {
  const { field } = P;
  const linear = (slope: T, offset: T): Polynomial<T> => new Polynomial(field, [offset, slope]);
  const [above, below] = [linear(a, b), linear(c, d)];
  const entry = (i: number, j: number): RationalFunction<T> => {
    const { coefficients } = P.get(i, j);
    const degree = Math.max(coefficients.length - 1, 0);
    const numerator = coefficients.reduce(
      (total, coefficient, k) =>
        total.add(
          above
            .pow(k)
            .mul(below.pow(degree - k))
            .scale(coefficient),
        ),
      Polynomial.zero(field),
    );
    return RationalFunction.of(numerator, below.pow(degree));
  };
  return minimalModel(RationalMatrix.build(field, P.rows, P.columns, entry), context);
}

// Decell's formula A⁺ = −A*·Bₖ₋₁/aₖ, where aₖ is the last nonzero coefficient of det(λI − A·A*). Both
// parts get the sign that makes the denominator the sum of the minors times their adjoints.
import { byArithmetic, KroneckerSubstitution, type Context, type Matrix } from '@polymat/poly-core';
import { outerInverseAt } from '../floating/outer-inverse.js';
import { withoutRounding } from '../floating/rounding.js';
import { interpolateQuotient } from '../fourier/interpolate.js';
import type { MatrixQuotient, TermMatrix } from '../letters/alphabet.js';
import { characteristicCoefficients, hornerMatrix } from '../recursion/constant-formulas.js';
import {
  lastNonzero,
  traceRecursion,
  withSign,
  type Product,
} from '../recursion/trace-recursion.js';

/** A polynomial matrix with at most as many rows as columns, its adjoint, and its positive rank. */
export interface WideProblem {
  readonly A: TermMatrix;
  readonly adjoint: TermMatrix;
  readonly rank: number;
}

/**
 * By the trace recursion. The denominator is zero if the coefficients end before the rank, so that
 * there is no inverse. Jones, Karampetakis and Pugh (1998), and Karampetakis and Tzekis (1998).
 */
export function decellByTraces(
  { A, adjoint, rank }: WideProblem,
  multiply: Product,
  context: Context,
): MatrixQuotient {
  return withoutRounding(
    [A, adjoint],
    ([M, star]) => {
      const { a, B } = traceRecursion(multiply(M, star, context), multiply, context, rank);
      if (lastNonzero(a) < rank) return { N: star, denominator: M.ring.zero };
      return {
        N: withSign(rank - 1, multiply(star, B[rank - 1], context)),
        denominator: withSign(rank, a[rank]),
      };
    },
    context,
  );
}

/**
 * The same from values at roots of unity. Vologiannidis and Karampetakis (2002), section 3. In `R`
 * and `C` those values come from an SVD, since A·A* would square the condition number.
 */
export function decellByFourier(
  { A, adjoint, rank }: WideProblem,
  context: Context,
): MatrixQuotient {
  const matrices = [A, adjoint];
  const { degrees } = KroneckerSubstitution.forMinors(matrices, rank);
  const atPoint = byArithmetic(A.field, { exact: decellAt, floating: outerInverseAt });
  return interpolateQuotient(
    { matrices, degrees, factors: 2 * rank, at: ([M, star]) => atPoint(M, star, rank) },
    context,
  );
}

/** The denominator and the numerators for a constant matrix. */
function decellAt<U>(M: Matrix<U>, star: Matrix<U>, rank: number): U[] {
  const gram = M.mul(star);
  const a = characteristicCoefficients(gram);
  const N = withSign(rank - 1, star.mul(hornerMatrix(gram, a, rank - 1)));
  return [rank % 2 === 0 ? a[rank] : M.field.neg(a[rank]), ...N.entries];
}

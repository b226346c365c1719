// Each method gives adj A over det A for a polynomial A. A zero denominator says that A is singular.
import {
  byArithmetic,
  cramer,
  KroneckerSubstitution,
  multivariateCramer,
  type Context,
} from '@polymat/poly-core';
import { suitsPoints } from '../floating/outer-inverse.js';
import { withoutRounding } from '../floating/rounding.js';
import { interpolateQuotient } from '../fourier/interpolate.js';
import type { MatrixQuotient, TermMatrix } from '../letters/alphabet.js';
import { determinantAndAdjugate } from '../recursion/constant-formulas.js';
import {
  PRODUCTS,
  requireDivision,
  traceRecursion,
  withSign,
  type Product,
} from '../recursion/trace-recursion.js';

/** The fastest method that is right for A. */
export function adjugateOf(A: TermMatrix, context: Context): MatrixQuotient {
  return byArithmetic(A.field, { exact: exactAdjugate, floating: floatAdjugate })(A, context);
}

function exactAdjugate(A: TermMatrix, context: Context): MatrixQuotient {
  return multivariateCramer(A, A.identity(A.rows), context) ?? singular(A);
}

function floatAdjugate(A: TermMatrix, context: Context): MatrixQuotient {
  const identity = A.identity(A.rows);
  const substitution = KroneckerSubstitution.forMinors([A], A.rows);
  if (!suitsPoints(substitution)) return adjugateByTraces(A, context, PRODUCTS.auto);
  if (A.variableCount > 1) return adjugateByInterpolation(A, context);
  const solution = cramer(substitution.packMatrix(A), substitution.packMatrix(identity), context);
  if (!solution) return singular(A);
  return {
    N: substitution.unpackMatrix(solution.N),
    denominator: substitution.unpack(solution.determinant),
  };
}

/**
 * det A = (−1)ⁿ·aₙ and adj A = (−1)ⁿ⁻¹·Bₙ₋₁, by the trace recursion on the coefficient matrices.
 * Fragulis, Mertzios and Vardulakis (1991), section 3.
 */
export function adjugateByTraces(
  A: TermMatrix,
  context: Context,
  multiply: Product = PRODUCTS.leverrier,
): MatrixQuotient {
  const n = A.rows;
  requireDivision(A.field, n, 'leverrier');
  if (n === 0) return { N: A, denominator: A.ring.one };
  return withoutRounding(
    [A],
    ([M]) => {
      const { a, B } = traceRecursion(M, multiply, context);
      return a.length > n
        ? { N: withSign(n - 1, B[n - 1]), denominator: withSign(n, a[n]) }
        : singular(M);
    },
    context,
  );
}

/** Inverts A at roots of unity, and interpolates both parts. */
export function adjugateByInterpolation(A: TermMatrix, context: Context): MatrixQuotient {
  if (A.rows === 0) return { N: A, denominator: A.ring.one };
  return interpolateQuotient(
    {
      matrices: [A],
      degrees: A.minorDegrees(A.rows),
      factors: A.rows,
      at([M]) {
        const { determinant, adjugate } = determinantAndAdjugate(M);
        return [determinant, ...adjugate.entries];
      },
    },
    context,
  );
}

function singular(A: TermMatrix): MatrixQuotient {
  return { N: A, denominator: A.ring.zero };
}

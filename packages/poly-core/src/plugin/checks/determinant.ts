import { det as determinantOf } from '../../algebra/determinants/det.js';
import { isFloatField } from '../../algebra/fields/field.js';
import { normalRank } from '../../algebra/forms/rank.js';
import { constantDeterminant } from '../../algebra/linear/determinant.js';
import { constantRank } from '../../algebra/linear/null-space.js';
import { RationalMatrix, type AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { RationalFunction } from '../../algebra/polynomials/rational-function.js';
import type { Context } from '../../base/runtime/context.js';
import { highestDegree } from '../../numeric/evaluation/root-scales.js';
import type { Sensitivity } from '../../numeric/ranks/rank-rule.js';
import type { Check } from '../contract/contract.js';
import { check, checkWithinBound } from './check.js';
import { checkCount } from './counts.js';
import { determinantResidual, rankResidual, unimodularResidual } from './floating/determinant.js';
import { checkAtRandomPoint, type Probe } from './probe.js';

/**
 * Checks det A against the determinant of the value of A at a point. `R` and `C` do so at the scale
 * of each root, and take the degree from a prime.
 */
export function checkDeterminant<T>(
  name: string,
  A: AnyMatrix<T>,
  det: Polynomial<T> | RationalFunction<T>,
  context: Context = {},
): Check {
  const { field } = A;
  if (!A.isSquare()) return check(name, false);
  if (isFloatField(field)) {
    const claimed = det instanceof Polynomial ? RationalFunction.of(det) : det;
    const residual = determinantResidual(field, A, claimed, context);
    const values = checkWithinBound(name, residual, sensitivityOf(A), context);
    const degreeOf = (image: AnyMatrix<T>, inner: Context): number =>
      determinantOf(image, {}, inner).det.degree;
    const degree = checkCount(name, claimed.degree, A, degreeOf, context);
    return { ...values, holds: values.holds && degree.holds };
  }
  const holds = (at: Probe<T>): boolean =>
    at.field.equals(constantDeterminant(at.matrix(A), context), at.value(det));
  return checkAtRandomPoint(name, field, holds, context);
}

/** Checks that U is polynomial, with the same nonzero determinant at two points. */
export function checkUnimodular<T>(name: string, U: AnyMatrix<T>, context: Context = {}): Check {
  const { field } = U;
  if (!U.isSquare() || (U instanceof RationalMatrix && !U.isPolynomial())) {
    return check(name, false);
  }
  if (isFloatField(field)) {
    return checkWithinBound(name, unimodularResidual(field, U, context), sensitivityOf(U), context);
  }
  const holds = (at: Probe<T>): boolean | undefined => {
    const [here, there] = [at, at.elsewhere()].map((place) =>
      constantDeterminant(place.matrix(U), context),
    );
    // The prime may divide the constant.
    return at.field.isZero(here) ? undefined : at.field.equals(here, there);
  };
  return checkAtRandomPoint(name, field, holds, context);
}

/** Checks the normal rank of A against its rank at a point, and in `R` and `C` modulo a prime too. */
export function checkRank<T>(
  name: string,
  A: AnyMatrix<T>,
  rank: number,
  context: Context = {},
): Check {
  const { field } = A;
  if (!Number.isInteger(rank) || rank < 0 || rank > Math.min(A.rows, A.columns)) {
    return check(name, false);
  }
  if (isFloatField(field)) {
    const residual = rankResidual(field, A, rank, context);
    const values = checkWithinBound(name, residual, sensitivityOf(A), context);
    const count = checkCount(name, rank, A, normalRank<T>, context);
    return { ...values, holds: values.holds && count.holds };
  }
  const holds = (at: Probe<T>): boolean | undefined => {
    // The rank at a point may fall short of the normal rank, but never exceed it.
    const found = constantRank(at.matrix(A), context);
    return found < rank ? undefined : found === rank;
  };
  return checkAtRandomPoint(name, field, holds, context);
}

/** An error in a value comes from Horner's rule, and then from an elimination. */
function sensitivityOf<T>(A: AnyMatrix<T>): Sensitivity {
  return { size: Math.max(A.rows, A.columns) + highestDegree(A) };
}

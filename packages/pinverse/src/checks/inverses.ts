import {
  characteristicPolynomial,
  check,
  constantDeterminant,
  constantRank,
  frobeniusNorm,
  Matrix,
  multivariateGcd,
  polynomialGcd,
  tabulate,
  type AnyMatrix,
  type Check,
  type Context,
  type Polynomial,
} from '@polymat/poly-core';
import type { DrazinResult } from '../generalized/drazin.js';
import type { PinvResult } from '../generalized/pinv.js';
import type { InverseResult } from '../inverse/inverse.js';
import type { InverseRealization } from '../inverse/state-space.js';
import type { Adjoint } from '../letters/adjoint.js';
import { Alphabet } from '../letters/alphabet.js';
import { checkClaims, sizeOfTerms, type Claims } from './claims.js';
import type { Sample } from './sample.js';

export function checkInverse(
  A: AnyMatrix<unknown>,
  result: InverseResult<unknown>,
  context: Context,
): Check[] {
  const { determinant, realization } = result;
  const claimsAt = (at: Sample): Claims => {
    const [M, X] = [at.matrix(A), at.matrix(result.inverse)];
    const identity = Matrix.identity(at.field, A.rows);
    const condition = (): number => sizeOfTerms([M, X]);
    return {
      'A*inverse = I': { left: [M, X], right: [identity] },
      'determinant = det A': {
        left: [at.scalar(at.value(determinant))],
        right: [at.scalar(constantDeterminant(M, { tolerance: 0 }))],
        condition,
      },
      'adjugate = determinant*inverse': {
        left: [at.matrix(result.adjugate)],
        right: [X.scale(at.value(determinant))],
      },
      ...(realization && {
        'the realization is that of the inverse': {
          left: [M, valueOfModel(realization, at)],
          right: [identity],
        },
      }),
    };
  };
  const checks = [...checkClaims(A, claimsAt, context), ...checkDenominator(result, context)];
  if (!realization) return checks;
  return [
    ...checks,
    check('the realization has deg det A states', realization.A.rows === determinant.degree),
  ];
}

function valueOfModel({ A, B, C, D }: InverseRealization<unknown>, at: Sample): Matrix<unknown> {
  return at.probe(A.field).system({ A, B, C }).add(at.matrix(D));
}

/** A common multiple is the least if its quotients have no common factor. */
function checkDenominator(
  { inverse, denominator }: InverseResult<unknown>,
  context: Context,
): Check[] {
  const alphabet = Alphabet.of([inverse], context);
  const name = 'denominator is the least common one';
  if (alphabet.isPlain) {
    const own = [...new Set(inverse.entries.map((entry) => entry.denominator))];
    if (!inverse.field.exact) {
      // Only powers of the indeterminate cancel.
      const divides = (p: Polynomial<unknown>): boolean =>
        p.isOne() || p.shift(denominator.degree - p.degree).equals(denominator);
      return [check('denominator is a common one', own.every(divides))];
    }
    const parts = own.map((p) => denominator.divide(p));
    const common = parts.reduce(
      (gcd, { quotient }) => polynomialGcd(gcd, quotient, context),
      denominator,
    );
    return [check(name, common.isOne() && parts.every(({ remainder }) => remainder.isZero()))];
  }
  if (!inverse.field.exact) return [];
  const multiple = alphabet.readPolynomial(denominator);
  const own = new Set(alphabet.readMatrix(inverse).entries.map((entry) => entry.denominator));
  const quotients = [...own].flatMap((p) => multiple.tryQuotient(p) ?? []);
  const common = quotients.reduce(
    (gcd, quotient) => multivariateGcd(gcd, quotient, context),
    multiple,
  );
  return [check(name, quotients.length === own.size && common.isConstant())];
}

/** The four equations of Penrose. Where they hold, A·X is a projector of the normal rank. */
export function checkPinv(
  A: AnyMatrix<unknown>,
  { pinv, rank, exceptional }: PinvResult<unknown>,
  adjoint: Adjoint | undefined,
  context: Context,
): Check[] {
  const claimsAt = (at: Sample): Claims => {
    const { field } = at;
    const [M, X] = [at.matrix(A), at.matrix(pinv)];
    const [starM, starX] = [at.adjoint(A, adjoint), at.adjoint(pinv, adjoint)];
    const minors = characteristicPolynomial(M.mul(starM).neg(), { tolerance: 0 }).coefficient(
      A.rows - rank,
    );
    return {
      'A*X*A = A': { left: [M, X, M], right: [M] },
      'X*A*X = X': { left: [X, M, X], right: [X] },
      "(A*X)' = A*X": { left: [starX, starM], right: [M, X] },
      "(X*A)' = X*A": { left: [starM, starX], right: [X, M] },
      'rank = rank A': field.exact
        ? constantRank(M) === rank
        : {
            left: [at.scalar(M.mul(X).trace())],
            right: [at.scalar(field.fromInteger(rank))],
            condition: () => sizeOfTerms([M, X]),
          },
      "exceptional is the last coefficient of det(t*I + A*A')": {
        left: [at.scalar(at.value(exceptional))],
        right: [at.scalar(minors)],
        condition: () => (frobeniusNorm(M) * frobeniusNorm(X)) ** 2,
      },
    };
  };
  return checkClaims(A, claimsAt, context);
}

/** The three equations of Drazin, of which the first must fail at the power before the index. */
export function checkDrazin(
  A: AnyMatrix<unknown>,
  { drazin, index }: DrazinResult<unknown>,
  context: Context,
): Check[] {
  const claimsAt = (at: Sample): Claims => {
    const [M, X] = [at.matrix(A), at.matrix(drazin)];
    const factors = (count: number): Matrix<unknown>[] =>
      count === 0 ? [Matrix.identity(at.field, A.rows)] : tabulate(count, () => M);
    const isLeast = (): boolean => {
      const before = factors(index - 1).reduce((product, factor) => product.mul(factor));
      return !X.mul(M).mul(before).equals(before);
    };
    return {
      'X*A^(index + 1) = A^index': {
        left: [X, ...factors(index + 1)],
        right: factors(index),
        isTruncated: index > 0,
      },
      'X*A*X = X': { left: [X, M, X], right: [X] },
      'A*X = X*A': { left: [M, X], right: [X, M] },
      ...(at.field.exact && { 'no lower index would do': index === 0 || isLeast() }),
    };
  };
  return checkClaims(A, claimsAt, context);
}

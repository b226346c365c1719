import {
  characteristicPolynomial,
  check,
  checkDecisions,
  constantDeterminant,
  constantRank,
  frobeniusNorm,
  Matrix,
  RationalMatrix,
  tabulate,
  type AnyMatrix,
  type Check,
  type Context,
  type Decisions,
  type RationalFunction,
} from '@polymat/poly-core';
import { decisionsOfDrazin, drazinWithRank, type DrazinResult } from '../generalized/drazin.js';
import { decisionsOfPinv, pinv, type PinvResult } from '../generalized/pinv.js';
import { normalRankOf } from '../generalized/rank.js';
import { decisionsOfInverse, inverse, type InverseResult } from '../inverse/inverse.js';
import type { InverseRealization } from '../inverse/state-space.js';
import type { Adjoint } from '../letters/adjoint.js';
import { checkClaims, sizeOfTerms, type Claims } from './claims.js';
import { checkDenominator } from './denominator.js';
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
  const decide = (image: AnyMatrix<unknown>, inner: Context): Decisions =>
    decisionsOfInverse(inverse(image, {}, inner), inner);
  const matrices = [result.inverse, result.adjugate, asMatrix(determinant)];
  const checks = [
    ...checkClaims(A, claimsAt, context, { matrices }),
    ...checkDenominator(result, context),
    ...checkDegrees(A, () => decisionsOfInverse(result, context), decide, context),
  ];
  if (!realization) return checks;
  return [
    ...checks,
    check('the realization has deg det A states', realization.A.rows === determinant.degree),
  ];
}

function asMatrix(f: RationalFunction<unknown>): AnyMatrix<unknown> {
  return RationalMatrix.diagonal(f.field, [f]);
}

/** In `R` and `C` a pole that a zero nearly cancels hardly shows in the values, so a prime counts. */
function checkDegrees(
  A: AnyMatrix<unknown>,
  claimed: () => Decisions,
  decide: (image: AnyMatrix<unknown>, context: Context) => Decisions,
  context: Context,
): Check[] {
  if (A.field.exact) return [];
  return [checkDecisions('no degree is missing or spare', claimed(), A, decide, context)];
}

function valueOfModel({ A, B, C, D }: InverseRealization<unknown>, at: Sample): Matrix<unknown> {
  return at.probe(A.field).system({ A, B, C }).add(at.matrix(D));
}

/** The four equations of Penrose. Where they hold, A·X is a projector of the normal rank. */
export function checkPinv(
  A: AnyMatrix<unknown>,
  result: PinvResult<unknown>,
  adjoint: Adjoint | undefined,
  context: Context,
): Check[] {
  const { rank, exceptional } = result;
  const matrices = [result.pinv, asMatrix(exceptional)];
  const isTruncated = rank < Math.min(A.rows, A.columns);
  const claimsAt = (at: Sample): Claims => {
    const { field } = at;
    const [M, X] = [at.matrix(A), at.matrix(result.pinv)];
    const [starM, starX] = [at.adjoint(A, adjoint), at.adjoint(result.pinv, adjoint)];
    const minors = characteristicPolynomial(M.mul(starM).neg(), { tolerance: 0 }).coefficient(
      A.rows - rank,
    );
    return {
      'A*X*A = A': { left: [M, X, M], right: [M], isTruncated },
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
  // A prime field has no conjugation.
  const decide = (image: AnyMatrix<unknown>, inner: Context): Decisions =>
    adjoint === 'conjugate'
      ? { 'the rank': normalRankOf(image, inner) }
      : decisionsOfPinv(pinv(image, {}, inner), inner);
  return [
    ...checkClaims(A, claimsAt, context, { matrices, isTruncated }),
    ...checkDegrees(A, () => decisionsOfPinv(result, context), decide, context),
  ];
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
  const claimed = (): Decisions =>
    decisionsOfDrazin({ drazin, index, rank: normalRankOf(drazin, context) }, context);
  const decide = (image: AnyMatrix<unknown>, inner: Context): Decisions =>
    decisionsOfDrazin(drazinWithRank(image, 'auto', inner), inner);
  return [
    ...checkClaims(A, claimsAt, context, { matrices: [drazin], isTruncated: index > 0 }),
    ...checkDegrees(A, claimed, decide, context),
  ];
}

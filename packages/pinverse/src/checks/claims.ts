import {
  C,
  check,
  checkAtRandomPoint,
  checkWithinBound,
  frobeniusNorm,
  isFloatField,
  maximum,
  R,
  remembered,
  type AnyMatrix,
  type Check,
  type Complex,
  type Context,
  type Field,
  type Matrix,
  type NamedPoint,
  type Probe,
} from '@polymat/poly-core';
import { Alphabet } from '../letters/alphabet.js';
import { evaluationCondition, floatPoints, type Results } from './float-points.js';
import { Sample } from './sample.js';

/** Two products are equal. In `R` and `C` the error is relative to their terms, times `condition`. */
export interface Identity {
  readonly left: readonly Matrix<unknown>[];
  readonly right: readonly Matrix<unknown>[];
  readonly condition?: () => number;
  /** Whether it holds only up to a part that was discarded as small beside the whole matrix. */
  readonly isTruncated?: boolean;
}

/** A `boolean` is a fact such as a rank, which may fail at an unlucky point. */
export type Claims = Readonly<Record<string, Identity | boolean>>;

/**
 * Tests named claims about the input A, in an exact field at one random point. `R` and `C` also take
 * points near the poles and zeros of A and of the `results`, and report the largest residual.
 */
export function checkClaims(
  A: AnyMatrix<unknown>,
  claimsAt: (at: Sample) => Claims,
  context: Context,
  results: Results = { matrices: [] },
): Check[] {
  const alphabet = Alphabet.of([A], context);
  const { base } = alphabet;
  if (!isFloatField(base)) return checkExactly(base, claimsAt, context);
  const conditionAt = evaluationCondition([A, ...results.matrices], context);
  const samples = floatPoints(A, results, alphabet).flatMap((coordinate) => {
    const condition = conditionAt(coordinate);
    if (!Number.isFinite(condition)) return [];
    const point: NamedPoint = { field: C, coordinate, image: (a) => base.toComplex(a) };
    return [{ condition, claims: claimsAt(new Sample(point, base, context)) }];
  });
  if (samples.length === 0) return [check('the result has a value', false)];
  return Object.keys(samples[0].claims).map((name) => {
    const residuals = samples
      .map(({ claims, condition }) => residualOf(claims[name], context) / condition)
      .filter((residual) => !Number.isNaN(residual));
    const size = Math.max(A.rows, A.columns);
    return checkWithinBound(name, residuals.length > 0 ? maximum(residuals) : 1, { size }, context);
  });
}

function checkExactly(
  base: Field<unknown>,
  claimsAt: (at: Sample) => Claims,
  context: Context,
): Check[] {
  let verdicts: Check[] = [];
  const test = (probe: Probe<unknown>): boolean | undefined => {
    const point: NamedPoint = {
      field: probe.field,
      coordinate: remembered(() => probe.elsewhere().point),
      image: (a) => probe.constant(a),
    };
    const claims = Object.entries(claimsAt(new Sample(point, base, context)));
    verdicts = claims.map(([name, claim]) =>
      check(name, typeof claim === 'boolean' ? claim : isExact(claim)),
    );
    const failed = claims.filter((_, k) => !verdicts[k].holds);
    if (failed.length === 0) return true;
    return failed.every(([, claim]) => claim === false) ? undefined : false;
  };
  const overall = checkAtRandomPoint('', base, test, context);
  if (!overall.holds && verdicts.every(({ holds }) => holds)) {
    return [check('the result has a value', false)];
  }
  return verdicts.map(({ name, holds }) => check(`${name}${overall.name}`, holds));
}

function productOfAll(factors: readonly Matrix<unknown>[]): Matrix<unknown> {
  return factors.reduce((product, factor) => product.mul(factor));
}

function isExact({ left, right }: Identity): boolean {
  return productOfAll(left).equals(productOfAll(right));
}

/** A given tolerance, like a truncation, is relative to the norms of the factors. */
function residualOf(claim: Identity | boolean, { tolerance }: Context): number {
  if (typeof claim === 'boolean') return claim ? 0 : Infinity;
  const { left, right, condition, isTruncated } = claim;
  const error = frobeniusNorm(productOfAll(left).sub(productOfAll(right)));
  if (error === 0) return 0;
  const sizeOf = isTruncated || tolerance !== undefined ? productOfNorms : sizeOfTerms;
  return error / Math.max(sizeOf(left), sizeOf(right)) / Math.max(condition?.() ?? 1, 1);
}

function productOfNorms(factors: readonly Matrix<unknown>[]): number {
  return factors.reduce((size, factor) => size * frobeniusNorm(factor), 1);
}

/** ‖|A|·|B|⋯‖, which bounds the rounding errors of a product in `C`, whatever its inner units are. */
export function sizeOfTerms(factors: readonly Matrix<unknown>[]): number {
  return frobeniusNorm(productOfAll(factors.map((M) => M.convert(R, (z) => C.abs(z as Complex)))));
}

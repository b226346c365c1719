import {
  C,
  check,
  checkAtRandomPoint,
  checkResidual,
  frobeniusNorm,
  isFloatField,
  R,
  remembered,
  seededRandom,
  type AnyMatrix,
  type Check,
  type Complex,
  type Context,
  type Field,
  type FloatField,
  type Matrix,
  type NamedPoint,
  type Probe,
} from '@polymat/poly-core';
import { balancedRadii, onCircle } from '../floating/points.js';
import { conjugateName } from '../letters/adjoint.js';
import { Alphabet } from '../letters/alphabet.js';
import { clearRowDenominators } from '../letters/denominators.js';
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

/** Tests named claims at one random point. A is the input whose size and letters set that point. */
export function checkClaims(
  A: AnyMatrix<unknown>,
  claimsAt: (at: Sample) => Claims,
  context: Context,
): Check[] {
  const alphabet = Alphabet.of([A], context);
  const { base } = alphabet;
  if (!isFloatField(base)) return checkExactly(base, claimsAt, context);
  const point: NamedPoint = {
    field: C,
    coordinate: floatCoordinates(base, A, alphabet),
    image: (a) => base.toComplex(a),
  };
  return Object.entries(claimsAt(new Sample(point, base, context))).map(([name, claim]) =>
    typeof claim === 'boolean'
      ? check(name, claim)
      : checkResidual(name, residualOf(claim, context), context),
  );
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

/** Each letter lies on its balanced circle, and conj(z) is the conjugate of z. */
function floatCoordinates(
  base: FloatField<unknown>,
  A: AnyMatrix<unknown>,
  alphabet: Alphabet,
): (name: string) => unknown {
  const radii = balancedRadii(base, [clearRowDenominators(A, alphabet).N], alphabet.context);
  const random = seededRandom(alphabet.context);
  const coordinates = new Map<string, unknown>();
  alphabet.names.forEach((name, v) => {
    if (coordinates.has(name)) return;
    const point = onCircle(2 ** radii[v], 0.3 + random.uniform());
    coordinates.set(name, point).set(conjugateName(name), C.conjugate(point));
  });
  return (name) => coordinates.get(name) ?? C.one;
}

function productOfAll(factors: readonly Matrix<unknown>[]): Matrix<unknown> {
  return factors.reduce((product, factor) => product.mul(factor));
}

function isExact({ left, right }: Identity): boolean {
  return productOfAll(left).equals(productOfAll(right));
}

/** A given tolerance, like a truncation, is relative to the norms of the factors. */
function residualOf(identity: Identity, { tolerance }: Context): number {
  const { left, right, condition, isTruncated } = identity;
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

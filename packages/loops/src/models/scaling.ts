import type { Matrix } from '@polymat/poly-core';
import {
  balanceModel,
  fromRational,
  maximum,
  nearestPowerOfTwo,
  frobeniusNorm,
  poll,
  R,
  range,
  rational,
  toFloats,
  type Context,
  type Field,
  type Fraction,
  type Model,
} from '@polymat/poly-core';

/** A model in the states x̃ with x = diag(2^exponents)·x̃. */
export interface ScaledModel<T> {
  readonly model: Model<T>;
  readonly exponents: number[];
}

/**
 * The model with each state in a unit that `balanceModel` picks, unless its own are as good, and with B and C of like size.
 * Signals and time keep their units. No rounding error is added, in any field.
 */
export function scaleStates<T>(model: Model<T>, context: Context): ScaledModel<T> {
  const coarse = exponentsIntoRange(model, context);
  const fine = balancingExponents(roundModel(inUnits(model, coarse)), context);
  const exponents = coarse.map((exponent, k) => exponent + fine[k]);
  return { model: inUnits(model, exponents), exponents };
}

/** The nearest doubles. A keeps its time. */
export function roundModel<T>(model: Model<T>): Model<number> {
  const round = (M: Matrix<T>): Matrix<number> =>
    M.field === (R as Field<unknown>) ? (M as Matrix<number>) : toFloats(M, R);
  return mapModel(model, round);
}

export function mapModel<T, U>(
  { A, B, C, D }: Model<T>,
  convert: (M: Matrix<T>) => Matrix<U>,
): Model<U> {
  return {
    A: convert(A).withTimebase(A.timebase),
    B: convert(B),
    C: convert(C),
    D: convert(D),
  };
}

export function isDiscrete<T>({ A }: { readonly A: Matrix<T> }): boolean {
  return A.timebase?.time === 'discrete';
}

/** The rational that a double is in binary. */
export function binaryValue(x: number): Fraction {
  let [scaled, shift] = [x, 0n];
  for (; !Number.isInteger(scaled); shift++) scaled *= 2;
  return rational(BigInt(scaled), 1n << shift);
}

function balancingExponents(model: Model<number>, context: Context): number[] {
  const { A } = model;
  if (A.rows === 0) return [];
  // Fast sampling puts the dynamics into A − I, whose sizes the unit diagonal would hide.
  const rates = isDiscrete(model) ? A.map((a, i, j) => (i === j ? a - 1 : a)) : A;
  const { states } = balanceModel({ ...model, A: rates }, context);
  const unchanged = states.map(() => 1);
  const [own, fitted] = [unchanged, states].map((units) => sizesIn(model, units));
  const isNoBetter =
    own.coupling <= SLIGHT_GAIN * fitted.coupling &&
    own.into * own.outOf <= SLIGHT_GAIN ** 2 * fitted.into * fitted.outOf;
  const [units, { into, outOf }] = isNoBetter ? [unchanged, own] : [states, fitted];
  const common = nearestPowerOfTwo(Math.sqrt(into) / Math.sqrt(outOf));
  return units.map((unit) => Math.round(Math.log2(unit) + Math.log2(common)));
}

/**
 * New units must shrink the model by more than their own rounding to powers of 2 does. Those that
 * only lift its small entries, as in a chain of many states, take it far from normal.
 */
const SLIGHT_GAIN = 2;

/** The Frobenius norms of A without its diagonal, of B and of C, with the states in these units. */
function sizesIn(
  { A, B, C }: Model<number>,
  units: readonly number[],
): { coupling: number; into: number; outOf: number } {
  let squares = 0;
  for (let i = 0, at = 0; i < A.rows; i++) {
    for (let j = 0; j < A.rows; j++, at++) {
      if (i !== j) squares += (A.entries[at] * (units[j] / units[i])) ** 2;
    }
  }
  return {
    coupling: Math.sqrt(squares),
    into: frobeniusNorm(B.map((b, i) => b / units[i])),
    outOf: frobeniusNorm(C.map((c, _, j) => c * units[j])),
  };
}

function inUnits<T>(model: Model<T>, exponents: readonly number[]): Model<T> {
  if (exponents.every((exponent) => exponent === 0)) return model;
  const { A, B, C, D } = model;
  const { field } = A;
  const units = exponents.map((exponent) => powerOfTwo(field, exponent));
  const times = (a: T, unit: T): T => (field.isZero(a) ? a : field.mul(a, unit));
  const scaled = A.map((a, i, j) => times(a, field.div(units[j], units[i])));
  return {
    A: scaled.withTimebase(A.timebase),
    B: B.map((b, i) => field.div(b, units[i])),
    C: C.map((c, _, j) => times(c, units[j])),
    D,
  };
}

function powerOfTwo<T>(field: Field<T>, exponent: number): T {
  const power = 1n << BigInt(Math.abs(exponent));
  return fromRational(field, exponent < 0 ? rational(1n, power) : rational(power));
}

/** The squares of entries within 2^±this are doubles too. */
const SAFE_EXPONENT = 500;

/**
 * Units in which the entries of an exact model are doubles, as the coefficients of a companion form
 * need not be: Osborne's balancing in the maximum norm, on the lengths of the numbers.
 */
function exponentsIntoRange<T>({ A, B, C }: Model<T>, context: Context): number[] {
  const exponents = range(A.rows).map(() => 0);
  const { embedding } = A.field;
  if (!A.field.exact || !embedding) return exponents;
  const lengthOf = (entry: T): number => {
    const { n, d } = embedding.approximate(entry, SAFE_EXPONENT).re;
    return n === 0n ? -Infinity : 4 * (n.toString(16).length - d.toString(16).length);
  };
  const [a, b, c] = [A, B, C.transpose()].map((M) => M.toArray().map((row) => row.map(lengthOf)));
  const isSafe = (length: number): boolean =>
    length === -Infinity || Math.abs(length) < SAFE_EXPONENT;
  if ([a, b, c].flat(2).every(isSafe)) return exponents;

  for (let sweep = 0, isChanged = true; isChanged && sweep < A.rows ** 2; sweep++) {
    poll(context, 'balancing sweeps', sweep);
    isChanged = false;
    for (const k of range(A.rows)) {
      const others = range(A.rows).filter((j) => j !== k);
      const row = maximum([...b[k], ...others.map((j) => a[k][j] + exponents[j])]);
      const column = maximum([...c[k], ...others.map((i) => a[i][k] - exponents[i])]);
      const step = Math.trunc((row - column) / 2 - exponents[k]);
      if (step === 0 || !Number.isFinite(step)) continue;
      exponents[k] += step;
      isChanged = true;
    }
  }
  return exponents;
}

/** The context of a step that decides no rank, and so takes no tolerance of the user's. */
export function withoutTolerance(context: Context, tolerance?: 0): Context {
  return { ...context, tolerance, onRankDecision: undefined };
}

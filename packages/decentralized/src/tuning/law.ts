// The control law, in numbers for the search and as an exact transfer matrix for the proof.
import {
  C,
  Polynomial,
  Q,
  RationalFunction,
  RationalMatrix,
  type Complex,
  type Fraction,
} from '@polymat/poly-core';
import { toRational } from '../plant/decimals.js';

/** The law kp + ki/s + kd·s/(filter·s + 1). In discrete time s is (z − 1)/(T·z). */
export interface Gains {
  readonly kp: number;
  readonly ki: number;
  /** Only for `pid`. */
  readonly kd?: number;
  /** The time constant of the derivative's filter; only for `pid`. */
  readonly filter?: number;
}

/** An entry of a decoupler: a polynomial in lag·s of the degree n, over (lag·s + 1)ⁿ. */
export interface LeadLag {
  /** Ascending. */
  readonly numerator: readonly number[];
  readonly lag: number;
}

/** By input of the plant, and by the input that a loop asks for. */
export type Decoupler = readonly (readonly LeadLag[])[];

export function lawAt({ kp, ki, kd = 0, filter = 0 }: Gains, { re, im }: Complex): Complex {
  const square = re * re + im * im;
  const derivative = kd / ((1 + filter * re) ** 2 + (filter * im) ** 2);
  return {
    re: kp + (ki * re) / square + derivative * (re + filter * square),
    im: (-ki * im) / square + derivative * im,
  };
}

export function leadLagAt({ numerator, lag }: LeadLag, rate: Complex): Complex {
  const x = { re: lag * rate.re, im: lag * rate.im };
  const above = numerator.reduceRight(
    (total, a) => C.add(C.mul(total, x), C.fromNumber(a)),
    C.zero,
  );
  return numerator.slice(1).reduce((value) => C.div(value, C.add(x, C.one)), above);
}

/** As many digits as a control system's faceplate takes. The proof is of the rounded numbers. */
const DIGITS = 6;

export function rounded(value: number): number {
  return Number(value.toPrecision(DIGITS));
}

export function roundedGains({ kp, ki, kd, filter = 0 }: Gains): Gains {
  const derivative = kd === undefined ? {} : { kd: rounded(kd), filter: rounded(filter) };
  return { kp: rounded(kp), ki: rounded(ki), ...derivative };
}

type Exact = RationalFunction<Fraction>;

const constant = (value: number): Exact =>
  RationalFunction.of(Polynomial.constant(Q, toRational(value)));

function exactRate(period: number | undefined): Exact {
  const variable = RationalFunction.of(Polynomial.monomial(Q, 1));
  return period ? variable.sub(constant(1)).div(variable.mul(constant(period))) : variable;
}

/** The loops alone: output j drives the input `inputs[j]`, counted from 1. */
export function exactLoops(
  gains: readonly Gains[],
  inputs: readonly number[],
  period: number | undefined,
): RationalMatrix<Fraction> {
  const s = exactRate(period);
  return RationalMatrix.build(Q, gains.length, gains.length, (i, j) => {
    if (inputs[j] !== i + 1) return constant(0);
    const { kp, ki, kd = 0, filter = 0 } = gains[j];
    const derivative = constant(kd)
      .mul(s)
      .div(constant(filter).mul(s).add(constant(1)));
    return constant(kp).add(constant(ki).div(s)).add(derivative);
  });
}

export function exactDecoupler(
  decoupler: Decoupler,
  period: number | undefined,
): RationalMatrix<Fraction> {
  const s = exactRate(period);
  return RationalMatrix.build(Q, decoupler.length, decoupler.length, (i, j) => {
    const { numerator, lag } = decoupler[i][j];
    const x = constant(lag).mul(s);
    const above = numerator.reduceRight((total, a) => total.mul(x).add(constant(a)), constant(0));
    return above.div(x.add(constant(1)).pow(numerator.length - 1));
  });
}

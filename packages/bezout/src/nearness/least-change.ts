import {
  C,
  Matrix,
  roundingLevel,
  svd,
  tabulate,
  type Complex,
  type Context,
} from '@polymat/poly-core';
import type { Member } from './pair.js';

/** The data in the form that the search evaluates often. Row z of a member is to get z(λ)·v = 0. */
export interface RankProblem {
  readonly pair: readonly Member<Complex>[];
  /** Whether the change has to be real. */
  readonly isReal: boolean;
}

/** A point λ and a vector v at which the stacked members are to be singular. */
export interface RankDrop {
  readonly point: Complex;
  readonly vector: readonly Complex[];
}

/**
 * Below this share of the first, the second of the two real equations of a row is no new one: their
 * Gram matrix is then singular in double precision.
 */
const DEPENDENT = /* @__PURE__ */ Math.sqrt(roundingLevel(1));

/**
 * For each row of each member, the least change of its movable coefficients that gives it the root.
 * It is listed as pairs (re, im) entry by entry, lowest power first, and is not finite if there is
 * no such change.
 */
export function leastChange({ pair, isReal }: RankProblem, { point, vector }: RankDrop): number[] {
  const change: number[] = [];
  for (const { matrix, degree, movable } of pair) {
    const powers = scaledPowers(point, degree);
    // One complex equation Σ δₖ·gₖ = −z(λ)·v for each row.
    const g = vector.flatMap((v) => powers.slice(0, movable + 1).map((power) => C.mul(v, power)));
    const solve = isReal ? realSolver(g) : complexSolver(g);
    for (let i = 0; i < matrix.rows; i++) {
      let [re, im] = [0, 0];
      vector.forEach((v, j) => {
        const term = C.mul(v, valueOf(matrix.get(i, j).coefficients, powers));
        re -= term.re;
        im -= term.im;
      });
      change.push(...solve({ re, im }));
    }
  }
  return change;
}

/**
 * The cost of the least complex change at the point, and its vector: the least singular value of
 * the members, each divided by the norm of its movable powers. It is exact for a real point.
 */
export function leastComplexChange(
  { pair }: RankProblem,
  point: Complex,
  context: Context,
): RankDrop & { cost: number } {
  const [first, second] = pair.map(({ matrix, degree, movable }) => {
    const powers = scaledPowers(point, degree);
    const weight = Math.hypot(...powers.slice(0, movable + 1).map((power) => C.abs(power)));
    const weighted = powers.map((power) => C.div(power, C.fromNumber(weight)));
    return Matrix.build(C, matrix.rows, matrix.columns, (i, j) =>
      valueOf(matrix.get(i, j).coefficients, weighted),
    );
  });
  const { singularValues, V } = svd(first.above(second), {}, context);
  const vector = V.column(V.columns - 1);
  const phase = realizingPhase(vector);
  return { point, vector: vector.map((v) => C.mul(v, phase)), cost: singularValues[V.columns - 1] };
}

/** 1, λ, …, λ^degree, divided by the largest modulus so that none overflows. */
function scaledPowers(point: Complex, degree: number): Complex[] {
  const reach = Math.max(C.abs(point), 1);
  const direction = { re: point.re / reach, im: point.im / reach };
  let power = C.one;
  return tabulate(degree + 1, (k) => {
    if (k > 0) power = C.mul(power, direction);
    return C.mul(power, C.fromNumber(reach ** (k - degree)));
  });
}

function valueOf(coefficients: readonly Complex[], powers: readonly Complex[]): Complex {
  let [re, im] = [0, 0];
  for (let k = 0; k < coefficients.length; k++) {
    re += coefficients[k].re * powers[k].re - coefficients[k].im * powers[k].im;
    im += coefficients[k].re * powers[k].im + coefficients[k].im * powers[k].re;
  }
  return { re, im };
}

type Solver = (target: Complex) => number[];

function complexSolver(g: readonly Complex[]): Solver {
  const squares = g.reduce((total, { re, im }) => total + re * re + im * im, 0);
  return ({ re, im }) =>
    g.flatMap((a) => [(re * a.re + im * a.im) / squares, (im * a.re - re * a.im) / squares]);
}

/** Turns g so that its real and imaginary parts are orthogonal, which uncouples the equations. */
function realSolver(g: readonly Complex[]): Solver {
  const phase = realizingPhase(g);
  const turned = g.map((a) => C.mul(a, phase));
  const major = turned.reduce((total, { re }) => total + re * re, 0);
  const minor = turned.reduce((total, { im }) => total + im * im, 0);
  const isSingle = minor <= DEPENDENT ** 2 * major;
  return (target) => {
    const { re, im } = C.mul(target, phase);
    if (!isSingle) return turned.flatMap((a) => [(re * a.re) / major + (im * a.im) / minor, 0]);
    const isConsistent = Math.abs(im) <= DEPENDENT * Math.sqrt(major);
    return turned.flatMap((a) => [isConsistent ? (re * a.re) / major : Infinity, 0]);
  };
}

/** The number of modulus 1 that makes the vector as real as it can be. */
function realizingPhase(vector: readonly Complex[]): Complex {
  const square = vector.reduce((total, a) => C.add(total, C.mul(a, a)), C.zero);
  const angle = -Math.atan2(square.im, square.re) / 2;
  return { re: Math.cos(angle), im: Math.sin(angle) };
}

import {
  C,
  cramer,
  maximum,
  Polynomial,
  R,
  roots,
  type Context,
  type CramerSolution,
  type PolynomialMatrix,
  type Time,
} from '@polymat/poly-core';
import type { Ports } from '../plant/stations.js';

type Real = Polynomial<number>;

/** Up to this size a block is expanded by cofactors, which beats interpolation. */
const FEW_INPUTS = 4;

/** For each free entry of K = U⁻¹·V, its largest modulus on the stability boundary. */
export function peakGains(
  { U, V }: { U: PolynomialMatrix<number>; V: PolynomialMatrix<number> },
  blocks: readonly Ports[],
  time: Time,
  context: Context,
): number[] {
  return blocks.flatMap(({ inputs, outputs }) => {
    const [left, right] = [U.select(inputs, inputs), V.select(inputs, outputs)];
    if (left.isIdentity()) return right.entries.map((entry) => Math.abs(entry.coefficient(0)));
    const K = left.rows <= FEW_INPUTS ? byCofactors(left, right) : cramer(left, right, context);
    return right.entries.map((_, k) =>
      K ? peakOf(K.N.entries[k], K.determinant, time) : Infinity,
    );
  });
}

/** Cramer's rule with Laplace's expansion, which the search calls thousands of times. */
function byCofactors(
  U: PolynomialMatrix<number>,
  V: PolynomialMatrix<number>,
): CramerSolution<number> {
  const expand = ([first, ...rest]: readonly Real[][]): Real =>
    first.reduce((total, entry, i) => {
      const term =
        rest.length === 0 ? entry : entry.mul(expand(rest.map((column) => column.toSpliced(i, 1))));
      return i % 2 === 0 ? total.add(term) : total.sub(term);
    }, Polynomial.zero(R));
  const columns = U.transpose().toArray();
  return {
    N: V.map((_, i, j) => expand(columns.with(i, V.column(j)))),
    determinant: expand(columns),
  };
}

/** |n/d|² is a quotient of polynomials in ω², which peaks at 0, at ∞ or where it is stationary. */
function peakOf(numerator: Real, denominator: Real, time: Time): number {
  if (numerator.isZero()) return 0;
  const order = denominator.degree;
  const [n, d] = [numerator.truncate(order + 1), denominator].map((p) =>
    time === 'discrete' ? toHalfPlane(p, order) : p,
  );
  const [top, bottom] = [n, d].map(squaredModulus);
  const slope = top
    .derivative()
    .mul(bottom)
    .sub(top.mul(bottom.derivative()))
    .truncate(2 * order - 1);
  if (!slope.coefficients.every(Number.isFinite)) return Infinity;
  const stationary = slope.degree > 0 ? roots(slope).roots.map(({ re }) => Math.abs(re)) : [];
  const at = (p: Real, square: number): number =>
    C.abs(p.map(C, C.fromNumber).evaluate({ re: 0, im: Math.sqrt(square) }));
  const gains = [0, ...stationary].map((square) => at(n, square) / at(d, square));
  const atInfinity = Math.abs(n.coefficient(order) / d.coefficient(order));
  return maximum(
    [...gains, atInfinity].filter((gain) => !Number.isNaN(gain)),
    0,
  );
}

/** (1 − s)^degree · p((1 + s)/(1 − s)), which has on the axis what p has on the unit circle. */
function toHalfPlane(p: Real, degree: number): Real {
  const [plus, minus] = [1, -1].map((sign) => new Polynomial(R, [1, sign]));
  return p.coefficients.reduce(
    (total, a, k) =>
      total.add(
        plus
          .pow(k)
          .mul(minus.pow(degree - k))
          .scale(a),
      ),
    Polynomial.zero(R),
  );
}

/** |p(iω)|² as a polynomial in ω². */
function squaredModulus(p: Real): Real {
  const even = p.mul(p.map(R, (a, k) => (k % 2 === 0 ? a : -a))).coefficients;
  return new Polynomial(
    R,
    even.filter((_, k) => k % 2 === 0).map((a, k) => (k % 2 === 0 ? a : -a)),
  );
}

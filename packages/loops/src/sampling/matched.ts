import {
  C as complexes,
  gainModel,
  inSeries,
  Matrix,
  Polynomial,
  R,
  range,
  type Complex,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';
import { factored } from './factored.js';

/** A real factor of degree 1 or 2 in w = z − 1, and where its roots were in s. */
interface Factor {
  readonly polynomial: Polynomial<number>;
  readonly place: number;
}

/**
 * The matched pole-zero model of a proper scalar system. Each factor s − q becomes a multiple of
 * z − exp(q·T) with the same value at low frequency, which for an integrator is (z − 1)/T. All zeros
 * at infinity but one go to z = −1 (Franklin, Powell and Workman 1998, section 6.2).
 */
export function matchPolesAndZeros<T>(
  system: System<T>,
  period: number,
  context: Context,
): Model<number> {
  const { poles, zeros, logarithm, sign } = factored(system, context);
  if (poles.length === 0) return gainModel(Matrix.from(R, [[sign * Math.exp(logarithm)]]));
  const atNyquist = range(Math.max(poles.length - zeros.length - 1, 0)).map(() => ({
    polynomial: new Polynomial(R, [1, 1 / 2]),
    place: Infinity,
  }));
  const sections = pairFactors(factorsOf(poles, period), [
    ...factorsOf(zeros, period),
    ...atNyquist,
  ]);

  // The gain is spread over the sections, so that no product of many factors leaves the range.
  const sizes = sections.map(({ above, below }) => normOf(above) / normOf(below));
  const total = sizes.reduce((product, size) => product + Math.log(size), logarithm);
  const share = Math.exp(total / sections.length);
  const { A, B, C, D } = sections.reduce(
    (before, { above, below }, k) =>
      inSeries(before, sectionModel(above.scale(share / sizes[k]), below), context),
    gainModel(Matrix.from(R, [[sign]])),
  );
  return { A: A.add(Matrix.identity(R, A.rows)), B, C, D };
}

function normOf({ coefficients }: Polynomial<number>): number {
  return Math.hypot(...coefficients);
}

/** s − q becomes w·q/(exp(q·T) − 1) − q. */
function factorsOf(roots: readonly Complex[], period: number): Factor[] {
  return roots
    .filter(({ im }) => im >= 0)
    .map((q) => {
      const slope = slopeOf(q, period);
      const mixed = -2 * (slope.re * q.re + slope.im * q.im);
      const coefficients =
        q.im === 0 ? [-q.re, slope.re] : [complexes.abs(q) ** 2, mixed, complexes.abs(slope) ** 2];
      return { polynomial: new Polynomial(R, coefficients), place: complexes.abs(q) };
    });
}

/** q/(exp(q·T) − 1), without cancellation or overflow. */
function slopeOf(q: Complex, period: number): Complex {
  if (complexes.isZero(q)) return { re: 1 / period, im: 0 };
  const [x, y] = [q.re * period, q.im * period];
  if (x > 0) {
    const decay = { re: Math.exp(-x) * Math.cos(y), im: -Math.exp(-x) * Math.sin(y) };
    return complexes.mul(slopeOf(complexes.neg(q), period), decay);
  }
  const re = Math.expm1(x) * Math.cos(y) - 2 * Math.sin(y / 2) ** 2;
  return complexes.div(q, { re, im: Math.exp(x) * Math.sin(y) });
}

/** Proper sections of order 1 or 2, in which each zero is with the nearest poles that have room. */
function pairFactors(
  poles: readonly Factor[],
  zeros: readonly Factor[],
): { above: Polynomial<number>; below: Polynomial<number> }[] {
  const sections = poles.map(({ polynomial, place }) => ({
    above: Polynomial.one(R),
    below: polynomial,
    place,
  }));
  for (const zero of zeros.toSorted((a, b) => b.polynomial.degree - a.polynomial.degree)) {
    const distance = ({ place }: { place: number }): number =>
      Math.abs(Math.log(place / zero.place)) || 0;
    const roomy = (needed: number): typeof sections =>
      sections
        .filter(({ above, below }) => below.degree - above.degree >= needed)
        .sort((a, b) => distance(a) - distance(b) || 0);
    let [section] = roomy(zero.polynomial.degree);
    if (!section) {
      const [first, second] = roomy(1);
      sections.splice(sections.indexOf(second), 1);
      section = Object.assign(first, { below: first.below.mul(second.below) });
    }
    section.above = section.above.mul(zero.polynomial);
  }
  return sections;
}

/** The controller form in w, with its second state in the unit of the first. */
function sectionModel(above: Polynomial<number>, below: Polynomial<number>): Model<number> {
  const { degree, leadingCoefficient: lead } = below;
  const direct = above.coefficient(degree) / lead;
  const rate = (k: number): number => below.coefficient(k) / lead;
  const weight = (k: number): number => above.coefficient(k) / lead - direct * rate(k);
  const D = Matrix.from(R, [[direct]]);
  const of = (rows: number[][]): Matrix<number> => Matrix.from(R, rows);
  if (degree === 1) return { A: of([[-rate(0)]]), B: of([[1]]), C: of([[weight(0)]]), D };
  const unit = Math.sqrt(Math.abs(rate(0))) || 1;
  return {
    A: of([
      [0, unit],
      [-rate(0) / unit, -rate(1)],
    ]),
    B: of([[0], [1]]),
    C: of([[weight(0) / unit, weight(1)]]),
    D,
  };
}

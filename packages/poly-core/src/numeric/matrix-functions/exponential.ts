import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { range } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { exponentOf, negated, rescale } from '../balancing/fit.js';
import { equalizeNorms } from '../balancing/osborne.js';
import { absolute, Dense, finiteNorm, rangeError } from '../dense/dense.js';
import { irreducibleBlocks } from '../dense/graph.js';
import { addProduct } from '../dense/kernels.js';
import { multiply } from '../dense/product.js';
import { solveSquare } from '../orthogonal/lu.js';
import { complexes } from '../scalars/arithmetic.js';
import { oneNorm, Powers } from './powers.js';
import { exponential, exponentialMinusOne } from './scalar-functions.js';

/**
 * The degrees of the Padé approximants, each with the radius θ up to which its backward error is
 * below the unit roundoff, and the two powers whose norms give that radius (Al-Mohy and Higham 2009).
 */
const LOW_DEGREES = [
  { degree: 3, theta: 1.495585217958292e-2, p: 4, q: 6 },
  { degree: 5, theta: 2.53939833006323e-1, p: 4, q: 6 },
  { degree: 7, theta: 9.504178996162932e-1, p: 6, q: 8 },
  { degree: 9, theta: 2.097847961257068, p: 6, q: 8 },
];
const HIGHEST = { degree: 13, theta: 4.25 };
/** Up to a norm of 2 to this power, the 13th power of a matrix stays in range. */
const SAFE_EXPONENT = 75;

/**
 * exp(A) in `R` or `C`, after balancing, by the scaling and squaring of Al-Mohy and Higham (2009).
 * Refuses with `limit` if an entry is past the range of doubles.
 */
export function matrixExponential<T>(A: Matrix<T>, context: Context = {}): Matrix<T> {
  requireSquare('A', A);
  const balanced = Dense.of(A);
  finiteNorm(balanced);
  const units = negated(equalizeNorms(balanced, A.rows, 0, context));
  const groups = irreducibleBlocks(balanced);
  const order = groups.flat();
  const M = balanced.select(order, order);
  const F = exponentialOf(M, lonePlaces(groups), context);
  const places = range(A.rows).sort((a, b) => order[a] - order[b]);
  const result = rescale(F.select(places, places), units, units);
  finiteNorm(result);
  return result.toMatrix(A.field);
}

/** The rows of the 1 × 1 diagonal blocks of a block triangular form. */
function lonePlaces(groups: readonly number[][]): Set<number> {
  const sizes = groups.flatMap((group) => group.map(() => group.length));
  return new Set(range(sizes.length).filter((k) => sizes[k] === 1));
}

/** exp(M) for a block upper triangular M, with 1 × 1 blocks in the `lone` rows. */
export function exponentialOf(M: Dense, lone: ReadonlySet<number>, context: Context): Dense {
  const halvings = Math.max(exponentOf(finiteNorm(M)) - SAFE_EXPONENT, 0);
  const powers = new Powers(M.copy().scale(2 ** -halvings), context);
  const { degree, scaling } = chooseApproximant(powers);
  const squarings = halvings + scaling;
  let F = padeApproximant(powers, degree, 2 ** -scaling, context);
  for (let k = squarings; ; k--) {
    restoreLoneEntries(F, M, 2 ** -k, lone);
    if (k === 0) return F;
    poll(context, 'squarings', squarings - k, squarings);
    F = multiply(F, F, context);
  }
}

/** Algorithm 5.1 of the paper, with the norms of the powers computed rather than estimated. */
function chooseApproximant(powers: Powers): { degree: number; scaling: number } {
  const A = powers.matrix;
  const norm = oneNorm(A);
  for (const { degree, theta, p, q } of LOW_DEGREES) {
    if (norm <= theta) return { degree, scaling: 0 };
    if (powers.radius(p, q) <= theta && furtherHalvings(A, degree) === 0)
      return { degree, scaling: 0 };
  }
  const { degree, theta } = HIGHEST;
  const near = powers.radius(6, 8);
  const radius = near <= theta ? near : Math.min(near, powers.radius(8, 10));
  const scaling = Math.max(Math.ceil(Math.log2(radius / theta)), 0);
  return { degree, scaling: scaling + furtherHalvings(A.copy().scale(2 ** -scaling), degree) };
}

/**
 * The halvings that bring the first term of the backward error, |c₂ₘ₊₁|·‖|A|²ᵐ⁺¹‖/‖A‖, below the unit
 * roundoff. Where the powers of A are small only by cancellation, the approximant needs them.
 */
function furtherHalvings(A: Dense, degree: number): number {
  const norm = oneNorm(A);
  // The logarithm of c₂ₘ₊₁ = m!²/((2m)!·(2m + 1)!), over the unit roundoff and the norm.
  let logarithm = -Math.log2((2 * degree + 1) * (Number.EPSILON / 2) * norm);
  for (let k = 1; k <= degree; k++) logarithm -= 2 * Math.log2(degree + k);

  // The row of ones times |A|ᵏ has the column sums of that power.
  const moduli = absolute(A);
  let sums = Dense.zeros(1, A.rows, false);
  sums.re.fill(1);
  for (let left = 2 * degree + 1; left > 0; left--) {
    if (!(logarithm + left * Math.log2(norm) > 0)) return 0;
    sums = multiply(sums, moduli);
    const largest = oneNorm(sums);
    logarithm += Math.log2(largest);
    sums.scale(1 / largest);
  }
  return Math.max(Math.ceil(logarithm / (2 * degree)), 0);
}

/** (V − U)⁻¹·(V + U) at factor·A, where U has the odd terms of the numerator and V the even ones. */
function padeApproximant(powers: Powers, degree: number, factor: number, context: Context): Dense {
  const A = powers.matrix;
  const coefficients = [1];
  for (let k = 1; k <= degree; k++) {
    coefficients.push(
      (coefficients[k - 1] * factor * (degree - k + 1)) / (k * (2 * degree - k + 1)),
    );
  }
  const combine = (exponents: readonly number[], offset: number): Dense =>
    exponents.reduce(
      (sum, k) => sum.add(powers.get(k), coefficients[k + offset]),
      Dense.zeros(A.rows, A.rows, A.complex),
    );
  const evenPart = (offset: number): Dense =>
    degree < HIGHEST.degree
      ? combine(
          range((degree + 1) / 2).map((k) => 2 * k),
          offset,
        )
      : addProduct(combine([0, 2, 4, 6], offset), powers.get(6), combine([2, 4, 6], offset + 6));
  const [V, U] = [evenPart(0), multiply(A, evenPart(1), context)];
  // I + 2·(V − U)⁻¹·U keeps the digits of a small A.
  const quotient = solveSquare(V.add(U, -1), U, context);
  if (!quotient) throw rangeError();
  return quotient.scale(2).shift(complexes.one);
}

/**
 * Writes the entries of exp(factor·M) that have a closed form: those of the 1 × 1 blocks, and between
 * two neighbouring ones. So the squarings do not wear off a slow mode beside a fast one.
 */
function restoreLoneEntries(F: Dense, M: Dense, factor: number, lone: ReadonlySet<number>): void {
  const entry = (i: number, j: number): Complex =>
    complexes.mul(M.get(i, j), complexes.fromNumber(factor));
  for (const k of lone) {
    const diagonal = exponential(entry(k, k));
    F.set(k, k, diagonal.re, diagonal.im);
    if (!lone.has(k + 1) || M.abs(k, k + 1) === 0) continue;
    const above = complexes.mul(
      entry(k, k + 1),
      dividedDifference(entry(k, k), entry(k + 1, k + 1)),
    );
    F.set(k, k + 1, above.re, above.im);
  }
}

/** (eᵃ − eᵇ)/(a − b), without cancellation. */
function dividedDifference(a: Complex, b: Complex): Complex {
  if (a.re < b.re) return dividedDifference(b, a);
  const gap = complexes.sub(b, a);
  const quotient = complexes.isZero(gap)
    ? complexes.one
    : complexes.div(exponentialMinusOne(gap), gap);
  return complexes.mul(exponential(a), quotient);
}

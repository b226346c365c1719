import type { Complex } from '../../algebra/fields/field.js';
import type { Matrix } from '../../algebra/matrices/matrix.js';
import { requireSquare } from '../../base/arrays/grid.js';
import { maximum } from '../../base/arrays/sequences.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { rescale } from '../balancing/fit.js';
import { Dense, finiteNorm } from '../dense/dense.js';
import { irreducibleBlocks } from '../dense/graph.js';
import { describePoint } from '../equations/time.js';
import { decompose } from '../orthogonal/svd.js';
import { decideRank, rankTolerance } from '../ranks/rank-rule.js';
import { complexes } from '../scalars/arithmetic.js';
import { balancedSchur, fromSchurBasis, type BalancedSchur } from '../spectra/balanced-schur.js';
import { middleOf, solveTriangularSylvester, spansOf } from '../triangular/sylvester.js';
import { exponentialOf } from './exponential.js';
import { gaussLegendre } from './gauss-legendre.js';
import { Powers } from './powers.js';
import { exponential, exponentialMinusOne } from './scalar-functions.js';

/**
 * Entry m − 1 is the radius θ up to which the Padé approximant of degree m to log(1 + x) has a
 * backward error below the unit roundoff (Al-Mohy and Higham 2012).
 */
const THETA = [1.59e-5, 2.31e-3, 1.94e-2, 6.21e-2, 1.28e-1, 2.06e-1, 2.88e-1];
/** A root halves the radius, which at degree 7 may save two degrees. The paper tries that twice. */
const EXTRA_ROOTS = 2;
/** A logarithm whose exponential has lost half the digits of A is refused. */
const LARGEST_RESIDUAL = Math.sqrt(Number.EPSILON);

/**
 * The principal logarithm in `R` or `C`: the X with exp(X) = A whose eigenvalues have imaginary parts
 * in (−π, π]. Inverse scaling and squaring on the Schur form (Al-Mohy and Higham 2012), in real
 * arithmetic for real data (Al-Mohy, Higham and Relton 2013). Refuses with `no-solution` if A is
 * singular or, in `R`, has a negative eigenvalue.
 */
export function matrixLogarithm<T>(A: Matrix<T>, context: Context = {}): Matrix<T> {
  requireSquare('A', A);
  const M = Dense.of(A);
  const form = balancedSchur(M, undefined, context);
  requireInvertible(rescale(M, form.rows, form.columns), context);
  const logarithms = scalarLogarithms(form);
  const L = triangularLogarithm(form, logarithms, context);
  requireConsistent(form, L, context);
  const X = fromSchurBasis(form, L, context);
  finiteNorm(X);
  return X.toMatrix(A.field);
}

/** Each irreducible block is judged alone, so a triangular matrix may have eigenvalues of any size. */
function requireInvertible(balanced: Dense, context: Context): void {
  for (const states of irreducibleBlocks(balanced)) {
    const size = states.length;
    const { values } = decompose(balanced.select(states, states), 'none', context);
    if (decideRank(values, { subject: 'the argument of a logarithm', size }, context) === size)
      continue;
    throw new PolymatError('no-solution', 'The matrix is singular, so it has no logarithm.');
  }
}

/** The logarithms of the eigenvalues. One within rounding error of the negative axis lies on it. */
function scalarLogarithms({ S, eigenvalues }: BalancedSchur): Complex[] {
  return eigenvalues.map((z) => {
    const isNegative = z.re < 0 && Math.abs(z.im) <= rankTolerance(S.rows) * complexes.abs(z);
    if (isNegative && !S.complex) {
      throw new PolymatError(
        'no-solution',
        `The matrix has the negative eigenvalue ${describePoint({ re: z.re, im: 0 })}, ` +
          'so its principal logarithm is not real. In the field C it has one.',
      );
    }
    const angle = Math.atan2(z.im, z.re);
    return {
      re: Math.log(complexes.abs(z)),
      im: isNegative && angle < 0 ? angle + 2 * Math.PI : angle,
    };
  });
}

/** log S = 2ˢ·log(I + X) with X = S^(1/2ˢ) − I. The diagonal blocks come from their closed forms. */
function triangularLogarithm(form: BalancedSchur, logarithms: Complex[], context: Context): Dense {
  const ofRoot = (roots: number, f: (z: Complex) => Complex): Complex[] =>
    logarithms.map(({ re, im }) => f({ re: re / 2 ** roots, im: im / 2 ** roots }));
  const root = form.S.copy();
  for (let roots = 0, extra = 0; ; roots++) {
    poll(context, 'square roots', roots);
    const values = ofRoot(roots, exponentialMinusOne);
    if (maximum(values.map(complexes.abs), 0) <= THETA[THETA.length - 1]) {
      const X = withDiagonalBlocks(root.copy(), form, values);
      const { degree, isWorthARoot } = chooseDegree(new Powers(X, context));
      if (degree && !(isWorthARoot && extra++ < EXTRA_ROOTS)) {
        const L = padeApproximant(X, degree, context).scale(2 ** roots);
        return withDiagonalBlocks(L, form, logarithms);
      }
    }
    withDiagonalBlocks(root, form, ofRoot(roots + 1, exponential));
    completeSquareRoot(root, context);
    finiteNorm(root);
  }
}

/** The least degree that is exact for X, if there is one. Algorithm 4.1 of the paper. */
function chooseDegree(powers: Powers): { degree?: number; isWorthARoot?: boolean } {
  const least = (radius: number, from: number): number =>
    THETA.findIndex((theta, k) => k + 1 >= from && radius <= theta) + 1;
  const low = least(powers.radius(2, 3), 1);
  if (low === 1 || low === 2) return { degree: low };
  const radius = powers.radius(3, 4);
  const middle = least(radius, 3);
  if (middle > 0 && middle < THETA.length) return { degree: middle };
  const high = least(Math.min(radius, powers.radius(4, 5)), 6);
  return { degree: high || undefined, isWorthARoot: least(radius / 2, 5) === 5 };
}

/**
 * Writes the diagonal blocks of f(S), from the values of f at the eigenvalues. A real block with the
 * eigenvalues z and z̄ has f(block) = Re f(z)·I + Im f(z)/Im z · (block − Re z·I).
 */
function withDiagonalBlocks(F: Dense, { S, eigenvalues }: BalancedSchur, values: Complex[]): Dense {
  for (const { start, end } of spansOf([S], S.rows)) {
    const [z, value] = [eigenvalues[start], values[start]];
    if (end - start === 1) {
      F.set(start, start, value.re, value.im);
      continue;
    }
    F.block(start, end, start, end)
      .assign(S.block(start, end, start, end))
      .shift(complexes.fromNumber(-z.re))
      .scale(value.im / z.im)
      .shift(complexes.fromNumber(value.re));
  }
  return F;
}

/**
 * Overwrites T, whose diagonal blocks are those of its square root U already, with U. Each half is
 * done first, and then U₁₁·U₁₂ + U₁₂·U₂₂ = T₁₂ (Deadman, Higham and Ralha 2013).
 */
function completeSquareRoot(T: Dense, context: Context): void {
  const size = T.rows;
  const half = size > 1 ? middleOf([T], size) : size;
  if (half === size) return;
  const [left, right] = [T.block(0, half, 0, half), T.block(half, size, half, size)];
  for (const part of [left, right]) completeSquareRoot(part, context);
  const terms = [
    { left, sign: 1 },
    { right, sign: 1 },
  ];
  solveTriangularSylvester(terms, T.block(0, half, half, size), context);
}

/** Σ wⱼ·(I + xⱼ·X)⁻¹·X, the partial fractions of the approximant to log(I + X). */
function padeApproximant(X: Dense, degree: number, context: Context): Dense {
  const sum = Dense.zeros(X.rows, X.rows, X.complex);
  for (const { node, weight } of gaussLegendre(degree)) {
    const left = X.copy().scale(node).shift(complexes.one);
    sum.add(solveTriangularSylvester([{ left, sign: 1 }], X.copy(), context), weight);
  }
  return sum;
}

/**
 * Rounding spreads a Jordan block on the negative axis into a ring of eigenvalues around it,
 * which pass their tests. The logarithm is then huge, and its exponential shows that it is wrong.
 */
function requireConsistent({ S, eigenvalues }: BalancedSchur, L: Dense, context: Context): void {
  if (eigenvalues.every(({ re }) => re > 0)) return;
  const residual = exponentialOf(L, new Set(), context).add(S, -1);
  if (residual.norm() <= LARGEST_RESIDUAL * S.norm()) return;
  throw new PolymatError(
    'no-solution',
    'The matrix is within rounding error of one with a multiple negative eigenvalue, ' +
      'where the principal logarithm is not defined.',
  );
}

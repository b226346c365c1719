import {
  C,
  check,
  checkRoots,
  checkWithinBound,
  maximum,
  Polynomial,
  PolynomialMatrix,
  Q,
  Qi,
  sum,
  sumOf,
  toComplex,
  type Check,
  type Complex,
  type Context,
  type Fraction,
  type Matrix,
} from '@polymat/poly-core';
import type { ArSolveResult } from '../equations/ar-solve.js';
import type { Mode } from '../equations/modes.js';
import { toGaussian, valueAt } from '../equations/taylor.js';
import { onCircle } from '../floating/points.js';
import { checkClaims, type Claims } from './claims.js';
import { hasNullity, vanishes } from './equations.js';
import type { Sample } from './sample.js';

/** The angle of the test points, in radians. Few responses have a pole in that direction. */
const OFF_AXES = 0.8489;

export function checkResponse(
  A: PolynomialMatrix<Fraction>,
  initial: Matrix<Fraction>,
  result: ArSolveResult,
  context: Context,
): Check[] {
  const { forcing, solution, rightKernel, impulses, modes } = result;
  const claimsAt = (at: Sample): Claims => {
    const [M, x, N] = [A, solution, rightKernel].map((each) => at.matrix(each));
    return {
      'A*solution = forcing': { left: [M, x], right: [at.matrix(forcing)] },
      'A*rightKernel = 0': vanishes(M, N),
      'rightKernel is a basis': hasNullity(M, N),
      'solution is orthogonal to rightKernel': vanishes(N.transpose(), x),
    };
  };
  const columnOf = (rows: Fraction[][]): PolynomialMatrix<Fraction> =>
    PolynomialMatrix.from(
      Q,
      rows.map((row) => [new Polynomial(Q, row)]),
      1,
    );
  // The forcing is the polynomial part of A·(b(0)/s + b(1)/s² + …).
  const derivatives = columnOf(initial.toArray().map((row) => row.reverse()));
  const expected = A.mul(derivatives, context).map((entry) => entry.shift(-initial.columns));
  const { denominator } = solution.clearDenominators(context);
  const poles = modes.map((mode) => mode.pole);
  return [
    check('forcing is that of the initial conditions', forcing.equals(expected)),
    ...checkClaims(A, claimsAt, context),
    check(
      'impulses are the polynomial part of the solution',
      columnOf(impulses.toArray()).equals(solution.polynomialPart()),
    ),
    checkRoots('the modes are at the poles of the solution', denominator, poles, context),
    checkWithinBound('the modes add up to the rest of the solution', modesResidual(result), {
      size: denominator.degree,
    }),
  ];
}

/** At a point beside each of the slowest and the fastest pole, relative to the size of the terms. */
function modesResidual({ solution, modes }: ArSolveResult): number {
  const rest = solution.strictlyProperPart();
  const moduli = modes.map(({ pole }) => C.abs(pole) || 1).sort((a, b) => a - b);
  const residuals = [moduli[0] ?? 1, moduli.at(-1) ?? 1].flatMap((modulus) => {
    const s = onCircle(modulus, OFF_AXES);
    const exact = toGaussian(s);
    const terms = rest.entries.map((_, i) => modes.flatMap((mode) => transformsOf(mode, i, s)));
    const scale = sum(terms.flat().map(C.abs));
    return rest.entries.map(({ numerator, denominator }, i) => {
      const value = toComplex(Qi, Qi.div(valueAt(numerator, exact), valueAt(denominator, exact)));
      const error = C.abs(C.sub(sumOf(C, terms[i]), value));
      return error === 0 ? 0 : error / scale;
    });
  });
  return maximum(residuals, 0);
}

/** The transform of tᵏ·exp(a·t) is k!/(s − a)ᵏ⁺¹. */
function transformsOf({ pole, coefficients }: Mode, row: number, s: Complex): Complex[] {
  const values: Matrix<unknown> = coefficients;
  let transform = C.one;
  return values.row(row).map((value, k) => {
    transform = C.div(C.mul(transform, C.fromNumber(Math.max(k, 1))), C.sub(s, pole));
    return C.mul(toComplex(values.field, value), transform);
  });
}

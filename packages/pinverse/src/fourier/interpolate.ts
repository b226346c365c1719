import {
  byArithmetic,
  hasCapability,
  KroneckerSubstitution,
  maximum,
  Q,
  requireCapability,
  type Context,
  type FloatField,
  type Fraction,
} from '@polymat/poly-core';
import type { MatrixQuotient, Terms } from '../letters/alphabet.js';
import { interpolateOnCircles } from './circles.js';
import type { PointwiseProblem } from './problem.js';
import { interpolateModuloPrimes } from './roots-modulo-primes.js';

/**
 * The polynomials that the problem describes, from their values at roots of unity. Kronecker's
 * substitution makes the transform in all the letters a transform in one.
 */
export function interpolate(problem: PointwiseProblem, context: Context): Terms[] {
  const { matrices, count } = problem;
  const { field } = matrices[0];
  requireCapability(field, ['rational', 'prime', 'floating'], 'A Fourier transform');
  const given = matrices.map((M) => M.minorDegrees(1));
  const substitution = new KroneckerSubstitution(
    problem.degrees.map((degree, v) =>
      maximum(
        given.map((own) => own[v]),
        degree,
      ),
    ),
  );
  substitution.requireRoom(4 * count);
  return byArithmetic(field, {
    exact: () => interpolateExactly(problem, substitution, context),
    floating: () =>
      interpolateOnCircles(field as FloatField<unknown>, problem, substitution, context),
  })();
}

function interpolateExactly(
  problem: PointwiseProblem,
  substitution: KroneckerSubstitution,
  context: Context,
): Terms[] {
  const { matrices } = problem;
  const { field } = matrices[0];
  if (hasCapability(field, 'rational'))
    return interpolateModuloPrimes(problem, substitution, context);

  // GF(p) may lack the roots. The formulas have integer coefficients, so they commute with reduction.
  const lifted = matrices.map((M) =>
    M.convert<unknown>(Q, (a) => Q.fromInteger(a as number | bigint)),
  );
  return interpolateModuloPrimes({ ...problem, matrices: lifted }, substitution, context).map((p) =>
    p.map(field, (a) => field.fromInteger((a as Fraction).s * (a as Fraction).n)),
  );
}

/** The same where the polynomials are a denominator and a matrix of the shape of Aᵀ. */
export function interpolateQuotient(
  problem: Omit<PointwiseProblem, 'count'>,
  context: Context,
): MatrixQuotient {
  const [A] = problem.matrices;
  const [denominator, ...entries] = interpolate(
    { ...problem, count: 1 + A.entries.length },
    context,
  );
  return { N: A.build(A.columns, A.rows, (i, j) => entries[i * A.rows + j]), denominator };
}

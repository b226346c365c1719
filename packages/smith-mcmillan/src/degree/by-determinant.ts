import {
  determinant,
  hermite,
  PolymatError,
  Polynomial,
  polynomialGcd,
  transferOf,
  type Context,
  type PolynomialMatrix,
  type System,
} from '@polymat/poly-core';
import { multiply } from '../diagonal/diagonal.js';
import { countPoles, type PoleCount } from './pole-count.js';

/**
 * The pole polynomial qᵐ / gcd(q, d), for G = Q/q and the gcd d of the m × m minors of Q.
 * Aljanaideh, Furdui and Bernstein (2020), theorem 4 and equation (36). Their theorem 5 puts
 * det(Q·Qᵀ) for d², which fails for [1, 0, 0; 0, 1, s] / (s² + 1).
 */
export function polesByDeterminant<T>(system: System<T>, context: Context): PoleCount<T> {
  const G = transferOf(system, context);
  if (!G.isProper()) throw unmet('G is proper');
  const tall = G.rows < G.columns ? G.transpose() : G;
  const { N: Q, denominator: q } = tall.clearDenominators(context);
  const d = largestMinorsGcd(Q, q, context);
  if (d.isZero()) throw unmet('G has full normal rank');
  const common = polynomialGcd(q, d, context);
  if (!polynomialGcd(q.pow(2), d, context).equals(common)) {
    throw unmet(
      'no root of the common denominator q has a higher multiplicity in the largest minors of q·G (assumption A)',
    );
  }
  return countPoles(q.pow(Q.columns).quotient(common), 0);
}

/** d, up to factors that are coprime to q. */
function largestMinorsGcd<T>(
  Q: PolynomialMatrix<T>,
  q: Polynomial<T>,
  context: Context,
): Polynomial<T> {
  if (Q.isSquare()) return determinant(Q, context);
  // d² divides det(Qᵀ·Q), so the shortcut of theorem 5 is safe where that misses the poles.
  const squares = determinant(Q.transpose().mul(Q, context), context);
  if (!squares.isZero() && polynomialGcd(q, squares, context).isOne()) {
    return Polynomial.one(Q.field);
  }
  return multiply(Q.field, hermite(Q, {}, context).H.diagonal());
}

function unmet(hypothesis: string): PolymatError {
  return new PolymatError(
    'assumption',
    `The method determinant assumes that ${hypothesis}, which fails here. The method smith applies.`,
  );
}

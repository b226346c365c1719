import { hasCapability } from '../../algebra/fields/capabilities.js';
import { raiseModulo } from '../../algebra/finite-fields/factor.js';
import { constantRank } from '../../algebra/linear/null-space.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { polynomialGcd } from '../../algebra/polynomials/gcd.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import { poll, type Context } from '../../base/runtime/context.js';
import type { Check } from '../contract/contract.js';
import { check } from './check.js';

/**
 * Over GF(p), checks that the factors are irreducible. Over `Q` and `Q(i)` only a second
 * factorization could, so there it checks that they are squarefree.
 */
export function checkIrreducibleFactors<T>(
  p: Polynomial<T>,
  factors: readonly Polynomial<T>[],
  context: Context,
): Check {
  const areSquarefree = factors.every((f) => polynomialGcd(f, f.derivative(), context).isOne());
  if (!hasCapability(p.field, 'prime')) return check('the factors are squarefree', areSquarefree);
  const holds = areSquarefree && factors.every((f) => countFactors(f, context) === 1);
  return check('the factors are irreducible', holds);
}

/** Modulo a squarefree f, the a with aᵖ = a have one dimension for each factor (Berlekamp). */
function countFactors<T>(f: Polynomial<T>, context: Context): number {
  const { field, degree } = f;
  const step = raiseModulo(Polynomial.monomial(field, 1), field.characteristic, f, context);
  const powers = [Polynomial.one(field)];
  while (powers.length < degree) {
    poll(context, 'powers', powers.length, degree);
    powers.push(step.mul(powers[powers.length - 1]).remainder(f));
  }
  const frobenius = Matrix.build(field, degree, degree, (i, j) => powers[i].coefficient(j));
  return degree - constantRank(frobenius.sub(Matrix.identity(field, degree)), context);
}

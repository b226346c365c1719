import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { hasCapability, requireCapability } from '../fields/capabilities.js';
import { choosePrimitive } from '../fields/engine.js';
import { isComplexField } from '../fields/field.js';
import { factorModulo } from '../finite-fields/factor.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { factorOverGaussians } from './gaussian.js';
import { factorOverRationals } from './rationals.js';
import { squarefreeDecomposition, type Factor } from './squarefree.js';

/** The result of `factor`: p = unit · Π factor^multiplicity. */
export interface FactorResult<T> {
  /** The leading coefficient. */
  readonly unit: T;
  /** Monic, irreducible and distinct, by ascending degree. */
  readonly factors: Factor<T>[];
}

/** The irreducible factors of a nonzero polynomial over `Q`, `Q(i)` or `GF(p)`. */
export function factor<T>(p: Polynomial<T>, context: Context = {}): FactorResult<T> {
  requireCapability(p.field, 'factoring', 'Factoring');
  if (p.isZero()) throw new PolymatError('bad-input', 'The zero polynomial has no factors.');
  const zeros = p.coefficients.findIndex((a) => !p.field.isZero(a));
  const factors = squarefreeDecomposition(p.shift(-zeros), context).flatMap((part) =>
    irreducibleFactors(part.factor, context).map((f) => ({
      factor: f,
      multiplicity: part.multiplicity,
    })),
  );
  if (zeros > 0) factors.unshift({ factor: Polynomial.monomial(p.field, 1), multiplicity: zeros });
  return {
    unit: p.leadingCoefficient,
    factors: factors.sort((a, b) => a.factor.degree - b.factor.degree),
  };
}

function irreducibleFactors<T>(f: Polynomial<T>, context: Context): Polynomial<T>[] {
  // The Frobenius map modulo f is a square matrix of that size.
  requireWithinLimit('dimension', f.degree, `A factor of degree ${f.degree}`, context);
  return choosePrimitive(f.field, 'irreducibleFactors', { generic: factorInBuiltInField<T> })(
    f,
    context,
  );
}

function factorInBuiltInField<T>(f: Polynomial<T>, context: Context): Polynomial<T>[] {
  if (hasCapability(f.field, 'prime')) return factorModulo(f, context);
  const algorithm: unknown = isComplexField(f.field) ? factorOverGaussians : factorOverRationals;
  return (algorithm as typeof factorModulo<T>)(f, context);
}

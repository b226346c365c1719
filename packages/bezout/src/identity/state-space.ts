import {
  divide,
  markovParameters,
  PolynomialMatrix,
  realizeFraction,
  type Context,
  type System,
} from '@polymat/poly-core';
import { observerRelations } from '../equations/observer-relations.js';
import { polynomialPartOfProduct } from '../fractions/expansion.js';
import { rightByRealization } from '../fractions/state-space.js';
import { inverseByRecursion } from '../unimodular/recursion.js';
import type { PolynomialFactors } from './blocks.js';

/**
 * Kase, An inverse calculation of unimodular, section IV.A: the rows of the observability matrix of
 * [Nr; I]·Dr⁻¹ give the left factor, and the recursion of section III inverts it.
 */
export function identityByRealization<T>(
  system: System<T>,
  context: Context,
): PolynomialFactors<T> {
  const { Nr, Dr } = rightByRealization(system, context);
  const { Q: polynomial, R: remainder } = divide(Nr, Dr, {}, context);
  const unit = PolynomialMatrix.identity(Dr.field, Dr.rows);
  const { A, B, C, D } = realizeFraction({ Nr: remainder.above(unit), Dr }, context);
  const C1 = C.sliceRows(0, Nr.rows);

  const relations = observerRelations(A, C1, context);
  const Dl = relations.denominator();
  // The fraction is coprime, so C₁ observes every state.
  const Yl = relations.express(C.sliceRows(Nr.rows)) as PolynomialMatrix<T>;
  const expansion = { polynomial, markov: markovParameters({ A, B, C: C1 }, Dl.degree, context) };
  const Nl = polynomialPartOfProduct(Dl, expansion, context);
  const Xl = PolynomialMatrix.of(D.sliceRows(Nr.rows)).sub(
    polynomialPartOfProduct(Yl, expansion, context),
  );
  const left = Xl.beside(Yl).above(Nl.neg().beside(Dl));
  return { left, right: inverseByRecursion(left, context) };
}

import {
  PolynomialMatrix,
  type Context,
  type LeftFraction,
  type RightFraction,
} from '@polymat/poly-core';
import { degreeBound, knownSolution } from '../equations/least-degree.js';
import type { PolynomialFactors } from './blocks.js';

/**
 * The identity for two coprime fractions, by the modified convolution matrices of Basilio and
 * Moreira (2004), equations 12 and 19. [Xl Yl] has the least degrees.
 */
export function identityByNullSpaces<T>(
  { Nr, Dr }: RightFraction<T>,
  { Dl, Nl }: LeftFraction<T>,
  context: Context,
): PolynomialFactors<T> {
  const what = 'The Bezout identity';
  const [graph, annihilator] = [Dr.above(Nr), Nl.neg().beside(Dl)];
  const identity = PolynomialMatrix.identity(Dr.field, graph.rows);
  const unit = PolynomialMatrix.identity(Dr.field, Dr.rows);
  const bound = degreeBound(graph, unit, annihilator.degree, context);
  const left = knownSolution(what, graph, unit, bound, context).above(annihilator);

  // By equation 23 the last block column is a product of two known blocks and Dl⁻¹.
  const reach = Math.max(graph.degree, 0) + bound + Math.max(Dl.rows - 1, 0) * Dl.degree;
  const last = knownSolution(what, left.transpose(), identity.sliceRows(Dr.rows), reach, context);
  return { left, right: graph.beside(last.transpose()) };
}

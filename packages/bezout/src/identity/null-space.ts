import {
  PolynomialMatrix,
  type Context,
  type LeftFraction,
  type RightFraction,
} from '@polymat/poly-core';
import { degreeBound, knownSolution } from '../equations/least-degree.js';
import { joinBlocks, type PolynomialFactors } from './blocks.js';

export const WHAT = 'The Bezout identity';

/**
 * The identity for two coprime fractions, by the modified convolution matrices of Basilio and
 * Moreira (2004), equations 12 and 19. [Xl Yl] has the least degrees.
 */
export function identityByNullSpaces<T>(
  { Nr, Dr }: RightFraction<T>,
  { Dl, Nl }: LeftFraction<T>,
  context: Context,
): PolynomialFactors<T> {
  const [graph, annihilator] = [Dr.above(Nr), Nl.neg().beside(Dl)];
  const identity = PolynomialMatrix.identity(Dr.field, graph.rows);
  const unit = PolynomialMatrix.identity(Dr.field, Dr.rows);
  const bound = degreeBound(graph, unit, annihilator.degree, context);
  const left = knownSolution(WHAT, graph, unit, bound, context).above(annihilator);

  // By equation 23 the last block column is a product of two known blocks and Dl⁻¹.
  const reach = Math.max(graph.degree, 0) + bound + Math.max(Dl.rows - 1, 0) * Dl.degree;
  const last = knownSolution(WHAT, left.transpose(), identity.sliceRows(Dr.rows), reach, context);
  return { left, right: graph.beside(last.transpose()) };
}

/**
 * The identity for one input and one output, where X·D + Y·N = 1 serves both sides. The other two
 * blocks of the product then vanish exactly, however large the coefficients are.
 */
export function scalarIdentity<T>(
  { Nr, Dr }: RightFraction<T>,
  context: Context,
): PolynomialFactors<T> {
  const graph = Dr.above(Nr);
  const one = PolynomialMatrix.identity(Dr.field, 1);
  const Z = knownSolution(WHAT, graph, one, Math.max(graph.degree - 1, 0), context);
  const [X, Y] = [Z.sliceColumns(0, 1), Z.sliceColumns(1)];
  return joinBlocks({ Nr, Dr, Nl: Nr, Dl: Dr, Xl: X, Yl: Y, Xr: X, Yr: Y });
}

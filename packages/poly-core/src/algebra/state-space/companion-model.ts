import { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../matrices/rational-matrix.js';
import { companionMatrix } from '../matrices/structured.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { dualModel, type Model } from './model.js';
import type { SplitSystem } from './split.js';

/** The entries of one column that have the same denominator. */
interface Chain<T> {
  readonly column: number;
  readonly denominator: Polynomial<T>;
}

/** G as its `companionModel` and a polynomial. */
export function companionSplit<T>(G: RationalMatrix<T>, context: Context): SplitSystem<T> {
  const polynomial = G.polynomialPart();
  const D = polynomial.coefficient(0);
  return {
    proper: companionModel(G.strictlyProperPart(), D, context),
    improper: polynomial.sub(PolynomialMatrix.of(D)),
  };
}

/** A model of G + D for a strictly proper G, by columns or by rows, whichever takes fewer states. */
export function companionModel<T>(G: RationalMatrix<T>, D: Matrix<T>, context: Context): Model<T> {
  const [byColumns, byRows] = [chainsOf(G), chainsOf(G.transpose())];
  return orderOf(byColumns) <= orderOf(byRows)
    ? realizeChains(G, byColumns, D, context)
    : dualModel(realizeChains(G.transpose(), byRows, D.transpose(), context));
}

function chainsOf<T>(G: RationalMatrix<T>): Chain<T>[] {
  return range(G.columns).flatMap((column) =>
    G.column(column)
      .map(({ denominator }) => ({ column, denominator }))
      .filter(
        ({ denominator }, i, all) => all.findIndex((c) => c.denominator.equals(denominator)) === i,
      ),
  );
}

function orderOf<T>(chains: readonly Chain<T>[]): number {
  return sum(chains.map(({ denominator }) => denominator.degree));
}

/** One companion block for each chain. Denominators are never multiplied together. */
function realizeChains<T>(
  G: RationalMatrix<T>,
  chains: readonly Chain<T>[],
  D: Matrix<T>,
  context: Context,
): Model<T> {
  const { field } = G;
  const order = orderOf(chains);
  requireWithinLimit('dimension', order, `A model of ${order} states for this matrix`, context);
  const states = chains.flatMap((chain) =>
    range(chain.denominator.degree).map((power) => ({ ...chain, power })),
  );
  return {
    A: Matrix.zeros(field, 0, 0).directSum(
      ...chains.map((chain) => companionMatrix(chain.denominator)),
    ),
    B: Matrix.build(field, order, G.columns, (k, j) => {
      const { column, denominator, power } = states[k];
      return j === column && power === denominator.degree - 1 ? field.one : field.zero;
    }),
    C: Matrix.build(field, G.rows, order, (i, k) => {
      const { column, denominator, power } = states[k];
      const entry = G.get(i, column);
      return entry.denominator.equals(denominator)
        ? entry.numerator.coefficient(power)
        : field.zero;
    }),
    D,
  };
}

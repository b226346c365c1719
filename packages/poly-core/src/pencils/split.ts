import { Dense, floatField } from '../floating/dense.js';
import { denseModel, toModel } from '../floating/dense-model.js';
import { rankTolerance } from '../floating/rank-rule.js';
import { R } from '../fields/floats.js';
import { companionMatrix } from '../linear/structured.js';
import { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { RationalMatrix } from '../matrices/rational-matrix.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction } from '../polynomials/rational-function.js';
import type { Context } from '../runtime/context.js';
import { requireWithinLimit } from '../runtime/limits.js';
import { range, sum } from '../runtime/sequences.js';
import type { SplitSystem } from '../systems/split.js';
import {
  completeModel,
  dualModel,
  isStateSpace,
  type Model,
  type System,
} from '../systems/system.js';
import { transferOf } from '../systems/transfer.js';
import { splitDescriptor } from './descriptor.js';
import { linearizeFraction } from './linearization.js';

/** The entries of one column that have the same denominator. */
interface Chain<T> {
  readonly column: number;
  readonly denominator: Polynomial<T>;
}

/** `splitSystem` in `R` and `C`. Nothing is cancelled: that is left to `minimalPart`. */
export function floatSplit<T>(system: System<T>, context: Context): SplitSystem<T> {
  if (isStateSpace(system)) return splitModel(completeModel(system), 'sE − A', context);
  if ('G' in system || 'entries' in system)
    return splitMatrix(transferOf(system, context), context);
  if ('Nr' in system) return splitModel(linearizeFraction(system, context), 'Dr', context);
  const dual = linearizeFraction({ Nr: system.Nl.transpose(), Dr: system.Dl.transpose() }, context);
  const { proper, improper } = splitModel(dual, 'Dl', context);
  return { proper: dualModel(proper), improper: improper.transpose() };
}

function splitModel<T>(model: Model<T>, name: string, context: Context): SplitSystem<T> {
  const { A, B, C, D, E } = model;
  const { field } = A;
  const zero = Matrix.zeros(field, D.rows, D.columns);
  if (!E || E.isIdentity()) return { proper: { A, B, C, D }, improper: PolynomialMatrix.of(zero) };
  const { proper, powers } = splitDescriptor(denseModel(model), Dense.of(E), name, context);
  return {
    proper: toModel(proper, field),
    improper: PolynomialMatrix.fromCoefficients([zero, ...powers.map((P) => P.toMatrix(field))]),
  };
}

function splitMatrix<T>(G: RationalMatrix<T>, context: Context): SplitSystem<T> {
  const polynomial = G.polynomialPart();
  const D = polynomial.coefficient(0);
  const rest = G.map((entry, i, j) => strictlyProperPart(entry, polynomial.get(i, j), context));
  const [byColumns, byRows] = [chainsOf(rest), chainsOf(rest.transpose())];
  const proper =
    orderOf(byColumns) <= orderOf(byRows)
      ? realizeChains(rest, byColumns, D, context)
      : dualModel(realizeChains(rest.transpose(), byRows, D.transpose(), context));
  return { proper, improper: polynomial.sub(PolynomialMatrix.of(D)) };
}

/** n − q·d over d. A coefficient is zero if it is below the tolerance beside its own terms. */
function strictlyProperPart<T>(
  { numerator, denominator }: RationalFunction<T>,
  quotient: Polynomial<T>,
  context: Context,
): RationalFunction<T> {
  const field = floatField(numerator.field);
  const terms = quotient.map(R, field.abs).mul(denominator.map(R, field.abs));
  const tolerance = rankTolerance(numerator.degree + 1, context);
  const remainder = numerator
    .remainder(denominator)
    .map(field, (a, k) => (field.abs(a) > tolerance * terms.coefficient(k) ? a : field.zero));
  return RationalFunction.ofCoprime(remainder, denominator);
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

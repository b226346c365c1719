import { isDiscrete, modelInDoubles, reduceOrder, unlessRefused } from '@polymat/loops';
import {
  fromDecimal,
  nearestPowerOfTwo,
  PolymatError,
  R,
  range,
  rankTolerance,
  requireKnownOptions,
  solveLinear,
  toFloats,
  type Context,
  type Matrix,
  type Model,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { describeModes } from '../problem/hidden-modes.js';
import { unstableModes } from '../problem/unstable-modes.js';
import { takePlant } from '../problem/plant.js';
import { typicalFrequency } from '../synthesis/frequencies.js';
import { describeBoundaryZero } from '../synthesis/regularize.js';
import { completeSquare, ifSolvable } from '../synthesis/squares.js';
import { innerFactor } from './normalized.js';

/** G = inner·outer, both stable. */
export interface InnerOuter {
  /** inner~·inner = I. It holds the unstable zeros of G, and in discrete time its delays. */
  readonly inner: Model<number>;
  /** Square, and without unstable zeros. */
  readonly outer: Model<number>;
}

/**
 * The inner–outer factorization of a stable, proper system of full column rank, without finite zeros
 * on the stability boundary. Refuses any other with `bad-input`.
 */
export function innerOuter<T>(
  given: SystemLike<T>,
  options: TimeOptions = {},
  context: Context = {},
): InnerOuter {
  requireKnownOptions('innerOuter', options, ['time', 'sampleTime']);
  const { taken, model, doubles } = takePlant(given, options, 'inner-outer', context);
  const unstable = unstableModes(model, context);
  if (unstable.length > 0) {
    const message = `The system must be stable, but has ${describeModes(unstable)}.`;
    throw new PolymatError('bad-input', `${message} normalized-fraction gives it stable factors.`);
  }
  const rate = nearestPowerOfTwo(typicalFrequency(doubles(), context));
  const lifted = withoutInfiniteZeros(model, rate, context);

  // In discrete time a zero at infinity is a delay, which belongs to the inner factor.
  const { B: moreB, D: moreD } = isDiscrete(model) ? model : lifted;
  const both = { ...model, B: model.B.beside(moreB), D: model.D.beside(moreD) };
  const { A, B, C, D } = modelInDoubles(both, context);
  const m = taken.inputs;
  const regular = { A, B: B.sliceColumns(m), C, D: D.sliceColumns(m) };
  const square = ifSolvable(() => completeSquare(regular, context));
  if (!square) {
    const zero = describeBoundaryZero(doubles(), context);
    throw new PolymatError('bad-input', `The system has ${zero}. Move it into the stable region.`);
  }
  const inner = innerFactor(regular, square, context);
  const outer = {
    A,
    B: B.sliceColumns(0, m),
    C: square.root.mul(square.F),
    D: isDiscrete(model) ? square.root : inner.D.transpose().mul(D.sliceColumns(0, m)),
  };
  return { inner: taken.inTime(withoutSpareStates(inner, context)), outer: taken.inTime(outer) };
}

/**
 * G·T with a D of full column rank, and the same A and C. T is polynomial with all its zeros at −rate,
 * so the inner factor stays. Each step clears a column of D, and multiplies it by s + rate:
 * (s + rate)·C·(sI − A)⁻¹·b = C·(sI − A)⁻¹·(A + rate·I)·b + C·b.
 */
function withoutInfiniteZeros<T>(model: Model<T>, rate: number, context: Context): Model<T> {
  const { A, C } = model;
  let { B, D } = model;
  let steps = 0;
  for (const j of range(D.columns)) {
    for (let mix = dependence(D, j, context); mix; mix = dependence(D, j, context)) {
      // A system of full rank has no more zeros at infinity than states.
      if (++steps > A.rows) throw lacksRank(j);
      const b = B.selectColumns([j]).sub(B.sliceColumns(0, j).mul(mix));
      const raised = A.mul(b).add(b.map((entry) => A.field.mul(entry, fromDecimal(A.field, rate))));
      const direct = significantProduct(C, b, context);
      B = B.map((entry, i, k) => (k === j ? raised.get(i, 0) : entry));
      D = D.map((entry, i, k) => (k === j ? direct.get(i, 0) : entry));
    }
  }
  return { A, B, C, D };
}

/** The combination of the columns before it that gives column j, if there is one. */
function dependence<T>(D: Matrix<T>, j: number, context: Context): Matrix<T> | null {
  const [before, column] = [D.sliceColumns(0, j), D.selectColumns([j])];
  if (column.isZero()) return before.transpose().mul(column);
  return j === 0 ? null : solveLinear(before, column, context);
}

/** C·b, in which a sum that has cancelled to rounding is 0. */
function significantProduct<T>(C: Matrix<T>, b: Matrix<T>, context: Context): Matrix<T> {
  const product = C.mul(b);
  if (C.field.exact) return product;
  const moduli = (M: Matrix<T>): Matrix<number> => toFloats(M, R).map((entry) => Math.abs(entry));
  const [sizes, terms] = [moduli(product), moduli(C).mul(moduli(b))];
  const tolerance = rankTolerance(b.rows, context);
  return product.map((entry, i) =>
    sizes.get(i, 0) <= tolerance * terms.get(i, 0) ? C.field.zero : entry,
  );
}

function lacksRank(column: number): PolymatError {
  return new PolymatError(
    'bad-input',
    `The system must have full column rank, but input ${column + 1} does nothing that those before it ` +
      'cannot. Leave it out, or factor the transpose of a wide system.',
  );
}

/** The stable zeros of G are hidden modes of the inner factor, whose norm is 1. */
function withoutSpareStates(inner: Model<number>, context: Context): Model<number> {
  if (inner.A.rows === 0) return inner;
  const error = Math.sqrt(Number.EPSILON);
  const reduced = unlessRefused(['bad-input', 'no-convergence'], () =>
    reduceOrder(inner, { error }, context),
  );
  return reduced ? { A: reduced.A, B: reduced.B, C: reduced.C, D: reduced.D } : inner;
}

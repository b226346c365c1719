import { complement, range, sum } from '../../base/arrays/sequences.js';
import { binaryLogarithm } from '../../base/integers/bits.js';
import type { Context } from '../../base/runtime/context.js';
import { imageOfEchelon, withResidues } from '../linear/modular-echelon.js';
import { Matrix } from '../matrices/matrix.js';
import { productBound, sumBound, type Bound } from '../modular/bounds.js';
import { liftUntilCertified, liftWithinBound } from '../modular/lifting.js';
import { joinResidues, modulo, scaleResidues, type Residues } from '../residues/modulo.js';
import {
  putTranspose,
  residueProduct,
  selectResidues,
  type ResidueMatrix,
} from '../residues/product.js';
import { residueKrylovSpace } from '../residues/systems.js';
import type { KalmanStep } from './kalman.js';
import type { Model } from './model.js';
import { certifiedKrylovLengths } from './modular-krylov.js';

type Restriction<T> = Omit<KalmanStep<T>, 'lengths'>;

/**
 * Restricts a model to its controllable subspace, whose echelon basis is lifted. The powers of A
 * are taken only modulo primes, which never raise the dimension. So an invariant subspace of the
 * modular dimension that holds the columns of B is the right one.
 */
export function modularKalmanStep<T>(model: Model<T>, context: Context): KalmanStep<T> {
  const { A, B } = model;
  let lengths: number[] | undefined;
  const restriction = liftUntilCertified(
    A.field,
    {
      inputs: [A.entries, B.entries],
      compute([a, b], p) {
        const space = residueKrylovSpace(withResidues(A, a), withResidues(B, b), p, context);
        if (!lengths || sum(lengths) < space.pivots.length) lengths = space.lengths;
        return imageOfEchelon(space);
      },
      build: ([, ...pivots], free) => restrictIfInvariant(model, pivots, free, context),
      holds: (found) => found !== null,
    },
    context,
  ) as Restriction<T>;
  return {
    ...restriction,
    lengths: () => certifiedKrylovLengths(A, B, lengths as number[], context),
  };
}

/**
 * With the basis V and its annihilator Y, the subspace is invariant and holds B if Y·A·V and Y·B
 * are zero. They are within the bound, so that is proved if it holds modulo each prime.
 */
function restrictIfInvariant<T>(
  model: Model<T>,
  pivots: readonly number[],
  free: readonly T[],
  context: Context,
): Restriction<T> | null {
  const { A, B, C, D } = model;
  const { field, rows: n } = A;
  if (pivots.length === n) return { model, hidden: A.select([], []) };
  const rest = complement(pivots, n);
  const bound = (): Bound => {
    const [basis, a, b, c] = [free, A.entries, B.entries, C.entries].map((values) =>
      sumBound(field, values),
    );
    const { scale } = productBound(basis, a, c);
    const [scaleOfA, scaleOfC] = [a.scale, c.scale].map(binaryLogarithm);
    const blocks = [a.bits + scaleOfC, c.bits + scaleOfA];
    return { scale, bits: basis.bits + 1 + Math.max(basis.bits + 1 + a.bits, b.bits, ...blocks) };
  };
  let invariant = true;
  const compute = ([a, b, c, x]: Residues[], p: number): Residues => {
    const { timesV, timesY } = basisProducts(pivots, rest, x, p, context);
    const AV = timesV(withResidues(A, a));
    const residuals = [timesY(AV), timesY(withResidues(B, b))];
    invariant &&= residuals.every(({ entries }) => entries.every((residue) => residue === 0));
    const blocks = [
      selectResidues(AV, pivots),
      timesV(withResidues(C, c)),
      timesY(selectResidues(withResidues(A, a), range(n), rest)),
    ];
    return joinResidues(blocks.map(({ entries }) => entries));
  };
  const inputs = [A.entries, B.entries, C.entries, free];
  const values = liftWithinBound(field, { inputs, bound, compute }, context);
  if (!invariant) return null;

  let end = 0;
  const next = (rows: number, columns: number): Matrix<T> =>
    new Matrix(field, { rows, columns, entries: values.slice(end, (end += rows * columns)) });
  const order = pivots.length;
  return {
    model: { A: next(order, order), B: B.selectRows(pivots), C: next(C.rows, order), D },
    hidden: next(rest.length, rest.length),
  };
}

/**
 * M·V and Y·M. V has the identity in the rows of the pivots and Xᵀ in the rest, and Y has −Xᵀ and
 * the identity in those columns.
 */
function basisProducts(
  pivots: readonly number[],
  rest: readonly number[],
  X: Residues,
  p: number,
  context: Context,
): Record<'timesV' | 'timesY', (M: ResidueMatrix) => ResidueMatrix> {
  const entries = modulo(p, (workspace) => {
    const transpose = putTranspose(workspace, {
      rows: pivots.length,
      columns: rest.length,
      entries: X,
    });
    return workspace.take(transpose, X.length);
  });
  const plus = { rows: rest.length, columns: pivots.length, entries };
  const minus = { ...plus, entries: scaleResidues(entries, -1, p) };
  return {
    timesV(M) {
      const [kept, others] = [pivots, rest].map((list) => selectResidues(M, range(M.rows), list));
      return residueProduct(others, plus, p, context, kept);
    },
    timesY: (M) =>
      residueProduct(minus, selectResidues(M, pivots), p, context, selectResidues(M, rest)),
  };
}

import type { CramerSolution } from '../../determinants/cramer.js';
import { binaryLogarithm } from '../../integers/bits.js';
import { integerLcm } from '../../integers/gcd.js';
import { Matrix } from '../../matrices/matrix.js';
import { PolynomialMatrix } from '../../matrices/polynomial-matrix.js';
import { Polynomial } from '../../polynomials/polynomial.js';
import type { Context } from '../../runtime/context.js';
import { maximum, tabulate } from '../../runtime/sequences.js';
import type { Model } from '../../systems/system.js';
import { minorBound, productBound, sumBound, type Bound } from '../bounds.js';
import { liftWithinBound } from '../lifting.js';
import {
  residueCharacteristicPolynomial,
  residueMarkovParameters,
  residueTransfer,
} from '../residues/systems.js';
import { stackOfConstants, unstack } from '../stack.js';
import { withResidues } from './echelon.js';

function pencilBound<T>(A: Matrix<T>): Bound {
  return minorBound(A.field, stackOfConstants(A), true);
}

export function modularCharacteristicPolynomial<T>(A: Matrix<T>, context: Context): Polynomial<T> {
  const coefficients = liftWithinBound(
    A.field,
    {
      inputs: [A.entries],
      bound: () => pencilBound(A),
      compute: ([entries], p) =>
        residueCharacteristicPolynomial(withResidues(A, entries), p, context),
    },
    context,
  );
  return new Polynomial(A.field, coefficients);
}

/** det(sI − A), and N = C·adj(sI − A)·B + D·det(sI − A). */
export function modularTransferFraction<T>(model: Model<T>, context: Context): CramerSolution<T> {
  const { field, rows, columns } = model.D;
  const matrices = [model.A, model.B, model.C, model.D];
  const values = liftWithinBound(
    field,
    {
      inputs: matrices.map((M) => M.entries),
      bound() {
        const factors = matrices.slice(1).map((M) => sumBound(field, M.entries));
        return productBound(pencilBound(model.A), ...factors, { scale: 1n, bits: 1 });
      },
      compute(inputs, p) {
        const [A, B, C, D] = matrices.map((M, k) => withResidues(M, inputs[k]));
        return residueTransfer({ A, B, C, D }, p, context);
      },
    },
    context,
  );
  const length = model.A.rows + 1;
  const lists = unstack({ rows, columns, length, values: values.slice(length) });
  const entries = lists.map((list) => new Polynomial(field, list));
  return {
    N: new PolynomialMatrix(field, { rows, columns, entries }),
    determinant: new Polynomial(field, values.slice(0, length)),
  };
}

export function modularMarkovParameters<T>(
  model: Omit<Model<T>, 'D'>,
  count: number,
  context: Context,
): Matrix<T>[] {
  const { field } = model.A;
  const matrices = [model.A, model.B, model.C];
  const values = liftWithinBound(
    field,
    {
      inputs: matrices.map((M) => M.entries),
      bound() {
        const [, ...ends] = matrices.map((M) => sumBound(field, M.entries));
        return productBound(powerBound(model.A, Math.max(count - 1, 0)), ...ends);
      },
      compute(inputs, p) {
        const [A, B, C] = matrices.map((M, k) => withResidues(M, inputs[k]));
        return residueMarkovParameters({ A, B, C }, count, p, context);
      },
    },
    context,
  );
  const [rows, columns] = [model.C.rows, model.B.columns];
  return tabulate(count, (k) => {
    const entries = values.slice(k * rows * columns, (k + 1) * rows * columns);
    return new Matrix(field, { rows, columns, entries });
  });
}

/** The entries of A⁰, …, A^exponent are within the powers of the largest sum of a row. */
function powerBound<T>(A: Matrix<T>, exponent: number): Bound {
  const rows = A.toArray().map((row) => sumBound(A.field, row));
  const scale = rows.reduce((common, row) => integerLcm(common, row.scale), 1n);
  const bits = maximum(
    rows.map((row) => row.bits + binaryLogarithm(scale / row.scale)),
    0,
  );
  return { scale: scale ** BigInt(exponent), bits: bits * exponent };
}

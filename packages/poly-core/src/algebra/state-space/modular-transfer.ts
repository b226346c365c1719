import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import type { CramerSolution } from '../cramer/cramer.js';
import { withResidues } from '../linear/modular-echelon.js';
import { Matrix } from '../matrices/matrix.js';
import { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { pencilBound, powerBound, productBound, sumBound, type Bound } from '../modular/bounds.js';
import { liftWithinBound } from '../modular/lifting.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { stackOfConstants, unstack } from '../residues/stack.js';
import { residueMarkovParameters, residueTransfer } from '../residues/systems.js';
import type { Model } from './model.js';

const TWO_TERMS: Bound = { scale: 1n, bits: 1 };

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
        return productBound(pencilBound(field, stackOfConstants(model.A)), ...factors, TWO_TERMS);
      },
      compute(inputs, p) {
        const [A, B, C, D] = matrices.map((M, k) => withResidues(M, inputs[k]));
        return residueTransfer({ A, B, C, D }, p, context);
      },
    },
    context,
  );
  const results = unstack({
    rows: 1,
    columns: 1 + rows * columns,
    length: model.A.rows + 1,
    values,
  });
  const [determinant, ...entries] = results.map((list) => new Polynomial(field, list));
  return { N: new PolynomialMatrix(field, { rows, columns, entries }), determinant };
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
        const ends = matrices.slice(1).map((M) => sumBound(field, M.entries));
        return productBound(powerBound(field, stackOfConstants(model.A), count), ...ends);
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

import {
  balanceModel,
  lazy,
  Matrix,
  maximum,
  Polynomial,
  range,
  RationalFunction,
  RationalMatrix,
  tabulate,
  type Context,
  type FloatField,
  type Model,
} from '@polymat/poly-core';
import type { FloatArithmetic, Work } from '../arithmetic/arithmetic.js';
import { COPIES } from '../arithmetic/shadowed-field.js';
import { remembered } from './series.js';

/** The size against which the entry in row i and column j is known. */
type Sizes = (i: number, j: number) => number;

/**
 * D, C·B, C·A·B, … of a model in `R` or `C`, with their shadows. In balanced units, an entry is
 * known relative to the largest one of A, of its input, or of its output.
 */
export function modelTerms<T>(
  model: Model<T>,
  arithmetic: FloatArithmetic<T>,
  context: Context,
): (k: number) => Matrix<Work> {
  const { field, work, disturbed, gathered } = arithmetic;
  const sizes = entrySizes(field, model, context);
  const copiesOf = (name: 'A' | 'B' | 'C' | 'D'): Matrix<T>[] =>
    tabulate(COPIES, (copy) =>
      copy === 0 ? model[name] : model[name].map((a, i, j) => disturbed(a, sizes[name](i, j))),
    );
  const outputs = copiesOf('C');
  const dynamics = lazy(() => copiesOf('A').map(sparseProduct));
  let blocks = copiesOf('B');
  return remembered((k) => {
    if (k > 1) blocks = blocks.map((block, copy) => dynamics()[copy](block));
    const copies = k === 0 ? copiesOf('D') : outputs.map((C, copy) => C.mul(blocks[copy], context));
    return Matrix.build(work, model.D.rows, model.D.columns, (i, j) =>
      gathered(copies.map((M) => M.get(i, j))),
    );
  });
}

function entrySizes<T>(
  field: FloatField<T>,
  given: Model<T>,
  context: Context,
): Record<'A' | 'B' | 'C' | 'D', Sizes> {
  const { model, states, inputs, outputs, time } = balanceModel(given, context);
  const largest = (entries: readonly T[]): number =>
    entries.reduce((size, a) => Math.max(size, field.abs(a)), 0);
  const speed = lazy(() => time * largest(model.A.entries));
  const drives = inputs.map((unit, j) => (time * largest(model.B.column(j))) / unit);
  const reads = outputs.map((unit, i) => unit * largest([...model.C.row(i), ...model.D.row(i)]));
  return {
    A: (i, j) => (speed() * states[i]) / states[j],
    B: (i, j) => drives[j] * states[i],
    C: (i, j) => reads[i] / states[j],
    D: (i, j) => reads[i] / inputs[j],
  };
}

/** X ↦ A·X by the nonzero entries of A, since a long chain of states takes many products. */
function sparseProduct<T>(A: Matrix<T>): (X: Matrix<T>) => Matrix<T> {
  const { field } = A;
  const columns = range(A.columns);
  const pattern = tabulate(A.rows, (i) => columns.filter((k) => !field.isZero(A.get(i, k))));
  return (X) =>
    X.map((_, i, j) =>
      pattern[i].reduce(
        (sum, k) => field.add(sum, field.mul(A.get(i, k), X.get(k, j))),
        field.zero,
      ),
    );
}

/**
 * A transfer matrix with its shadows. The terms of a numerator are known relative to the largest of
 * them at the fastest pole, so that a leading coefficient that is only rounding counts as zero.
 */
export function measureTransferMatrix<T>(
  G: RationalMatrix<T>,
  { field, work, measured }: FloatArithmetic<T>,
): RationalMatrix<Work> {
  return RationalMatrix.build(work, G.rows, G.columns, (i, j) => {
    const { numerator, denominator } = G.get(i, j);
    const height = (a: T): number => Math.log(field.abs(a));
    const lower = denominator.coefficients.slice(0, -1);
    const speed = maximum(lower.map((a, k) => height(a) / (denominator.degree - k)));
    const peak = maximum(numerator.coefficients.map((a, k) => height(a) + k * speed));
    const above = numerator.map(work, (a, k) =>
      k === 0 || speed === -Infinity ? measured(a) : measured(a, Math.exp(peak - k * speed)),
    );
    const below = new Polynomial(work, [...lower.map((a) => measured(a)), work.one]);
    return RationalFunction.ofCoprime(above, below);
  });
}

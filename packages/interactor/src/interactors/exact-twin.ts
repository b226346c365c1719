import {
  echelon,
  isComplexField,
  leftQuotient,
  Matrix,
  PolynomialMatrix,
  Q,
  Qi,
  scalar,
  tabulate,
  toFloats,
  type Context,
  type Field,
} from '@polymat/poly-core';
import { isFloatArithmetic, type Arithmetic, type Work } from '../arithmetic/arithmetic.js';
import { COPIES } from '../arithmetic/shadowed-field.js';
import { seriesOf, type Series } from '../infinity/series.js';
import type { Interactor } from './structure.js';

/** A way from a plant and its triangular interactor to another of its interactors. */
export type Derivation = <T>(G: Series<T>, triangular: Interactor<T>) => Interactor<T>;

/**
 * Runs a derivation that mixes the outputs. In `R` and `C` their units could make it take a small
 * term for zero. But the triangular L and K hold every decision already, and L⁻¹·K has the same
 * interactors as the plant. So it runs exactly on that twin and on its shadows, and only the
 * results are rounded.
 */
export function derive<T>(
  derivation: Derivation,
  G: Series<Work>,
  triangular: Interactor<Work>,
  arithmetic: Arithmetic<T>,
  context: Context,
): Interactor<Work> {
  if (!isFloatArithmetic(arithmetic)) return derivation(G, triangular);
  const { field, work, copyOf, gathered } = arithmetic;
  const exact: Field<unknown> = isComplexField(field) ? Qi : Q;
  // K goes over as a product with its echelon form, so that its pivots stay where they were found.
  const { R, pivots } = echelon(triangular.K, context);
  const results = tabulate(COPIES, (copy) => {
    const convert = (a: Work): unknown => scalar(exact, field.format(copyOf(a, copy)));
    const [square, form] = [triangular.K.selectColumns(pivots), R].map((M) =>
      M.convert(exact, convert),
    );
    const twin = { L: triangular.L.convert(exact, convert), K: square.mul(form, context) };
    const plant = leftQuotient(twin.L, PolynomialMatrix.of(twin.K), context);
    const { L, K } = derivation(seriesOf(plant), twin);
    return { L: toFloats(L, field), K: toFloats(K, field) };
  });
  const gather = (copies: Matrix<T>[]): Matrix<Work> =>
    Matrix.build(work, copies[0].rows, copies[0].columns, (i, j) =>
      gathered(copies.map((M) => M.get(i, j))),
    );
  const coefficients = tabulate(Math.max(results[0].L.degree, 0) + 1, (k) =>
    gather(results.map(({ L }) => L.coefficient(k))),
  );
  return {
    L: PolynomialMatrix.fromCoefficients(coefficients),
    K: gather(results.map(({ K }) => K)),
  };
}

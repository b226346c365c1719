import {
  Matrix,
  solveLinear,
  tabulate,
  type Context,
  type Model,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/**
 * The state matrix of the loop U·u = −V·y, for a U that is reduced with these row degrees, which V
 * does not exceed. `null` if the loop is ill-posed.
 *
 * Each row is realized in observer form. With eₖ its coefficient of sᵏ applied to u and y, its states
 * obey żₖ₊₁ = zₖ + eₖ, and the last of them closes the row: z_degree + e_degree = 0.
 */
export function closedLoopMatrix<T>(
  { A, B, C, D }: Model<T>,
  { U, V }: { U: PolynomialMatrix<T>; V: PolynomialMatrix<T> },
  rowDegrees: readonly number[],
  context: Context,
): Matrix<T> | null {
  const { field } = A;
  const states = rowDegrees.flatMap((degree, row) => tabulate(degree, (power) => ({ row, power })));
  const closings = rowDegrees.map((power, row) => ({ row, power }));
  // The terms of one equation for each item: those in [x, z], and those in u.
  const equations = (items: readonly { row: number; power: number }[]): Matrix<T>[] => {
    const pick = (M: PolynomialMatrix<T>): Matrix<T> =>
      Matrix.build(field, items.length, M.columns, (i, j) =>
        M.get(items[i].row, j).coefficient(items[i].power),
      );
    const chain = Matrix.build(field, items.length, states.length, (i, j) =>
      states[j].row === items[i].row && states[j].power === items[i].power - 1
        ? field.one
        : field.zero,
    );
    const onOutputs = pick(V);
    return [onOutputs.mul(C, context).beside(chain), pick(U).add(onOutputs.mul(D, context))];
  };
  const [measured, direct] = equations(closings);
  const feedback = direct.isIdentity() ? measured : solveLinear(direct, measured, context);
  if (!feedback) return null;
  const [dynamics, driven] = equations(states);
  const open = A.beside(Matrix.zeros(field, A.rows, states.length)).above(dynamics);
  return open.sub(B.above(driven).mul(feedback, context));
}

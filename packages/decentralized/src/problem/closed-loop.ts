import {
  closeLoop,
  Matrix,
  solveLinear,
  tabulate,
  type Context,
  type Model,
  type PolynomialMatrix,
} from '@polymat/poly-core';

/** The controller U⁻¹·V, for a U that is reduced with row degrees which V does not exceed. */
interface ReducedFraction<T> {
  readonly U: PolynomialMatrix<T>;
  readonly V: PolynomialMatrix<T>;
}

/** The state matrix of the loop U·u = −V·y, or `null` if it is ill-posed. */
export function closedLoopMatrix<T>(
  plant: Model<T>,
  fraction: ReducedFraction<T>,
  rowDegrees: readonly number[],
  context: Context,
): Matrix<T> | null {
  const controller = observerForm(fraction, rowDegrees, context);
  return controller && (closeLoop(plant, controller, context)?.A ?? null);
}

/**
 * A model of U⁻¹·V with a state for each row degree, or `null` if U is not reduced. With eₖ the
 * coefficient of sᵏ in a row of U·u + V·y, its states obey żₖ₊₁ = zₖ + eₖ, and the last of them
 * closes the row: z_degree + e_degree = 0.
 */
export function observerForm<T>(
  { U, V }: ReducedFraction<T>,
  rowDegrees: readonly number[],
  context: Context,
): Model<T> | null {
  const { field } = U;
  const states = rowDegrees.flatMap((degree, row) => tabulate(degree, (power) => ({ row, power })));
  const closings = rowDegrees.map((power, row) => ({ row, power }));
  // The terms of one equation for each item: those in [z, y], and those in u.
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
    return [chain.beside(pick(V)), pick(U)];
  };
  const [measured, leading] = equations(closings);
  const output = leading.isIdentity() ? measured : solveLinear(leading, measured, context);
  if (!output) return null;
  const [free, driven] = equations(states);
  const dynamics = free.sub(driven.mul(output, context));
  return {
    A: dynamics.sliceColumns(0, states.length),
    B: dynamics.sliceColumns(states.length),
    C: output.sliceColumns(0, states.length),
    D: output.sliceColumns(states.length),
  };
}

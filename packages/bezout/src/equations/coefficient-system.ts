import {
  Matrix,
  maximum,
  Polynomial,
  PolynomialMatrix,
  range,
  requireWithinLimit,
  tabulate,
  type Context,
} from '@polymat/poly-core';

/** In a row z with z·F = c, the coefficient of s^power in the entry that multiplies this row of F. */
export interface Unknown {
  readonly row: number;
  readonly power: number;
}

/** Z·F = C as S·z = c, with one column of `targets` for each row of C. */
export interface CoefficientSystem<T> {
  readonly S: Matrix<T>;
  readonly targets: Matrix<T>;
}

/** All coefficients of these entries up to the degree, lowest power first. */
export function unknownsUpTo(rows: readonly number[], degree: number): Unknown[] {
  return range(degree + 1).flatMap((power) => rows.map((row) => ({ row, power })));
}

/** The convolution matrix of Basilio and Moreira (2004), equation 3, for the listed unknowns. */
export function coefficientSystem<T>(
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  unknowns: readonly Unknown[],
  context: Context,
): CoefficientSystem<T> {
  const { field } = F;
  requireWithinLimit('dimension', unknowns.length, 'The number of unknown coefficients', context);
  const equations = C.columnDegrees().flatMap((degree, column) => {
    const reached = unknowns.map(({ row, power }) => F.get(row, column).degree + power);
    return tabulate(maximum(reached, degree) + 1, (power) => ({ column, power }));
  });
  requireWithinLimit('dimension', equations.length, 'The number of linear equations', context);
  return {
    S: Matrix.build(field, equations.length, unknowns.length, (e, u) =>
      F.get(unknowns[u].row, equations[e].column).coefficient(
        equations[e].power - unknowns[u].power,
      ),
    ),
    targets: Matrix.build(field, equations.length, C.rows, (e, i) =>
      C.get(i, equations[e].column).coefficient(equations[e].power),
    ),
  };
}

/** The polynomial rows of the given width that have the columns of `values` as coefficients. */
export function rowsOfCoefficients<T>(
  values: Matrix<T>,
  unknowns: readonly Unknown[],
  width: number,
): PolynomialMatrix<T> {
  const { field } = values;
  const length = maximum(
    unknowns.map(({ power }) => power + 1),
    0,
  );
  const rows = tabulate(values.columns, (i) => {
    const lists = tabulate(width, () => new Array<T>(length).fill(field.zero));
    unknowns.forEach(({ row, power }, u) => (lists[row][power] = values.get(u, i)));
    return lists.map((list) => new Polynomial(field, list));
  });
  return PolynomialMatrix.from(field, rows, width);
}

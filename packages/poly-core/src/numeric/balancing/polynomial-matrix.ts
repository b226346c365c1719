import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { maximum, range, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { Dense, floatField } from '../dense/dense.js';
import { rankTolerance } from '../ranks/rank-rule.js';
import { exponentOf, fitExponents, rescale } from './fit.js';
import type { Layer } from './normal-equations.js';

/** M̃(s̃) = diag(rows)⁻¹·M(time·s̃)·diag(columns). Each unit is a power of 2. */
export interface BalancedMatrix<T> {
  readonly matrix: PolynomialMatrix<T>;
  readonly rows: number[];
  readonly columns: number[];
  readonly time: number;
}

/** A polynomial matrix, in `R` or `C`, in the units that suit rank decisions. */
export function balanceMatrix<T>(M: PolynomialMatrix<T>, context: Context = {}): BalancedMatrix<T> {
  const field = floatField(M.field);
  const layers = tabulate(Math.max(M.degree, 0) + 1, (k) => Dense.of(M.coefficient(k)));
  const { coefficients, rows, columns, time } = balanceCoefficients(layers, context);
  const power = (exponent: number): number => 2 ** exponent;
  return {
    matrix: PolynomialMatrix.fromCoefficients(coefficients.map((layer) => layer.toMatrix(field))),
    rows: rows.map(power),
    columns: columns.map(power),
    time: power(time),
  };
}

/** Entry (i, j) of coefficient k was multiplied by 2^(columns[j] − rows[i] + k·time). */
export interface BalancedCoefficients {
  readonly coefficients: Dense[];
  readonly rows: number[];
  readonly columns: number[];
  readonly time: number;
}

/**
 * Scales the rows, the columns and the variable of M₀ + M₁·s + …, such as a pencil, by powers of 2.
 * The result does not depend on their units, and each row and column has a norm near 1.
 *
 * The coefficients of a right side share the rows, and so have a say in their units. Without that,
 * rounding errors in a reducible matrix would set the units of its blocks far apart.
 */
export function balanceCoefficients(
  given: readonly Dense[],
  context: Context,
  rightSide: readonly Dense[] = [],
): BalancedCoefficients {
  const { rows: height, columns: width } = given[0];
  const tolerance = rankTolerance(height + width, context);
  const layers = [...layersOf(given, 0, tolerance), ...layersOf(rightSide, width, tolerance)];
  const firstRow = width + (rightSide[0]?.columns ?? 0);
  const count = firstRow + height;
  const fit = fitExponents(
    { layers, columns: firstRow, unknowns: range(firstRow, count), count },
    context,
  );
  const time = Math.round(fit.time);
  const units = fit.units.map(Math.round);
  const [rows, columns] = [units.slice(firstRow), units.slice(0, width)];
  const coefficients = given.map((M, k) => rescale(M, rows, columns, k * time));

  const normalize = (line: (M: Dense) => Dense): number => {
    const lines = coefficients.map(line);
    const exponent = exponentOf(lines.reduce((norm, M) => Math.hypot(norm, M.norm()), 0));
    for (const M of lines) M.scale(2 ** -exponent);
    return exponent;
  };
  for (let i = 0; i < height; i++) rows[i] += normalize((M) => M.rowBlock(i, i + 1));
  for (let j = 0; j < width; j++) columns[j] -= normalize((M) => M.columnBlock(j, j + 1));
  return { coefficients, rows, columns, time };
}

function layersOf(coefficients: readonly Dense[], column: number, tolerance: number): Layer[] {
  const noise = tolerance * maximum(coefficients.map((M) => M.norm()));
  return coefficients.map((matrix, power) => {
    return { matrix, row: 0, column, power, doubtful: matrix.norm() <= noise };
  });
}

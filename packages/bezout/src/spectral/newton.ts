import {
  conjugate,
  Matrix,
  maximum,
  poll,
  Polynomial,
  PolynomialMatrix,
  R,
  range,
  residualBound,
  solveLinear,
  tabulate,
  type Context,
  type FloatField,
  type Time,
} from '@polymat/poly-core';
import { realUnits } from '../precision/rounding.js';

/** F~·F = A, for an F with these column degrees. In discrete time A stands for zᵈ·A. */
export interface Factorization<T> {
  readonly field: FloatField<T>;
  readonly A: PolynomialMatrix<T>;
  readonly degrees: readonly number[];
  readonly time: Time;
}

/** One real unknown: the part `unit` of the coefficient of s^power in entry (i, j). */
interface Part<T> {
  readonly i: number;
  readonly j: number;
  readonly power: number;
  readonly unit: T;
}

const MOST_STEPS = 100;

/** F~: the conjugate transpose at −s, or zᵈ times that at 1/z. */
export function adjoint<T>(
  F: PolynomialMatrix<T>,
  time: Time,
  degree: number,
): PolynomialMatrix<T> {
  const { field } = F;
  return F.conjugateTranspose().map((p) =>
    time === 'discrete'
      ? p.reverse(degree)
      : p.map(field, (a, k) => (k % 2 === 0 ? a : field.neg(a))),
  );
}

/**
 * Newton's iteration F~·X + X~·F = A − F~·F, F ← F + X. If A is definite, every iterate after a
 * stable start is stable, and they converge to the spectral factor. Returns the last iterate, and
 * whether it has converged.
 */
export function factorByNewton<T>(
  problem: Factorization<T>,
  start: PolynomialMatrix<T>,
  context: Context,
): { F: PolynomialMatrix<T>; converged: boolean } {
  const { field, A, degrees, time } = problem;
  const unknowns = unknownParts(problem);
  const equations = equationParts(problem);
  const mirror = (F: PolynomialMatrix<T>): PolynomialMatrix<T> => adjoint(F, time, degrees[0]);
  const partOf = (value: T, { unit }: Part<T>): number =>
    field.toComplex(field.mul(value, conjugate(field, unit))).re;

  // Within this bound, a step that gains nothing shows that only rounding is left.
  const bound = residualBound({ size: unknowns.length });
  let [F, previous] = [start, Infinity];
  for (let step = 0; step < MOST_STEPS && unknowns.length > 0; step++) {
    poll(context, 'Newton steps', step);
    const mirrored = mirror(F);
    const residual = A.sub(mirrored.mul(F, context));
    const jacobian = Matrix.build(R, equations.length, unknowns.length, (e, u) =>
      partOf(derivative(problem, F, mirrored, equations[e], unknowns[u]), equations[e]),
    );
    const targets = equations.map((part) =>
      partOf(residual.get(part.i, part.j).coefficient(part.power), part),
    );
    const { values, error } = solveScaled(
      jacobian,
      targets,
      unknowns.map(({ j, power }) => sizeOf(problem, F, j, power)),
      context,
    );
    if (!values) return { F, converged: false };
    if (error === 0 || (error <= bound && error > previous / 2)) return { F, converged: true };
    previous = error;
    F = F.add(matrixOfParts(problem, unknowns, values));
  }
  return { F, converged: unknowns.length === 0 || previous <= bound };
}

/** The leading coefficients are fixed in continuous time, and upper triangular in discrete time. */
function unknownParts<T>(problem: Factorization<T>): Part<T>[] {
  const { field, degrees, time } = problem;
  return everyPart(problem, (_, j) => degrees[j]).filter(
    ({ i, j, power, unit }) =>
      power < degrees[j] || (time === 'discrete' && (i < j || (i === j && unit === field.one))),
  );
}

/** The parts of a para-Hermitian matrix that its symmetry does not tie to others. */
function equationParts<T>(problem: Factorization<T>): Part<T>[] {
  const { field, degrees, time } = problem;
  return everyPart(problem, (i, j) => degrees[i] + degrees[j]).filter(({ i, j, power, unit }) => {
    const isReal = unit === field.one;
    if (time === 'discrete')
      return power > degrees[0] || (power === degrees[0] && (i < j || (i === j && isReal)));
    return power < degrees[i] + degrees[j] && (i < j || (i === j && isReal === (power % 2 === 0)));
  });
}

function everyPart<T>(
  { field, degrees }: Factorization<T>,
  degreeOf: (i: number, j: number) => number,
): Part<T>[] {
  const positions = range(degrees.length);
  return positions.flatMap((i) =>
    positions.flatMap((j) =>
      range(degreeOf(i, j) + 1).flatMap((power) =>
        realUnits(field).map((unit) => ({ i, j, power, unit })),
      ),
    ),
  );
}

/** One coefficient of F~·X + X~·F, where X has only the one part. */
function derivative<T>(
  { field, degrees, time }: Factorization<T>,
  F: PolynomialMatrix<T>,
  mirrored: PolynomialMatrix<T>,
  { i, j, power }: Part<T>,
  X: Part<T>,
): T {
  let value = field.zero;
  if (X.j === j) value = field.mul(mirrored.get(i, X.i).coefficient(power - X.power), X.unit);
  if (X.j !== i) return value;
  const shift = time === 'discrete' ? degrees[0] - X.power : X.power;
  const term = field.mul(conjugate(field, X.unit), F.get(X.i, j).coefficient(power - shift));
  return time === 'continuous' && X.power % 2 === 1
    ? field.sub(value, term)
    : field.add(value, term);
}

function matrixOfParts<T>(
  { field, degrees }: Factorization<T>,
  parts: readonly Part<T>[],
  values: readonly number[],
): PolynomialMatrix<T> {
  const lists = degrees.map(() => degrees.map((degree) => tabulate(degree + 1, () => field.zero)));
  parts.forEach(({ i, j, power, unit }, k) => {
    lists[i][j][power] = field.add(
      lists[i][j][power],
      field.mul(unit, field.fromNumber(values[k])),
    );
  });
  return PolynomialMatrix.from(
    field,
    lists.map((row) => row.map((list) => new Polynomial(field, list))),
  );
}

/**
 * The size to expect of a coefficient of column j. In continuous time it varies widely with the
 * power, and no coefficient of a stable factor is small beside both of its neighbours.
 */
function sizeOf<T>(
  { field, time }: Factorization<T>,
  F: PolynomialMatrix<T>,
  j: number,
  power: number,
): number {
  if (time === 'discrete') return 1;
  const at = (k: number): number => maximum(F.column(j).map((p) => field.abs(p.coefficient(k))));
  return Math.max(at(power), Math.sqrt(at(power - 1) * at(power + 1))) || 1;
}

/** Solves J·x = b with each equation in its own scale, and gives the largest b in that scale. */
function solveScaled(
  J: Matrix<number>,
  targets: readonly number[],
  sizes: readonly number[],
  context: Context,
): { values?: number[]; error: number } {
  const weighted = J.map((a, _, u) => a * sizes[u]);
  const scales = weighted.toArray().map((row) => maximum(row.map(Math.abs)) || 1);
  const b = Matrix.build(R, J.rows, 1, (e) => targets[e] / scales[e]);
  const error = maximum(b.entries.map(Math.abs));
  if (!Number.isFinite(error)) return { error };
  const x = solveLinear(
    weighted.map((a, e) => a / scales[e]),
    b,
    { ...context, tolerance: 0, onRankDecision: undefined },
  );
  return { values: x?.entries.map((value, u) => value * sizes[u]), error };
}

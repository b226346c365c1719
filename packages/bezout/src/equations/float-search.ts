import {
  coefficientNorm,
  decideLength,
  decideRank,
  frobeniusNorm,
  inDecisionUnits,
  inGivenUnits,
  leastSquares,
  poll,
  PolynomialMatrix,
  range,
  roundingLevel,
  scaleVariable,
  type BalancedMatrix,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { errorCap } from '../precision/accuracy.js';
import { scaleColumns } from '../precision/scaling.js';
import { coefficientSystem, rowsOfCoefficients, type Unknown } from './coefficient-system.js';
import type { DegreeSearch } from './degree-search.js';

/** A least-squares solution of z·F = c. */
interface Fit<T> {
  readonly z: PolynomialMatrix<T>;
  /** The normwise backward error ‖z·F − c‖ / (‖z‖·‖F‖ + ‖c‖), and infinite above `errorCap`. */
  readonly error: number;
  /** Whether the rank rule counts that error as zero, so that c is in the row space. */
  readonly holds: boolean;
}

/**
 * Raises the degree until each row of Z·F = C holds for data within the tolerance. An equation that
 * is known to be solvable has computed data, and gets its best fit if none does.
 */
export function searchInFloats<T>(
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  search: DegreeSearch,
  context: Context,
): PolynomialMatrix<T> | null {
  const units = inDecisionUnits(F, context);
  const targets = inUnits(C, units);
  const best: Fit<T>[] = [];
  let pending = range(C.rows);
  for (let degree = -1; degree <= search.bound && pending.length > 0; degree++) {
    poll(context, 'degrees', degree + 1, search.bound + 1);
    const unknowns = search.unknownsAt(degree);
    const fits = fitRows(units.matrix, targets.selectRows(pending), unknowns, context);
    pending.forEach((i, k) => {
      if (!best[i] || fits[k].holds || fits[k].error < best[i].error) best[i] = fits[k];
    });
    pending = pending.filter((i) => !best[i].holds);
  }
  if (pending.some((i) => !search.isSolvable || best[i].error === Infinity)) return null;
  return solutionOf(best, targets, units, context);
}

/** The Z with the listed unknowns that makes Z·F − C least. F is given in its balanced units. */
export function fitInFloats<T>(
  F: BalancedMatrix<T>,
  C: PolynomialMatrix<T>,
  unknownsOf: (row: number) => Unknown[],
  context: Context,
): PolynomialMatrix<T> {
  const targets = inUnits(C, F);
  const fits = range(C.rows).flatMap((i) =>
    fitRows(F.matrix, targets.selectRows([i]), unknownsOf(i), context),
  );
  return solutionOf(fits, targets, F, context);
}

/** The right side of Z·F = C in the units of F. */
function inUnits<T>(C: PolynomialMatrix<T>, units: BalancedMatrix<T>): PolynomialMatrix<T> {
  return scaleColumns(C.field as FloatField<T>, scaleVariable(C, units.time), units.columns);
}

function solutionOf<T>(
  fits: readonly Fit<T>[],
  targets: PolynomialMatrix<T>,
  { matrix: F, rows, time }: BalancedMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const solved = fits.map((fit, i) => withoutNoise(fit, F, targets.selectRows([i]), context));
  const Z = PolynomialMatrix.zeros(F.field, 0, F.rows).above(...solved);
  return inGivenUnits(Z, time, (_, j) => 1 / rows[j]);
}

/** Least squares with one step of iterative refinement. */
function fitRows<T>(
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  unknowns: readonly Unknown[],
  context: Context,
): Fit<T>[] {
  const { S, targets } = coefficientSystem(F, C, unknowns, context);
  const size = Math.max(S.rows, S.columns);
  // The residual decides, so the solver may use every singular value above rounding.
  const tolerance = context.tolerance ?? roundingLevel(2);
  const solver = { ...context, tolerance, onRankDecision: undefined };
  const rough = leastSquares(S, targets, solver);
  const values = rough.add(leastSquares(S, targets.sub(S.mul(rough, context)), solver));
  const residuals = targets.sub(S.mul(values, context));
  const Z = rowsOfCoefficients(values, unknowns, F.rows);
  const norm = coefficientNorm(F.field as FloatField<T>, F);
  const question = { subject: 'whether the equation has a solution of this degree', size, norm: 1 };
  return range(C.rows).map((i) => {
    const [r, z, c] = [residuals, values, targets].map((M) => frobeniusNorm(M.selectColumns([i])));
    const error = r <= errorCap(context) * c ? r && r / (norm * z + c) : Infinity;
    const holds = error < Infinity && decideRank([error], question, context) === 0;
    return { z: Z.selectRows([i]), error, holds };
  });
}

/** The solution without its negligible leading terms, if the equation holds without them. */
function withoutNoise<T>(
  { z }: Fit<T>,
  F: PolynomialMatrix<T>,
  c: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const field = F.field as FloatField<T>;
  const size = F.rows * (z.degree + 1);
  const question = { subject: 'a degree of the solution', size, norm: coefficientNorm(field, z) };
  const lengths = z.entries.map(({ coefficients }) =>
    decideLength(coefficients.map(field.abs), question, context),
  );
  if (lengths.every((length, row) => length > z.entries[row].degree)) return z;
  const unknowns = lengths.flatMap((length, row) => range(length).map((power) => ({ row, power })));
  const [fit] = fitRows(F, c, unknowns, context);
  return fit.holds ? fit.z : z;
}

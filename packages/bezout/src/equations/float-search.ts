import {
  coefficientNorm,
  frobeniusNorm,
  leastSquares,
  poll,
  PolynomialMatrix,
  range,
  rankTolerance,
  scaleVariable,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { errorCap } from '../precision/accuracy.js';
import { balance, ROUNDING, scaleColumns, type KnownUnits } from '../precision/scaling.js';
import { coefficientSystem, rowsOfCoefficients, type Unknown } from './coefficient-system.js';
import type { DegreeSearch } from './degree-search.js';

/** A coefficient below this share of its row is tested for being only rounding. */
const SUSPECT = 1e-11;

/** A least-squares solution of z·F = c. */
interface Fit<T> {
  readonly z: PolynomialMatrix<T>;
  /** ‖z·F − c‖ / (‖z‖·‖F‖ + ‖c‖), and infinite above the cap. */
  readonly error: number;
  readonly holds: boolean;
}

/** Raises the degree until each row of Z·F = C holds for data within the tolerance. */
export function searchInFloats<T>(
  field: FloatField<T>,
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  search: DegreeSearch,
  context: Context,
): PolynomialMatrix<T> | null {
  const solve = (
    scaled: PolynomialMatrix<T>,
    targets: PolynomialMatrix<T>,
  ): PolynomialMatrix<T>[] | null => {
    const best: Fit<T>[] = [];
    let pending = range(C.rows);
    for (let degree = -1; degree <= search.bound && pending.length > 0; degree++) {
      poll(context, 'degrees', degree + 1, search.bound + 1);
      const unknowns = search.unknownsAt(degree);
      const fits = fitRows(field, scaled, targets.selectRows(pending), unknowns, context);
      pending.forEach((i, k) => {
        if (!best[i] || fits[k].holds || fits[k].error < best[i].error / 10) best[i] = fits[k];
      });
      pending = pending.filter((i) => !best[i].holds);
    }
    if (pending.some((i) => !search.isSolvable || best[i].error === Infinity)) return null;
    return best.map(({ z }, i) => withoutNoise(field, scaled, targets.selectRows([i]), z, context));
  };
  // A solvable equation is a computed one, in which a tiny row is more likely rounding than a unit.
  const cautious =
    search.isSolvable && inBalancedUnits(field, F, C, { noise: ROUNDING }, context, solve);
  return cautious || inBalancedUnits(field, F, C, {}, context, solve);
}

/** The Z with the listed unknowns that makes Z·F − C least, once the data are balanced. */
export function fitInFloats<T>(
  field: FloatField<T>,
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  unknownsOf: (row: number) => Unknown[],
  context: Context,
  units: KnownUnits,
): PolynomialMatrix<T> {
  const Z = inBalancedUnits(field, F, C, units, context, (scaled, targets) =>
    range(C.rows).map((i) => {
      const c = targets.selectRows([i]);
      const [{ z }] = fitRows(field, scaled, c, unknownsOf(i), context);
      return withoutNoise(field, scaled, c, z, context);
    }),
  );
  return Z ?? PolynomialMatrix.zeros(field, C.rows, F.rows);
}

function inBalancedUnits<T>(
  field: FloatField<T>,
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  units: KnownUnits,
  context: Context,
  solve: (F: PolynomialMatrix<T>, C: PolynomialMatrix<T>) => PolynomialMatrix<T>[] | null,
): PolynomialMatrix<T> | null {
  const { scaled, radius, rows, columns } = balance(field, F, context, units);
  const solved = solve(scaled, scaleColumns(field, scaleVariable(C, radius), columns));
  if (!solved) return null;
  const Z = PolynomialMatrix.zeros(field, 0, F.rows).above(...solved);
  return scaleVariable(scaleColumns(field, Z, rows), 1 / radius);
}

function fitRows<T>(
  field: FloatField<T>,
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  unknowns: readonly Unknown[],
  context: Context,
): Fit<T>[] {
  const { S, targets } = coefficientSystem(F, C, unknowns, context);
  const size = Math.max(S.rows, S.columns);
  // The residual decides, so the solver may use every singular value above rounding.
  const solver = {
    ...context,
    tolerance: context.tolerance ?? 2 * Number.EPSILON,
    onRankDecision: undefined,
  };
  const rough = leastSquares(S, targets, solver);
  const values = rough.add(leastSquares(S, targets.sub(S.mul(rough, context)), solver));
  const residuals = targets.sub(S.mul(values, context));
  const Z = rowsOfCoefficients(values, unknowns, F.rows);
  const norm = coefficientNorm(field, F);
  return range(C.rows).map((i) => {
    const [r, z, c] = [residuals, values, targets].map((M) => frobeniusNorm(M.selectColumns([i])));
    const error = r <= errorCap(context) * c ? r && r / (norm * z + c) : Infinity;
    return { z: Z.selectRows([i]), error, holds: error <= rankTolerance(size, context) };
  });
}

/** Drops the tiny leading terms of the entries, if the equation holds as well without them. */
function withoutNoise<T>(
  field: FloatField<T>,
  F: PolynomialMatrix<T>,
  c: PolynomialMatrix<T>,
  z: PolynomialMatrix<T>,
  context: Context,
): PolynomialMatrix<T> {
  const small = Math.max(SUSPECT, context.tolerance ?? 0) * coefficientNorm(field, z);
  const degrees = z.entries.map((p) => p.coefficients.findLastIndex((a) => field.abs(a) > small));
  if (degrees.every((degree, row) => degree === z.entries[row].degree)) return z;
  const unknowns = degrees.flatMap((degree, row) =>
    range(degree + 1).map((power) => ({ row, power })),
  );
  const [fit] = fitRows(field, F, c, unknowns, context);
  const [before, after] = [z, fit.z].map((row) => coefficientNorm(field, row.mul(F).sub(c)));
  const rounding = 16 * Number.EPSILON * coefficientNorm(field, z) * coefficientNorm(field, F);
  return after <= 10 * before + rounding ? fit.z : z;
}

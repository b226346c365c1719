import {
  constantRank,
  decideNonzero,
  exactValues,
  illConditioned,
  leftQuotient,
  Matrix,
  PolynomialMatrix,
  R,
  range,
  residualBound,
  solveLinear,
  type Context,
  type FloatField,
} from '@polymat/poly-core';
import { areDependent, leadingRows } from '../infinity/leading-rows.js';
import {
  coefficientOfProduct,
  polynomialPartOfProduct,
  remembered,
  seriesOf,
  withKnownRank,
  type Series,
} from '../infinity/series.js';
import {
  lastAsCombination,
  stacked,
  withDecidedPivots,
  type Question,
  type Uncertain,
} from './combination.js';
import type { Estimate } from './estimates.js';
import { moduli } from './moduli.js';

/** The rows of the interactor so far, their limits, and the series for which they are exact. */
interface Progress {
  readonly G: Series<unknown>;
  readonly L: PolynomialMatrix<unknown>;
  readonly K: Uncertain;
}

/**
 * An exact series within the tolerance of an estimate, with the structure at infinity that the rank
 * rule finds. This is the algorithm of Wolovich and Falb with a rank decision at each step. What a
 * decision drops is taken out of the Markov parameter that it came from, so the backward error is explicit.
 */
export function nearbySeries<T>(estimate: Estimate<T>, context: Context): Series<unknown> {
  const { values } = estimate;
  const term = remembered((k): Matrix<unknown> => exactValues(values.term(k)));
  const { field } = term(0);
  const decimals = { ...values, field, term };
  const { relativeDegrees } = leadingRows(values, context);
  const deficient = { ...decimals, isDeficient: true };
  if (values.isDeficient || values.rows > values.columns) return deficient;

  let progress: Progress | null = {
    G: decimals,
    L: PolynomialMatrix.zeros(field, 0, values.rows),
    K: {
      value: Matrix.zeros(field, 0, values.columns),
      sensitivity: Matrix.zeros(R, 0, values.columns),
    },
  };
  for (const degree of relativeDegrees) {
    progress = degree === null ? null : withNextRow(progress, degree, estimate, context);
    if (!progress) return deficient;
  }
  return withKnownRank(withEchelonLimit(progress, estimate, context), values.rows);
}

function questionOn<T>({ values, size }: Estimate<T>, subject: string): Question {
  return { field: values.field as FloatField<unknown>, size, subject };
}

/** The next row is multiplied by s, less what the earlier rows give, until its limit is new. */
function withNextRow<T>(
  { G, L, K }: Progress,
  relativeDegree: number,
  estimate: Estimate<T>,
  context: Context,
): Progress | null {
  const i = L.rows;
  const limitOf = (row: PolynomialMatrix<unknown>): Uncertain => ({
    value: coefficientOfProduct(row, G, 0, context),
    sensitivity: coefficientOfProduct(moduli(row), estimate.sensitivities, 0, context),
  });
  const unit = PolynomialMatrix.identity(G.field, G.rows).selectRows([i]);
  const steps: Uncertain[] = [];
  let row = timesPower(unit, relativeDegree);
  for (;;) {
    const subject = `whether row ${i + 1} is independent at the power -${relativeDegree + steps.length}`;
    const weights = lastAsCombination(
      stacked(K, limitOf(row)),
      questionOn(estimate, subject),
      context,
    );
    if (!weights) break;
    // Rounding errors grow with each step, so the normal rank is asked for before the first.
    const isDeficient = steps.length === 0 && (G.rankOf?.(range(i + 1)) ?? i + 1) <= i;
    if (isDeficient || areDependent(G, range(i + 1), steps.length, context)) return null;
    steps.push(weights);
    row = timesPower(row.sub(PolynomialMatrix.of(weights.value).mul(L, context)), 1);
  }
  if (steps.length === 0) return { G, L: L.above(row), K: stacked(K, limitOf(row)) };

  const degree = relativeDegree + steps.length;
  row = timesPower(unit, degree).sub(sparsestCombination(steps, L, G, estimate.size, context));
  const excess = polynomialPartOfProduct(row, G, context);
  reportLargeChange(row, excess, i, estimate, context);
  const change = PolynomialMatrix.of(unit.coefficient(0).transpose()).mul(excess, context);
  const term = remembered((k) =>
    k < degree ? G.term(k).sub(change.coefficient(degree - k)) : G.term(k),
  );
  return { G: { ...G, term }, L: L.above(row), K: stacked(K, limitOf(row)) };
}

function timesPower<T>(P: PolynomialMatrix<T>, power: number): PolynomialMatrix<T> {
  return P.map((entry) => entry.shift(power));
}

/**
 * Σ sᵏ·wₖ·L for the weights of the steps, with k = 1 for the last. Where a coefficient of that sum, or
 * of its product with G, cancels within the errors of the weights, they are moved to cancel it exactly.
 * Otherwise rounding would raise an essential order, or fill an entry that is zero.
 */
function sparsestCombination(
  steps: readonly Uncertain[],
  L: PolynomialMatrix<unknown>,
  G: Series<unknown>,
  size: number,
  context: Context,
): PolynomialMatrix<unknown> {
  const all = steps.flatMap(({ value }) => value.entries);
  const used = range(all.length).filter((k) => !G.field.isZero(all[k]));
  const rows = L.selectRows([])
    .above(...steps.map((_, k) => timesPower(L, steps.length - k)))
    .selectRows(used);
  const given = Matrix.from(G.field, [all], all.length).selectColumns(used);
  const spreads = steps.flatMap(({ sensitivity }) => sensitivity.entries);
  const spread = Matrix.from(R, [spreads], all.length).selectColumns(used);

  const both = rows.beside(polynomialPartOfProduct(rows, G, context));
  const coefficients = range(1, both.degree + 1).map((k) => both.coefficient(k));
  const Z = both
    .coefficient(0)
    .selectColumns([])
    .beside(...coefficients.reverse());
  const counts = (value: Matrix<unknown>, bound: Matrix<number>): boolean[] =>
    decideNonzero(
      moduli(value).entries.map((a, k) => a && a / bound.entries[k]),
      { subject: 'which coefficients of the interactor are zero', size },
      { ...context, onRankDecision: undefined },
    );
  const isKept = counts(given.mul(Z, context), spread.mul(moduli(Z), context));
  const cancelling = range(Z.columns).filter((j) => !isKept[j] && !Z.selectColumns([j]).isZero());

  let [weights, imposed] = [given, Z.selectColumns([])];
  for (const j of cancelling) {
    const wanted = imposed.beside(Z.selectColumns([j]));
    const residual = given.mul(wanted, context).transpose();
    const change = (
      solveLinear(wanted.transpose(), residual, context) as Matrix<unknown>
    ).transpose();
    if (!counts(change, spread).includes(true)) [weights, imposed] = [given.sub(change), wanted];
  }
  return PolynomialMatrix.of(weights).mul(rows, context);
}

/** The terms of row·G that grow with s are the change of the data, and must be within their bound. */
function reportLargeChange<T>(
  row: PolynomialMatrix<unknown>,
  excess: PolynomialMatrix<unknown>,
  i: number,
  { sensitivities, size }: Estimate<T>,
  context: Context,
): void {
  const bounds = polynomialPartOfProduct(moduli(row), sensitivities, context);
  const allowed = residualBound({ size, condition: row.degree }, context);
  const isSmall = range(1, excess.degree + 1).every((k) => {
    const { entries } = bounds.coefficient(k);
    return moduli(excess.coefficient(k)).entries.every((a, j) => a <= allowed * entries[j]);
  });
  if (isSmall) return;
  const doubt = `The dependence of row ${i + 1} at infinity takes a change beyond the tolerance.`;
  context.onWarning?.(illConditioned(doubt));
}

/** G + L⁻¹·ΔK has the same interactor, and the limit K + ΔK. */
function withEchelonLimit<T>(
  { G, L, K }: Progress,
  estimate: Estimate<T>,
  context: Context,
): Series<unknown> {
  if (K.value.isSquare()) return G;
  const question = questionOn(estimate, 'the pivots of the limit at infinity');
  const decided = withDecidedPivots(K, question, context);
  if (decided.equals(K.value) || constantRank(decided, context) < decided.rows) return G;
  const change = seriesOf(leftQuotient(L, PolynomialMatrix.of(decided.sub(K.value)), context));
  return { ...G, term: remembered((k) => G.term(k).add(change.term(k))) };
}

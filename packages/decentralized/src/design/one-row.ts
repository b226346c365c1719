import {
  C,
  lazy,
  leastSquares,
  Matrix,
  maximum,
  nullSpace,
  poll,
  Polynomial,
  polynomialFromEigenvalues,
  PolynomialMatrix,
  Q,
  R,
  range,
  roundingLevel,
  seededRandom,
  solveLinear,
  toFloats,
  withoutNearest,
  type Fraction,
  type Random,
} from '@polymat/poly-core';
import { inImage } from '../modes/exact/sampling.js';
import { toRational } from '../plant/decimals.js';
import { loopDeterminant } from '../plant/model.js';
import { gainUnits, type GainUnits } from '../problem/gain-units.js';
import { assess, polynomialOf, targetsOf, type Design, type Problem } from '../problem/problem.js';
import { PLACED, type Target } from '../problem/targets.js';
import { peakEstimator } from './low-peak.js';

/** [U, V] with one row left open. The loop's polynomial is Σ entry · cofactor over that row. */
interface OpenRow {
  readonly station: number;
  readonly row: number;
  readonly others: PolynomialMatrix<Fraction>;
  /** The free columns of [U, V], the diagonal entry of U first. */
  readonly columns: readonly number[];
  readonly cofactors: readonly Polynomial<Fraction>[];
}

/** The digits of the random constants in each attempt. Short ones are likelier to be unlucky. */
const DIGITS = [1, 2, 6];
/** The attempts after the first that succeeds, which may bring a lower peak. */
const RIVALS = 2;

/**
 * Al-Hamadi's theorem 3.5: with random constants in all rows of [U, V] but one, placement is a
 * linear system. Returns the function that tries each station at a given order.
 */
export function oneRowDesigner(problem: Problem): (order: number) => Design | undefined {
  const { blocks, context } = problem;
  const random = seededRandom(context);
  const units = gainUnits(problem);
  const attempts = DIGITS.flatMap((digits) =>
    blocks.map((_, station) => lazy(() => openRow(problem, station, units, digits, random))),
  );
  return (order) => {
    for (const [k, attempt] of attempts.entries()) {
      poll(context, 'rows', k, attempts.length);
      const design = completeRow(problem, attempt(), order);
      if (!design) continue;
      const rivals = attempts.slice(k + 1, k + 1 + RIVALS);
      const designs = [
        design,
        ...rivals.flatMap((rival) => completeRow(problem, rival(), order) ?? []),
      ];
      const peaks = designs.map(peakEstimator(problem));
      return designs[peaks.indexOf(Math.min(...peaks))];
    }
    return undefined;
  };
}

/** A station's rows are alike: adding the constant ones to the open one changes no controller. */
function openRow(
  { model, blocks, context }: Problem,
  station: number,
  units: GainUnits,
  digits: number,
  random: Random,
): OpenRow {
  const { rows: p, columns: m } = model.D;
  const [row] = blocks[station].inputs;
  const draw = (size: number): Fraction => {
    const mantissa = (random.uniform() < 0.5 ? -1 : 1) * random.integer(1, 10 ** digits - 1);
    return toRational(Number(`${mantissa}e${Math.round(Math.log10(size)) - digits}`));
  };
  const constants = Matrix.build(Q, m, m + p, (i, j) => {
    const block = blocks.find(({ inputs }) => inputs.includes(i));
    if (i === j) return Q.one;
    if (j === row && block === blocks[station]) return draw(units.inputs[j] / units.inputs[i]);
    const isFree = block?.outputs.includes(j - m);
    return isFree ? draw(1 / units.inputs[i] / units.outputs[j - m]) : Q.zero;
  });
  const others = PolynomialMatrix.of(constants);
  const columns = [row, ...blocks[station].outputs.map((j) => m + j)];
  const cofactors = columns.map((column) => {
    const { U, V } = fillRow({ row, others, columns: [column] }, [Polynomial.one(Q)]);
    return loopDeterminant(model, U, V, context);
  });
  return { station, row, others, columns, cofactors };
}

function fillRow(
  { row, others, columns }: Pick<OpenRow, 'row' | 'others' | 'columns'>,
  entries: readonly Polynomial<Fraction>[],
): Pick<Design, 'U' | 'V'> {
  const filled = others.map((entry, i, j) =>
    i === row ? (entries[columns.indexOf(j)] ?? Polynomial.zero(Q)) : entry,
  );
  return { U: filled.sliceColumns(0, filled.rows), V: filled.sliceColumns(filled.rows) };
}

function completeRow(problem: Problem, open: OpenRow, order: number): Design | undefined {
  const { blocks, fixed, exactlyFixed } = problem;
  const targets = targetsOf(problem, order);
  // An irrational fixed mode cannot be typed exactly, so its polynomial stands in for its target.
  const wanted = exactlyFixed
    ? exactlyFixed.mul(polynomialOf(withoutNearest(targets, fixed)))
    : polynomialOf(targets);
  const width = order + 1;
  const equations = Matrix.build(Q, targets.length + 1, open.cofactors.length * width, (i, j) =>
    open.cofactors[Math.floor(j / width)].coefficient(i - (j % width)),
  );
  const right = Matrix.build(Q, equations.rows, 1, (i) => wanted.coefficient(i));
  const solution = exactlyFixed
    ? solveExactly(problem, equations, right, order)
    : solveInDoubles(problem, equations, right, order, targets);
  if (!solution) return undefined;

  const entries = open.columns.map(
    (_, k) => new Polynomial(Q, solution.slice(k * width, (k + 1) * width)),
  );
  const orders = blocks.map((_, k) => (k === open.station ? order : 0));
  const controller = { ...fillRow(open, entries), orders };
  return assess(problem, controller, PLACED, exactlyFixed && wanted);
}

/** The solution is scaled to 1 at `lead`, the highest coefficient of U. A zero there is improper. */
function solveExactly(
  { context }: Problem,
  equations: Matrix<Fraction>,
  right: Matrix<Fraction>,
  lead: number,
): Fraction[] | undefined {
  const isSolvable = inImage(
    Q,
    equations.rows,
    (image) => {
      const [A, b] = [equations, right].map((M) => M.convert(image.field, (a) => image.embed(a)));
      return solveLinear(A, b, context) !== null;
    },
    context,
  );
  const particular = isSolvable && solveLinear(equations, right, context);
  if (!particular) return undefined;
  let solution = particular;
  if (Q.isZero(solution.get(lead, 0))) {
    const freedom = nullSpace(equations, context);
    const k = freedom.row(lead).findIndex((a) => !Q.isZero(a));
    if (k < 0) return undefined;
    solution = solution.add(freedom.selectColumns([k]));
  }
  return solution.scale(Q.inv(solution.get(lead, 0))).column(0);
}

/** Each equation is scaled as `mismatch` weighs it, and each unknown by its column. */
function solveInDoubles(
  { goal, context }: Problem,
  equations: Matrix<Fraction>,
  right: Matrix<Fraction>,
  lead: number,
  targets: readonly Target[],
): Fraction[] | undefined {
  const sizes = targets.map((pole) => ({
    re: goal.time === 'discrete' ? -1 : -C.abs(pole),
    im: 0,
  }));
  const weights = polynomialFromEigenvalues(R, sizes);
  const [A, b] = [equations, right].map((M) =>
    toFloats(M, R).map((a, i) => a / weights.coefficient(i)),
  );
  if (![...A.entries, ...b.entries].every(Number.isFinite)) return undefined;
  const norms = range(A.columns).map((j) => maximum(A.column(j).map(Math.abs), 0) || 1);
  const scaled = A.map((a, _, j) => a / norms[j]);
  const x = leastSquares(scaled, b, {
    ...context,
    tolerance: roundingLevel(A.rows),
    referee: false,
  });
  const error = maximum(scaled.mul(x).sub(b).entries.map(Math.abs), 0);
  const solution = x.column(0).map((a, j) => a / norms[j]);
  const monic = solution.map((a) => a / solution[lead]);
  return error <= PLACED && monic.every(Number.isFinite) ? monic.map(toRational) : undefined;
}

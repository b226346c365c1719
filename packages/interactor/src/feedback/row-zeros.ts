import {
  byArithmetic,
  characteristicPolynomial,
  controllablePart,
  countUnstableRoots,
  decideRank,
  evaluateAtMatrix,
  factor,
  frobeniusNorm,
  isComplexField,
  isStable,
  leastSquares,
  Matrix,
  nullSpace,
  poll,
  Polynomial,
  polynomialFromEigenvalues,
  range,
  requireCapability,
  solveLinear,
  unstablePoints,
  withComputedNoise,
  type Complex,
  type Context,
  type FloatField,
  type Model,
  type Time,
} from '@polymat/poly-core';
import { nearestFirst } from '../plant/nearest.js';
import { describePoint } from './hidden-modes.js';
import { cancelledZeros } from './plant-zeros.js';
import { levelled, overUnits, restrictToControllable } from './subspaces.js';

/** Which of the zeros of its row an output keeps. */
export type KeepZeros = 'all' | 'none' | 'unstable';

/** A plant with new outputs wᵢ, of which the old ones are yᵢ = nᵢ(d/dt)·wᵢ. */
export interface StrippedPlant<T> {
  readonly model: Model<T>;
  /** The monic nᵢ. */
  readonly kept: Polynomial<T>[];
  /** In `R` and `C`, the invariant zeros that are left. */
  readonly remaining: Complex[];
}

/** One output of a controllable model, and the zeros that have been taken out of it. */
interface Output<T> extends Model<T> {
  readonly kept: Polynomial<T>;
}

/** Which zeros a row keeps, and what the search for them needs in `R` and `C`. */
interface Stripping {
  readonly keep: KeepZeros;
  readonly time: Time;
  readonly remaining: Complex[];
  readonly speed: number;
}

/** Takes the zeros that are to be kept out of their rows, so that no feedback cancels them. */
export function stripRowZeros<T>(
  plant: Model<T>,
  keep: KeepZeros,
  time: Time,
  context: Context,
): StrippedPlant<T> {
  const { field } = plant.A;
  const one = Polynomial.one(field);
  const rows = range(plant.C.rows);
  const remaining = cancelledZeros(plant, time, context);
  if (keep === 'none') return { model: plant, kept: rows.map(() => one), remaining };

  const { A, B, C, D, states, speed } = levelled(plant, context);
  const dimension = (): number => controllablePart(plant, context).model.A.rows;
  const part = restrictToControllable(A, B, dimension, context);
  const strip = byArithmetic(field, { exact: stripExactly<T>, floating: stripInTurn<T> });
  const outputs = rows.map((i): Output<T> => {
    poll(context, 'zeros of rows', i, rows.length);
    const row = C.selectRows([i]).mul(part.basis, context);
    const output = { A: part.A, B: part.B, C: row, D: D.selectRows([i]), kept: one };
    return strip(output, { keep, time, remaining, speed }, context);
  });

  const isStripped = (i: number): boolean => outputs[i].kept.degree > 0;
  const stripped = outputs.map((output) =>
    overUnits(output.C.mul(part.coordinates, context), states),
  );
  const model = {
    ...plant,
    C: plant.C.map((a, i, j) => (isStripped(i) ? stripped[i].get(0, j) : a)),
    D: plant.D.map((a, i) => (isStripped(i) ? field.zero : a)),
  };
  return { model, kept: outputs.map(({ kept }) => kept), remaining };
}

function stripExactly<T>(
  output: Output<T>,
  { keep, time }: Stripping,
  context: Context,
): Output<T> {
  const all = zerosOfOutput(output, context);
  const kept = keep === 'all' ? all : unstablePart(all, time, context);
  if (kept.degree === 0) return output;
  const { left, right } = strippingEquation(output, kept, [], context);
  return withRow(output, (solveLinear(left, right, context) as Matrix<T>).transpose(), kept);
}

/** The modes that no input can move while a nonzero output stays at zero, less its r derivatives. */
function zerosOfOutput<T>({ A, B, C, D }: Model<T>, context: Context): Polynomial<T> {
  let [row, gain, degree] = [C, D, 0];
  while (gain.isZero())
    [row, gain, degree] = [row.mul(A, context), row.mul(B, context), degree + 1];
  const nulled = A.sub(B.mul(solveLinear(gain, row, context) as Matrix<T>, context));
  const idle = nullSpace(gain, context);
  const pair = { A: nulled, B: B.mul(idle, context), C: C.selectRows([]), D: idle.selectRows([]) };
  return characteristicPolynomial(controllablePart(pair, context).hidden, context).shift(-degree);
}

/** The irreducible factors that have an unstable root. */
function unstablePart<T>(p: Polynomial<T>, time: Time, context: Context): Polynomial<T> {
  const one = Polynomial.one(p.field);
  const unstable = countUnstableRoots(p, time, context);
  if (unstable === 0) return one;
  if (unstable === p.degree) return p;
  const job =
    'Parting the stable zeros of a row from its others, which keepZeros all or none avoids,';
  requireCapability(p.field, 'factoring', job);
  return factor(p, context)
    .factors.filter((part) => !isStable(part.factor, time, context))
    .reduce((product, part) => product.mul(part.factor.pow(part.multiplicity)), one);
}

/** Tries each candidate, with its conjugate in `R`, and strikes those of this row from `remaining`. */
function stripInTurn<T>(
  given: Output<T>,
  { keep, time, remaining, speed }: Stripping,
  context: Context,
): Output<T> {
  const field = given.A.field as FloatField<T>;
  const candidates = keep === 'all' ? [...remaining] : unstablePoints(remaining, time, context);
  const isReal = !isComplexField(field);
  return candidates
    .filter(({ im }) => !isReal || im >= 0)
    .reduce((output, zero) => {
      const values = isReal && zero.im > 0 ? [zero, { re: zero.re, im: -zero.im }] : [zero];
      const n = polynomialFromEigenvalues(field, values);
      const { left, right } = strippingEquation(
        output,
        n,
        values.slice(1).map(() => field.fromNumber(speed)),
        context,
      );
      const w = leastSquares(left, right, { ...context, tolerance: 0, onRankDecision: undefined });
      const miss = frobeniusNorm(left.mul(w, context).sub(right));
      const question = {
        subject: `whether ${describePoint(zero)} is a zero of a row`,
        size: w.rows,
        norm: frobeniusNorm(right),
      };
      if (decideRank([miss], question, withComputedNoise(w.rows, context)) > 0) return output;
      for (const value of values)
        remaining.splice(remaining.indexOf(nearestFirst(remaining, value)[0]), 1);
      return withRow(output, w.transpose(), n);
    }, given);
}

/**
 * The transposed equation w·[n(A), B, …, A^(ν−1)·B] = [c, 0, …, 0, d] for n of degree ν. It says that
 * c·x + d·u = n(d/dt)·w·x. `weights` scale the first blocks Aᵏ·B, whose right sides are zero.
 */
function strippingEquation<T>(
  { A, B, C, D }: Model<T>,
  n: Polynomial<T>,
  weights: readonly T[],
  context: Context,
): { left: Matrix<T>; right: Matrix<T> } {
  const { field } = A;
  const blocks = [B];
  while (blocks.length < n.degree) blocks.push(A.mul(blocks[blocks.length - 1], context));
  const weighted = blocks.map((block, k) => (k < weights.length ? block.scale(weights[k]) : block));
  return {
    left: evaluateAtMatrix(n, A, context)
      .beside(...weighted)
      .transpose(),
    right: C.beside(Matrix.zeros(field, 1, (n.degree - 1) * B.columns), D).transpose(),
  };
}

function withRow<T>(output: Output<T>, C: Matrix<T>, n: Polynomial<T>): Output<T> {
  return { ...output, C, D: Matrix.zeros(C.field, 1, output.D.columns), kept: output.kept.mul(n) };
}

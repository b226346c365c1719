import { isComplexField, type Complex, type FloatField } from '../../../algebra/fields/field.js';
import { dualFraction, type RightFraction } from '../../../algebra/matrices/fraction.js';
import { Matrix } from '../../../algebra/matrices/matrix.js';
import { RationalMatrix, type AnyMatrix } from '../../../algebra/matrices/rational-matrix.js';
import { companionMatrix } from '../../../algebra/matrices/structured.js';
import type { Polynomial } from '../../../algebra/polynomials/polynomial.js';
import { completeModel, type Model } from '../../../algebra/state-space/model.js';
import { maximum, range, sum, tabulate } from '../../../base/arrays/sequences.js';
import { poll, type Context } from '../../../base/runtime/context.js';
import { Dense } from '../../../numeric/dense/dense.js';
import { multiply } from '../../../numeric/dense/product.js';
import { backwardDifference } from '../../../numeric/evaluation/difference.js';
import { sampleModel } from '../../../numeric/evaluation/resolvent.js';
import { highestDegree, rootScales } from '../../../numeric/evaluation/root-scales.js';
import { sampleMatrix, type RationalSample } from '../../../numeric/evaluation/samples.js';
import { eigenvalues } from '../../../numeric/orthogonal/eigenvalues.js';
import { solveSquare } from '../../../numeric/orthogonal/lu.js';
import { systemZeros } from '../../../numeric/pencils/zeros.js';
import { linearizeFraction } from '../../../numeric/realizations/linearization.js';
import { attempt } from '../../../numeric/referee/attempt.js';
import { complexes } from '../../../numeric/scalars/arithmetic.js';
import { isMatrix, isStateSpace, type System } from '../../../systems/forms/system.js';
import { testPoints, type Landmarks } from './test-points.js';

/** A system in any form, ready to be compared. */
interface Response extends Landmarks {
  /** `null` at a pole. */
  sample(point: Complex): RationalSample | null;
}

/** Past this size, finding the poles and zeros would cost more than all the samples do. */
const MOST_ROOTS = 150;
/** A larger model is sampled at these shares of its norm. */
const LADDER = /* @__PURE__ */ tabulate(6, (k) => 32 ** -k);

/**
 * The largest difference between two responses at the `testPoints`, over the sum of their
 * sensitivities. To first order that is a lower bound on the relative change of the data which would
 * make them equal: a backward error. It is 1 if no point has a value.
 */
export function responseResidual<T>(
  field: FloatField<T>,
  first: System<T>,
  second: System<T>,
  context: Context,
): number {
  const responses = responsesOf(field, [first, second], context);
  const points = pointsOf(field, responses);
  const errors = points.flatMap((point, k) => {
    poll(context, 'test points', k, points.length);
    const [one, other] = responses.map((response) => response.sample(point));
    return backwardDifference(one, other) ?? [];
  });
  return errors.length > 0 ? maximum(errors) : 1;
}

/** Where a check in `R` or `C` samples: near the poles and zeros of these systems, and far from them. */
export function pointsAmongRoots<T>(
  field: FloatField<T>,
  systems: readonly System<T>[],
  context: Context = {},
): Complex[] {
  return pointsOf(field, responsesOf(field, systems, context));
}

function responsesOf<T>(
  field: FloatField<T>,
  systems: readonly System<T>[],
  context: Context,
): Response[] {
  const rounding = { ...context, tolerance: undefined, onRankDecision: undefined };
  return systems.map((system) => responseOf(field, system, rounding));
}

function pointsOf<T>(field: FloatField<T>, responses: readonly Response[]): Complex[] {
  // A real response is symmetric about the real axis.
  const distinct = (roots: readonly Complex[]): readonly Complex[] =>
    isComplexField(field) ? roots : roots.filter(({ im }) => im >= 0);
  return testPoints(
    responses.map(({ poles, zeros, radii }) => ({
      poles: distinct(poles),
      zeros: distinct(zeros),
      radii,
    })),
  );
}

/** The number of states, or its like in a form without them. */
export function sizeOfSystem<T>(system: System<T>): number {
  if (isMatrix(system)) return highestDegree(system);
  if (isStateSpace(system)) return system.A.rows;
  if ('G' in system) return highestDegree(system.G);
  const D = 'Nr' in system ? system.Dr : system.Dl.transpose();
  return D.rows + sum(D.columnDegrees());
}

export function responseOf<T>(field: FloatField<T>, system: System<T>, context: Context): Response {
  if (isMatrix(system)) return matrixResponse(field, system, context);
  if (isStateSpace(system)) return modelResponse(completeModel(system), context);
  if ('G' in system) return matrixResponse(field, system.G, context);
  if ('Nr' in system) return fractionResponse(field, system, context);
  const dual = fractionResponse(field, dualFraction(system), context);
  return { ...dual, sample: (point) => transposed(dual.sample(point)) };
}

function matrixResponse<T>(field: FloatField<T>, G: AnyMatrix<T>, context: Context): Response {
  const sample = (point: Complex): RationalSample => sampleMatrix(field, G, point, complexes);
  if (highestDegree(G) > MOST_ROOTS)
    return { sample, poles: [], zeros: [], radii: rootScales(field, [G]) };
  const { entries } = RationalMatrix.of(G);
  const rootsOf = (polynomials: Polynomial<T>[]): Complex[] => {
    const byText = new Map(polynomials.map((p) => [JSON.stringify(p.coefficients), p]));
    let budget = MOST_ROOTS;
    return [...byText.values()]
      .filter(({ degree }) => degree > 0 && (budget -= degree) >= 0)
      .flatMap((p) => ifFound((inner) => eigenvalues(companionMatrix(p.monic()), inner), context));
  };
  return {
    sample,
    poles: rootsOf(entries.map(({ denominator }) => denominator)),
    zeros: rootsOf(entries.map(({ numerator }) => numerator)),
  };
}

function modelResponse<T>(model: Model<T>, context: Context): Response {
  const { sample, speed } = sampleModel(model, context);
  if (model.A.rows <= MOST_ROOTS) return { sample, ...landmarksOf(model, context), radii: [speed] };
  return { sample, poles: [], zeros: [], radii: LADDER.map((share) => share * speed) };
}

/** G = N·D⁻¹ moves by (δN − G·δD)·D⁻¹, where each coefficient moves by its own size. */
function fractionResponse<T>(
  field: FloatField<T>,
  fraction: RightFraction<T>,
  context: Context,
): Response {
  const { Nr, Dr } = fraction;
  const sizes = (M: Pick<Dense, 'rows' | 'columns'>, moduli: ArrayLike<number>): Dense => {
    const result = Dense.zeros(M.rows, M.columns, false);
    result.re.set(moduli);
    return result;
  };
  const sample = (point: Complex): RationalSample | null => {
    const [N, D] = [Nr, Dr].map((M) => sampleMatrix(field, M, point, complexes));
    const inverse = solveSquare(
      Dense.of(D.value).copy(true),
      Dense.identity(Dr.rows, true),
      context,
    );
    if (!inverse) return null;
    const G = multiply(Dense.of(N.value).copy(true), inverse, context);
    const change = multiply(sizes(G, G.moduli()), sizes(Dr, D.scales)).add(sizes(Nr, N.scales));
    const scales = multiply(change, sizes(inverse, inverse.moduli())).moduli();
    const cofactors = inverse.transpose().moduli();
    const condition = sum(D.scales.map((scale, k) => scale * cofactors[k]));
    return { value: G.toMatrix(complexes), scales: [...scales], condition };
  };
  if (sizeOfSystem(fraction) > MOST_ROOTS)
    return { sample, poles: [], zeros: [], radii: rootScales(field, [Dr]) };
  return { sample, ...landmarksOf(linearizeFraction(fraction, context), context) };
}

function landmarksOf<T>(model: Model<T>, context: Context): Landmarks {
  const { A, B, C, E } = model;
  const pencil = {
    A,
    E,
    B: B.selectColumns([]),
    C: C.selectRows([]),
    D: Matrix.zeros(A.field, 0, 0),
  };
  return {
    poles: ifFound(
      (inner) => (E ? systemZeros(pencil, inner).zeros : eigenvalues(A, inner)),
      context,
    ),
    zeros: ifFound((inner) => systemZeros(model, inner).zeros, context),
  };
}

/** Roots that cannot be found only leave fewer points. */
function ifFound(find: (context: Context) => Complex[], context: Context): Complex[] {
  const roots = attempt(find, context).result ?? [];
  return roots.filter((root) => Number.isFinite(complexes.abs(root)));
}

function transposed(sample: RationalSample | null): RationalSample | null {
  if (!sample) return null;
  const { value, scales } = sample;
  return {
    ...sample,
    value: value.transpose(),
    scales: range(value.columns).flatMap((j) =>
      tabulate(value.rows, (i) => scales[i * value.columns + j]),
    ),
  };
}

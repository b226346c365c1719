import { isComplexField, type Complex } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { fieldValue, type PlainValue } from '../../algebra/scalars/plain-values.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { balance, restoreUnits } from '../../numeric/balancing/model.js';
import { Dense } from '../../numeric/dense/dense.js';
import { denseModel, type DenseModel } from '../../numeric/dense/dense-model.js';
import { addProduct, inKernelMemory } from '../../numeric/dense/kernels.js';
import { solveHessenberg } from '../../numeric/evaluation/resolvent.js';
import { C } from '../../numeric/fields/floats.js';
import { reduceToHessenberg } from '../../numeric/orthogonal/hessenberg.js';
import { solveSquare } from '../../numeric/orthogonal/lu.js';
import { floatSplitModel } from '../../numeric/realizations/split.js';
import { toFloats } from '../../numeric/scalars/rounding.js';
import { takeSystem } from '../arguments/take-system.js';
import { isMatrix, isStateSpace, type System, type SystemLike } from '../forms/system.js';
import { transferOf } from '../forms/transfer.js';
import { solveConstantLoop, starProduct } from '../interconnection/star-product.js';
import { SystemValue } from '../values/linear-system.js';

/** The value at a point; `null`, or not finite, at a pole. */
type Response = (point: Complex) => Dense | null;

/**
 * The transfer matrix of a system, with its true delays, at each of the points, in double
 * precision; `null` where a denominator vanishes. The points of a Bode plot are i·ω.
 */
export function frequencyResponse<T>(
  system: SystemLike<T>,
  points: readonly (Complex | PlainValue)[],
  context: Context = {},
): (Matrix<Complex> | null)[] {
  const hasDelays = system instanceof SystemValue && system.innerDelays.length > 0;
  const response = hasDelays
    ? delayedResponse(system, context)
    : responseOf(takeSystem(system).system, context);
  return points.map((point, k) => {
    poll(context, 'frequencies', k, points.length);
    const G = response(fieldValue(C, point));
    return G && Number.isFinite(G.norm()) ? G.toMatrix(C) : null;
  });
}

/** The response of the inner system, closed by exp(−s·τ) for each delay. */
function delayedResponse<T>({ inner, innerDelays }: SystemValue<T>, context: Context): Response {
  const open = responseOf(inner, context);
  const joint = { controls: innerDelays.length, measurements: innerDelays.length };
  return (point) => {
    const H = open(point);
    if (!H || !Number.isFinite(H.norm())) return null;
    const factors = innerDelays.map((delay) => {
      const [size, angle] = [Math.exp(-delay * point.re), -delay * point.im];
      return { re: size * Math.cos(angle), im: size * Math.sin(angle) };
    });
    const exacting = { ...context, tolerance: 0, onRankDecision: undefined };
    const G = starProduct(
      H.toMatrix(C),
      Matrix.diagonal(C, factors),
      joint,
      solveConstantLoop,
      exacting,
    );
    return G && Dense.of(G);
  };
}

function responseOf<T>(system: System<T>, context: Context): Response {
  if (isStateSpace(system)) return modelResponse(completeModel(system), context);
  if (isMatrix(system) || 'G' in system) {
    const G = toFloats(transferOf(system, context), C);
    return (point) => {
      const isPole = G.entries.some(({ denominator }) => C.isZero(denominator.evaluate(point)));
      return isPole ? null : Dense.of(G.evaluate(point));
    };
  }
  const at = (M: PolynomialMatrix<T>): ((point: Complex) => Dense) => {
    const rounded = toFloats(M, C);
    return (point) => Dense.of(rounded.evaluate(point));
  };
  if ('Nr' in system) {
    const [N, D] = [at(system.Nr), at(system.Dr)];
    return (point) =>
      solveSquare(D(point).adjoint(), N(point).adjoint(), context)?.adjoint() ?? null;
  }
  const [N, D] = [at(system.Nl), at(system.Dl)];
  return (point) => solveSquare(D(point), N(point), context);
}

/** One Hessenberg form serves all points, at O(n²) each (Laub 1981). */
function modelResponse<T>({ A, B, C: outputs, D, E }: Model<T>, context: Context): Response {
  const round = (M: Matrix<T>): Matrix<Complex> => toFloats(M, C);
  const rounded = { A: round(A), B: round(B), C: round(outputs), D: round(D), E: E && round(E) };
  const { proper, improper } = floatSplitModel(rounded, context);
  const { model: balanced, exponents } = balance(denseModel(proper), context);
  const complex = isComplexField(A.field);
  const form = {
    A: balanced.A.copy(complex),
    B: balanced.B.copy(complex),
    C: balanced.C.copy(complex),
    D: balanced.D,
  };
  inKernelMemory([form.A, form.B, form.C], (A, B, C) => reduceToHessenberg({ A, B, C }, context));
  const model = restoreUnits(form, exponents);
  return (point) =>
    hessenbergResponse(model, point, context)?.add(Dense.of(improper.evaluate(point))) ?? null;
}

function hessenbergResponse(
  { A, B, C, D }: DenseModel,
  point: Complex,
  context: Context,
): Dense | null {
  const X = solveHessenberg(A.copy(true).scale(-1).shift(point), B, context);
  return X && addProduct(D.copy(true), C, X);
}

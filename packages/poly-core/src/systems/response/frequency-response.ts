import { hasCapability } from '../../algebra/fields/capabilities.js';
import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { fieldValue, type PlainValue } from '../../algebra/scalars/plain-values.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { balance, restoreUnits } from '../../numeric/balancing/model.js';
import { Dense } from '../../numeric/dense/dense.js';
import { denseModel } from '../../numeric/dense/dense-model.js';
import { inKernelMemory } from '../../numeric/dense/kernels.js';
import { hessenbergResponse } from '../../numeric/evaluation/hessenberg-response.js';
import { C, R } from '../../numeric/fields/floats.js';
import { reduceToHessenberg } from '../../numeric/orthogonal/hessenberg.js';
import { solveSquare } from '../../numeric/orthogonal/lu.js';
import { floatSplitModel } from '../../numeric/realizations/split.js';
import { toFloats } from '../../numeric/scalars/rounding.js';
import { takeSystem } from '../arguments/take-system.js';
import { isMatrix, isStateSpace, type System, type SystemLike } from '../forms/system.js';
import { transferOf } from '../forms/transfer.js';
import { solveConstantLoop, starProduct } from '../interconnection/star-product.js';
import type { SystemValue } from '../values/linear-system.js';
import { hasTrueDelays } from '../values/true-delays.js';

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
  const response = responseFunction(system, context);
  return points.map((point, k) => {
    poll(context, 'frequencies', k, points.length);
    return response(fieldValue(C, point));
  });
}

/** `frequencyResponse` for points that come one by one. The system is prepared once for them all. */
export function responseFunction<T>(
  system: SystemLike<T>,
  context: Context = {},
): (point: Complex) => Matrix<Complex> | null {
  const response = hasTrueDelays(system)
    ? delayedResponse(system, context)
    : responseOf(takeSystem(system).system, context);
  return (point) => {
    const G = response(point);
    return G && Number.isFinite(G.norm()) ? G.toMatrix(C) : null;
  };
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
  const field = (hasCapability(A.field, 'real') ? R : C) as FloatField<unknown>;
  const round = (M: Matrix<T>): Matrix<unknown> => (M.field === field ? M : toFloats(M, field));
  const rounded = { A: round(A), B: round(B), C: round(outputs), D: round(D), E: E && round(E) };
  const { proper, improper } = floatSplitModel(rounded, context);
  const { model: balanced, exponents } = balance(denseModel(proper), context);
  const form = { A: balanced.A.copy(), B: balanced.B.copy(), C: balanced.C.copy(), D: balanced.D };
  inKernelMemory([form.A, form.B, form.C], (A, B, C) => reduceToHessenberg({ A, B, C }, context));
  const response = hessenbergResponse(restoreUnits(form, exponents));
  if (improper.isZero()) return response;
  const growing = toFloats(improper, C);
  return (point) => response(point)?.add(Dense.of(growing.evaluate(point))) ?? null;
}

import { hasCapability } from '../../algebra/fields/capabilities.js';
import type { Complex, FloatField } from '../../algebra/fields/field.js';
import { rank } from '../../algebra/forms/rank.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { fieldValue, type PlainValue } from '../../algebra/scalars/plain-values.js';
import { completeModel, type Model, type StateSpace } from '../../algebra/state-space/model.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { seededRandom } from '../../base/runtime/random.js';
import { Dense } from '../../numeric/dense/dense.js';
import { accurateValues } from '../../numeric/evaluation/accurate-values.js';
import { hessenbergResponse } from '../../numeric/evaluation/hessenberg-response.js';
import { balancedHessenberg, eliminationResponse } from '../../numeric/evaluation/resolvent.js';
import { singularError } from '../../numeric/pencils/structure.js';
import { primeImages } from '../../numeric/referee/prime-image.js';
import { C, R } from '../../numeric/fields/floats.js';
import { solveSquare } from '../../numeric/orthogonal/lu.js';
import { toFloats } from '../../numeric/scalars/rounding.js';
import { takeSystem } from '../arguments/take-system.js';
import { isMatrix, isStateSpace, type System, type SystemLike } from '../forms/system.js';
import { transferOf } from '../forms/transfer.js';
import { solveConstantLoop, starProduct } from '../interconnection/star-product.js';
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

/**
 * `frequencyResponse` for points that come one by one. The system is prepared once for them all.
 * The errors of a model's values are small beside the norms of its matrices.
 */
export function responseFunction<T>(
  system: SystemLike<T>,
  context: Context = {},
): (point: Complex) => Matrix<Complex> | null {
  return prepare(system, 0, context);
}

/** Elimination on a model of this order takes about a millisecond. */
const MOST_ELIMINATED_STATES = 100;

/**
 * `responseFunction` for values that are read on a logarithmic scale. A model of up to 100 states
 * is solved anew at each point, so that a gain keeps its digits however far it has rolled off.
 */
export function accurateResponseFunction<T>(
  system: SystemLike<T>,
  context: Context = {},
): (point: Complex) => Matrix<Complex> | null {
  return prepare(system, MOST_ELIMINATED_STATES, context);
}

function prepare<T>(
  system: SystemLike<T>,
  mostEliminated: number,
  context: Context,
): (point: Complex) => Matrix<Complex> | null {
  const rational = takeSystem(hasTrueDelays(system) ? system.inner : system).system;
  const open = isStateSpace(rational)
    ? modelResponse(completeModel(rational), mostEliminated, context)
    : fractionResponse(rational, context);
  const response = hasTrueDelays(system)
    ? delayedResponse(open, system.innerDelays, context)
    : open;
  return (point) => {
    const G = response(point);
    return G && Number.isFinite(G.norm()) ? G.toMatrix(C) : null;
  };
}

/** The response of the inner system, closed by exp(−s·τ) for each delay. */
function delayedResponse(
  open: Response,
  innerDelays: readonly number[],
  context: Context,
): Response {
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

function fractionResponse<T>(
  system: Exclude<System<T>, StateSpace<T>>,
  context: Context,
): Response {
  if (isMatrix(system) || 'G' in system) {
    const values = accurateValues(transferOf(system, context));
    return (point) => {
      const G = values(point);
      return G && Dense.of(G);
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

/** One Hessenberg form serves all points. It needs no decision on the rank of E. */
function modelResponse<T>(model: Model<T>, mostEliminated: number, context: Context): Response {
  const { A, B, C: outputs, D, E } = model;
  const field = (hasCapability(A.field, 'real') ? R : C) as FloatField<unknown>;
  const round = (M: Matrix<T>): Matrix<unknown> => (M.field === field ? M : toFloats(M, field));
  const rounded = { A: round(A), B: round(B), C: round(outputs), D: round(D), E: E && round(E) };
  if (E) requireRegularPencil(A, E, context);
  if (A.rows > 0 && A.rows <= mostEliminated) return eliminationResponse(rounded, context);
  const form = balancedHessenberg(rounded, context);
  return hessenbergResponse({ ...form, D: Dense.of(rounded.D) }, form.E);
}

/** A pencil is regular if a value of it is. That is cheap to see modulo a prime, and it has two tries. */
function requireRegularPencil<T>(A: Matrix<T>, E: Matrix<T>, context: Context): void {
  const random = seededRandom(context);
  const isRegular = (pencil: { A: Matrix<T>; E: Matrix<T> }): boolean => {
    const point = pencil.A.field.fromInteger(random.integer(1, 2 ** 20));
    return rank(pencil.E.scale(point).sub(pencil.A), {}, context).rank === A.rows;
  };
  const hasImages = !A.field.exact || A.field.embedding?.isRational;
  const images = primeImages({ A, E });
  const next = (): { A: Matrix<T>; E: Matrix<T> } => (hasImages ? images.next().value : { A, E });
  if (!isRegular(next()) && !isRegular(next())) throw singularError('sE − A');
}

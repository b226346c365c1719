import {
  constantRank,
  Matrix,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  requireShape,
  sum,
  takeSystem,
  toPolynomialMatrix,
  type Context,
  type Model,
  type PolynomialMatrix,
  type PolynomialMatrixLike,
  type RationalMatrix,
  type SystemLike,
} from '@polymat/poly-core';
import { measure, round, roundPolynomial, type Work } from '../arithmetic/arithmetic.js';
import { plantOf, type Plant } from '../infinity/plant.js';
import { polynomialPartOfProduct } from '../infinity/series.js';
import { POLE_OPTIONS, poleOf, type PoleOptions } from '../infinity/wanted-roots.js';
import { interactorInForm, takeForm, type InteractorForm } from '../interactors/interactor.js';
import { invert, invertAllPass } from '../interactors/inverse.js';
import { indicesOf, triangularInteractor, type Interactor } from '../interactors/structure.js';
import { interactorizingGains } from './gains.js';
import { reportHiddenModes, type HiddenModes } from './hidden-modes.js';
import { requireAccurateLoop } from './loop-identities.js';
import { cancelledZeros } from './plant-zeros.js';
import { withStateFeedback } from './state-feedback.js';

/** The options of `interactorFeedback`. `pole` takes the modes that a wide plant leaves free. */
export interface InteractorFeedbackOptions<T> extends InteractorForm<T>, PoleOptions<T> {
  /** An interactor of your own, in place of `form` and `zeros`. */
  readonly L?: PolynomialMatrixLike<T>;
  readonly method?: 'auto';
}

/** The result of `interactorFeedback`. `A`, `B`, `C` and `D` are the model whose states F reads. */
export interface InteractorFeedbackResult<T> extends Model<T>, HiddenModes<T> {
  /** L⁻¹ */
  readonly closedLoop: RationalMatrix<T>;
  readonly L: PolynomialMatrix<T>;
  /** lim L·G */
  readonly K: Matrix<T>;
  /** The gains of u = M·v − F·x. */
  readonly F: Matrix<T>;
  readonly M: Matrix<T>;
  /** For the all-pass form: from the state x, the least Σ |y(t)|² in discrete time is xᴴ·P·x. */
  readonly P?: Matrix<T>;
}

/**
 * The state feedback that makes the closed loop the inverse of an interactor. It cancels every
 * invariant zero. With the all-pass form it solves the discrete-time LQ problem with no weight on the
 * input: Sugimoto, Liu and Inoue (1995), section 4.
 */
export function interactorFeedback<T>(
  system: SystemLike<T>,
  options: InteractorFeedbackOptions<T> = {},
  context: Context = {},
): InteractorFeedbackResult<T> {
  const known = [...POLE_OPTIONS, 'form', 'zeros', 'L', 'method'];
  requireNoMisspeltOptions('interactorFeedback', options, known);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const taken = takeSystem(system, options);
  const { field, time } = taken;
  const plant = plantOf(taken.system, context);
  const { arithmetic } = plant;
  const pole = poleOf(field, { ...options, time });
  const given = options.L ? toPolynomialMatrix(field, options.L, context) : undefined;
  const triangular = triangularInteractor(plant.series, context);
  const found = interactorFor(plant, triangular, given, options, context);
  const [L, K] = [given ?? round(arithmetic, found.L), round(arithmetic, found.K)];
  const degree = sum(indicesOf(triangular.L));
  const inverse =
    options.form === 'all-pass'
      ? invertAllPass(L.convert(arithmetic.work, arithmetic.chosen), degree, context)
      : invert(found.L, degree, context);
  const closedLoop = round(arithmetic, inverse.matrix);
  const visible = roundPolynomial(arithmetic, inverse.poles);

  const model = plant.model();
  const cancelled = cancelledZeros(model, time, context);
  const count = (): number => model.A.rows - visible.degree - cancelled.length;
  const { F, M } = interactorizingGains(model, { L, K }, { pole, count }, context);
  const loop = withStateFeedback(model, F, M, context);
  const report = reportHiddenModes({ dynamics: loop.A, visible, cancelled, pole, time }, context);
  requireAccurateLoop({ loop, closedLoop, visible, ...report }, context);
  const cost = options.form === 'all-pass' && { P: outputEnergy(loop, L.degree, context) };
  const warnings = taken.withHiddenModes(report.warnings, context);
  return taken.inTime({ closedLoop, ...report, warnings, L, K, F, M, ...cost, ...model });
}

function interactorFor<T>(
  { arithmetic, series }: Plant<T>,
  triangular: Interactor<Work>,
  given: PolynomialMatrix<T> | undefined,
  { form, zeros }: InteractorForm<T>,
  context: Context,
): Interactor<Work> {
  const choice = takeForm(arithmetic.field, { form, zeros }, context);
  if (!given) return interactorInForm(series, triangular, arithmetic, choice, context);
  if (form || choice.zeros) {
    throw new PolymatError('bad-input', 'Give either an interactor L, or its form or zeros.');
  }

  requireShape('L', given, { rows: series.rows, columns: series.rows });
  const L = measure(arithmetic, given);
  const limit = polynomialPartOfProduct(L, series, context);
  const advice = 'The command interactor gives one that is.';
  if (limit.degree > 0) {
    throw new PolymatError(
      'not-proper',
      `L is no interactor of the plant: L*G is improper. ${advice}`,
    );
  }
  const K = limit.coefficient(0);
  if (constantRank(K, context) < K.rows) {
    const message = `L is no interactor of the plant: the limit of L*G lacks rank ${K.rows}. ${advice}`;
    throw new PolymatError('singular', message);
  }
  return { L, K };
}

/** Σ Oₖᴴ·Oₖ for Oₖ = C·Aᵏ. The outputs of the loop are zero after `steps` steps. */
function outputEnergy<T>({ A, C }: Model<T>, steps: number, context: Context): Matrix<T> {
  let energy = Matrix.zeros(A.field, A.rows, A.rows);
  for (let [k, O] = [0, C]; k < steps; [k, O] = [k + 1, O.mul(A, context)]) {
    energy = energy.add(O.conjugateTranspose().mul(O, context));
  }
  return energy;
}

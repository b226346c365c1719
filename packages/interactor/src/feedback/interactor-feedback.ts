import {
  constantRank,
  determinant,
  exactValues,
  inFieldOfData,
  Matrix,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  requireShape,
  sum,
  takeSystem,
  toPolynomialMatrix,
  type Context,
  type Field,
  type Model,
  type Polynomial,
  type PolynomialMatrix,
  type PolynomialMatrixLike,
  type RationalMatrix,
  type System,
  type SystemLike,
  type Time,
} from '@polymat/poly-core';
import { plantInteractor, type Exact, type Plant } from '../plant/plant.js';
import { checkLimit } from '../plant/identities.js';
import { modelOf } from '../plant/expansions.js';
import { coefficientOfProduct } from '../infinity/series.js';
import { POLE_OPTIONS, poleOf, scalarFor, type PoleOptions } from '../plant/wanted-roots.js';
import {
  interactorInForm,
  takeForm,
  type InteractorForm,
  type SettledForm,
} from '../interactors/interactor.js';
import { invert, invertAllPass, type Inverse } from '../interactors/inverse.js';
import { indicesOf, type Interactor } from '../infinity/structure.js';
import { interactorizingGains } from './gains.js';
import { reportHiddenModes, type HiddenModes } from './hidden-modes.js';
import { requireAccurateLoop } from './loop-identities.js';
import { cancelledZeros } from './plant-zeros.js';
import { countsOf, refereedLoop, type Decided } from './refereed-loop.js';
import { withRoundedLoop, type RoundedLoop } from './rounded-loop.js';
import { withStateFeedback } from './state-feedback.js';

/** The options of `interactorFeedback`. `pole` takes the modes that a wide plant leaves free. */
export interface InteractorFeedbackOptions<T> extends InteractorForm<T>, PoleOptions<T> {
  /** An interactor of your own, in place of `form` and `zeros`. */
  readonly L?: PolynomialMatrixLike<T>;
  readonly method?: 'auto';
}

/** The result of `interactorFeedback`. `A`, `B`, `C` and `D` are the model whose states F reads. */
export interface InteractorFeedbackResult<T> extends Model<T>, HiddenModes<T>, RoundedLoop {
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
 * input: Sugimoto, Liu and Inoue (1995), section 4. `loop` judges F rounded to doubles.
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
  const pole = poleOf(field, { ...options, time });
  const L = options.L ? toPolynomialMatrix(field, options.L, context) : undefined;
  const choice = takeForm(field, { form: options.form, zeros: options.zeros }, context);
  if (L && (options.form || choice.zeros)) {
    throw new PolymatError('bad-input', 'Give either an interactor L, or its form or zeros.');
  }

  const wish = { field, L, choice, pole, time };
  const result = refereedLoop(
    taken.system,
    (given, plant, inner) => designLoop(given, plant, wish, inner),
    { pivots: choice.form === 'all-pass' },
    context,
  );
  const loop = withStateFeedback(result, result.F, result.M, context);
  const visible = askedPoles(result, context);
  requireAccurateLoop({ ...result, loop, visible }, context);
  const judged = withRoundedLoop(result, visible, time, context);
  return taken.inTime({ ...judged, warnings: taken.withHiddenModes(judged.warnings, context) });
}

/** The options, in the field of the request. */
interface Wish<T> {
  readonly field: Field<T>;
  readonly L?: PolynomialMatrix<T>;
  readonly choice: SettledForm<T>;
  readonly pole: T;
  readonly time: Time;
}

/** The monic det L, without the terms that rounding leaves above its degree. */
export function askedPoles<T>(
  { A, L, hiddenPolynomial }: InteractorFeedbackResult<T>,
  context: Context,
): Polynomial<T> {
  const degree = A.rows - hiddenPolynomial.degree;
  const poles = determinant(exactValues(L), context)
    .truncate(degree + 1)
    .monic();
  return inFieldOfData(poles, L.field, L);
}

function designLoop<T>(
  system: System<T>,
  plant: Plant<T>,
  wish: Wish<T>,
  context: Context,
): Decided<InteractorFeedbackResult<T>> {
  const { time, choice } = wish;
  const triangular = plantInteractor(plant, context);
  const found = wish.L
    ? ownInteractor(plant, exactValues(wish.L), context)
    : interactorInForm({ ...plant, field: wish.field }, triangular, choice, context);
  const degree = sum(indicesOf(triangular.L));
  const inverse = (choice.form === 'all-pass' ? invertAllPass : invert)(found.L, degree, context);
  const { L, K } = plant.round(found) as Interactor<T>;
  const { matrix: closedLoop, poles: visible } = plant.round(inverse) as Inverse<T>;

  const model = modelOf(system, context);
  const pole = scalarFor(plant, wish.field, wish.pole);
  const cancelled = cancelledZeros(model, time, context);
  const count = (): number => model.A.rows - degree - cancelled.length;
  const { F, M, moved } = interactorizingGains(model, { L, K }, { pole, count }, context);
  const loop = withStateFeedback(model, F, M, context);
  const { report, stableCount } = reportHiddenModes(
    { dynamics: loop.A, visible, cancelled, pole, time },
    context,
  );
  const cost = choice.form === 'all-pass' && { P: outputEnergy(loop, L.degree, context) };
  return {
    result: { closedLoop, ...report, L, K, F, M, ...cost, ...model },
    decisions: {
      ...countsOf(model.A.rows, model.A.rows - degree - moved),
      'the number of stable hidden modes': stableCount,
    },
  };
}

/** A given interactor with its limit. In `R` and `C`, L·G need be proper only within the tolerance. */
function ownInteractor<T>(
  plant: Plant<T>,
  L: PolynomialMatrix<Exact>,
  context: Context,
): Interactor<Exact> {
  const { series } = plant;
  requireShape('L', L, { rows: series.rows, columns: series.rows });
  const K = coefficientOfProduct(L, series, 0, context);
  const advice = 'The command interactor gives one that is.';
  if (!checkLimit<Exact>('L*G is proper', plant, { L, K }, context, context).holds) {
    const message = `L is no interactor of the plant: L*G is improper. ${advice}`;
    throw new PolymatError('not-proper', message);
  }
  if (constantRank(plant.round(K), context) < K.rows) {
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

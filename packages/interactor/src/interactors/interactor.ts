import {
  describeShape,
  Matrix,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  tabulate,
  takeSystem,
  type Context,
  type Field,
  type Point,
  type PointsLike,
  type PolynomialMatrix,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { plantInteractor, plantOf, resultFor, type Exact, type Plant } from '../plant/plant.js';
import { coefficientOfProduct, type Series } from '../infinity/series.js';
import { exactPoints, toZeros, type Zeros } from '../plant/wanted-roots.js';
import { allPassInteractor, requireInnerProduct } from './all-pass.js';
import { allPassByPseudoinverse, triangularFromAllPass } from './pseudoinverse.js';
import { allPassByRiccati } from './riccati.js';
import {
  identityInteractor,
  indicesOf,
  infiniteZeroOrders,
  type Interactor,
} from '../infinity/structure.js';
import { assignByFactorization, assignZeros } from './zeros.js';

/** Which of the interactors of a plant is meant. */
export interface InteractorForm<T> {
  /** `triangular` by default. */
  readonly form?: 'triangular' | 'all-pass';
  /** The roots of det L: a list of `degree` of them, or one for all. They are 0 by default. */
  readonly zeros?: PointsLike<T> | Point<T> | T;
}

/** The same, with the zeros as points of the field. */
export interface SettledForm<T> extends InteractorForm<T> {
  readonly zeros?: Zeros<T>;
}

/** The options of `interactor`. */
export interface InteractorOptions<T> extends InteractorForm<T> {
  /** `left`, the default, for K = lim L·G, and `right` for K = lim G·L. */
  readonly side?: 'left' | 'right';
  readonly method?: 'auto' | 'structure' | 'pseudoinverse' | 'riccati' | 'factorization';
}

/** The result of `interactor`. For the side `right`, the integers are those of Gᵀ. */
export interface InteractorResult<T> {
  readonly L: PolynomialMatrix<T>;
  /** The limit at infinity, of full rank. */
  readonly K: Matrix<T>;
  /** The degree of det L. */
  readonly degree: number;
  /** The column degrees of L, which all interactors of the plant share. */
  readonly essentialOrders: number[];
  /** One for each output, ascending, 0 included. */
  readonly infiniteZeroOrders: number[];
  /** The degrees of the diagonal of the triangular form. */
  readonly indices: number[];
  /** In `R` and `C`, the doubts about the structure at infinity, if there are any. */
  readonly warnings?: Warning[];
}

type Method = NonNullable<InteractorOptions<unknown>['method']>;
type Choice<T> = SettledForm<T> & { readonly method?: Method };
type Goal = 'the triangular form' | 'the all-pass form' | 'chosen zeros';

const GOALS: Record<Method, readonly Goal[]> = {
  auto: ['the triangular form', 'the all-pass form', 'chosen zeros'],
  structure: ['the triangular form'],
  pseudoinverse: ['the triangular form', 'the all-pass form'],
  riccati: ['the all-pass form'],
  factorization: ['chosen zeros'],
};

/**
 * A polynomial matrix L for which K = lim L·G is finite and of full row rank: the relative degree of
 * a plant with several outputs. The triangular form is H·diag(s^fᵢ), with ones on the diagonal of H
 * and multiples of s below it. The all-pass form has a constant L·L~, and K in echelon form.
 * Refuses an improper plant with `not-proper`, and one of deficient rank with `singular`.
 */
export function interactor<T>(
  system: SystemLike<T>,
  options: InteractorOptions<T> = {},
  context: Context = {},
): InteractorResult<T> {
  requireNoMisspeltOptions('interactor', options, ['form', 'zeros', 'side', 'method']);
  const { side = 'left' } = options;
  requireChoice('side', side, ['left', 'right']);
  const taken = takeSystem(system);
  const choice = takeForm(taken.field, options, context);
  const plant = plantOf(taken.system, { side, pivots: choice.form === 'all-pass' }, context);
  const G = plant.series;
  const triangular = plantInteractor(plant, context, side === 'left' ? 'output' : 'input');
  const { L, K } = interactorInForm(plant, triangular, choice, context);
  const indices = indicesOf(triangular.L);
  const design = {
    L: side === 'left' ? L : L.transpose(),
    K: side === 'left' ? K : K.transpose(),
    degree: sum(indices),
    essentialOrders: triangular.L.columnDegrees(),
    infiniteZeroOrders: infiniteZeroOrders(G, triangular, context),
    indices,
  };
  return taken.inTime(resultFor(plant, design) as InteractorResult<T>);
}

/** The interactor that is asked for. Refuses options that do not go together, or with the field. */
export function takeForm<T>(
  field: Field<T>,
  { form = 'triangular', zeros: given, method = 'auto' }: InteractorOptions<T>,
  context: Context,
): Choice<T> {
  const zeros = given === undefined || given === null ? undefined : toZeros(field, given, context);
  requireChoice('form', form, ['triangular', 'all-pass']);
  requireChoice('method', method, Object.keys(GOALS));
  if (zeros && form === 'all-pass') {
    const message = 'The all-pass form has its zeros at the origin. Leave out zeros, or the form.';
    throw new PolymatError('bad-input', message);
  }
  const goal: Goal = zeros ? 'chosen zeros' : `the ${form} form`;
  if (!GOALS[method].includes(goal)) {
    const message = `The method ${method} gives ${GOALS[method].join(' and ')}, but the request is for ${goal}.`;
    throw new PolymatError('bad-input', message);
  }
  if (form === 'all-pass') requireInnerProduct(field, 'The all-pass form');
  if (method === 'pseudoinverse') requireInnerProduct(field, 'The method pseudoinverse');
  return { form, zeros, method };
}

/** The interactor that the options ask for, once the triangular one has shown that there is one. */
export function interactorInForm<T>(
  { field, series: G }: Plant<T>,
  triangular: Interactor<Exact>,
  { form, zeros, method = 'auto' }: Choice<T>,
  context: Context,
): Interactor<Exact> {
  if (zeros) {
    const points = exactPoints(field, listOfZeros(zeros, sum(indicesOf(triangular.L))));
    const assign = method === 'factorization' ? assignByFactorization : assignZeros;
    return { L: assign(triangular.L, points, context), K: triangular.K };
  }
  if (method === 'pseudoinverse') return byPseudoinverse(G, form, context);
  if (form !== 'all-pass') return triangular;
  if (method !== 'riccati') return allPassInteractor(G, context);
  const { L, K } = identityInteractor(triangular, context);
  return { L: allPassByRiccati(L, context), K };
}

function listOfZeros<T>(zeros: Zeros<T>, degree: number): readonly Point<T>[] {
  if ('re' in zeros) return tabulate(degree, () => zeros);
  if (zeros.length === degree) return zeros;
  const message = `The interactor has degree ${degree}, so zeros needs that many values, or one bare value for all, not a list of ${zeros.length}.`;
  throw new PolymatError('bad-input', message);
}

function byPseudoinverse<T>(
  G: Series<T>,
  form: InteractorForm<T>['form'],
  context: Context,
): Interactor<T> {
  if (G.rows !== G.columns) {
    const message = `The method pseudoinverse needs a square plant, not one of ${describeShape(G)}. Use the method auto.`;
    throw new PolymatError('assumption', message);
  }
  const allPass = allPassByPseudoinverse(G, context);
  if (form === 'all-pass') return { L: allPass, K: Matrix.identity(G.field, G.rows) };
  const L = triangularFromAllPass(allPass, context);
  return { L, K: coefficientOfProduct(L, G, 0, context) };
}

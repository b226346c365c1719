import {
  characteristicPolynomial,
  completeModel,
  controllablePart,
  degreeDecisions,
  isStateSpace,
  kalmanDecomposition,
  observablePart,
  PolymatError,
  requireChoice,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  withReferee,
  type Context,
  type Decisions,
  type KalmanDecomposition,
  type Model,
  type Polynomial,
  type System,
  type SystemLike,
  type TakenSystem,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { areHiddenModesStable, HIDDEN_STABILITY, hiddenModeWarnings } from './hidden-modes.js';

/** The options of `minimality`. */
export interface MinimalityOptions extends TimeOptions {
  readonly method?: 'auto';
}

/** The result of `minimality`. */
export interface MinimalityResult<T> {
  readonly controllable: boolean;
  readonly observable: boolean;
  readonly minimal: boolean;
  /** The McMillan degree. */
  readonly degree: number;
  /** One for each input, ascending. They add up to the dimension of the controllable subspace. */
  readonly controllabilityIndices: number[];
  /** The same for the transposes of `A` and `C`. */
  readonly observabilityIndices: number[];
  /** The characteristic polynomial of `A` modulo the controllable subspace. */
  readonly uncontrollablePolynomial: Polynomial<T>;
  /** That of `A` on the unobservable subspace. A mode can be in both polynomials. */
  readonly unobservablePolynomial: Polynomial<T>;
  readonly warnings: readonly Warning[];
}

/**
 * Whether a state-space model without `E` is minimal, and which modes it hides. Any other form of
 * system is `bad-input`. MinimalityTest of Adukov and Fadeeva (2014), §1.2.
 */
export function minimality<T>(
  given: SystemLike<T>,
  options: MinimalityOptions = {},
  context: Context = {},
): MinimalityResult<T> {
  requireNoMisspeltOptions('minimality', options, ['time', 'sampleTime', 'method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const taken = takeSystem(given, options);
  const model = requireStandardModel(taken.system);
  const {
    areHiddenStable,
    warnings = [],
    ...result
  } = withReferee<Model<T>, Findings<T>>(
    taken.field,
    model,
    {
      exact: (form, inner) => findings(form, decomposeExactly(form, inner), taken, inner),
      floating: (form, inner) => findings(form, kalmanDecomposition(form, inner), taken, inner),
      decisions: (found) => ({
        ...minimalityDecisions(found),
        [HIDDEN_STABILITY]: found.areHiddenStable,
      }),
    },
    context,
  );
  return { ...result, warnings: hiddenModeWarnings(taken, areHiddenStable, warnings, context) };
}

interface Findings<T> extends Omit<MinimalityResult<T>, 'warnings'> {
  readonly areHiddenStable?: boolean;
  readonly warnings?: readonly Warning[];
}

type Parts<T> = Omit<KalmanDecomposition<T>, 'uncontrollableUnobservable'>;

function findings<T>(
  model: Model<T>,
  parts: Parts<T>,
  taken: TakenSystem<T>,
  context: Context,
): Findings<T> {
  const { uncontrollable, unobservable } = parts;
  return {
    controllable: uncontrollable.rows === 0,
    observable: unobservable.rows === 0,
    minimal: uncontrollable.rows + unobservable.rows === 0,
    degree: parts.minimal.A.rows,
    controllabilityIndices: parts.controllabilityIndices,
    observabilityIndices: parts.observabilityIndices,
    uncontrollablePolynomial: characteristicPolynomial(uncontrollable, context),
    unobservablePolynomial: characteristicPolynomial(unobservable, context),
    areHiddenStable: areHiddenModesStable(model, [uncontrollable, unobservable], taken, context),
  };
}

/** The orders come before the indices, which depend on them. */
export function minimalityDecisions<T>(result: Omit<MinimalityResult<T>, 'warnings'>): Decisions {
  const { degree, controllabilityIndices, observabilityIndices } = result;
  return {
    'the order': degree,
    'the dimension of the controllable subspace': sum(controllabilityIndices),
    'the number of observable states': sum(observabilityIndices),
    ...degreeDecisions('controllability indices', controllabilityIndices),
    ...degreeDecisions('observability indices', observabilityIndices),
  };
}

export function requireStandardModel<T>(system: System<T>): Model<T> {
  if (isStateSpace(system) && !system.E) return completeModel(system);
  const message =
    'minimality needs a state-space model A, B, C without E. For any other form, realize gives ' +
    'the least order.';
  throw new PolymatError('bad-input', message);
}

function decomposeExactly<T>(model: Model<T>, context: Context): Parts<T> {
  const controllable = controllablePart(model, context);
  const observable = observablePart(model, context);
  const minimal =
    controllable.hidden.rows === 0 ? observable : observablePart(controllable.model, context);
  return {
    minimal: minimal.model,
    uncontrollable: controllable.hidden,
    unobservable: observable.hidden,
    controllabilityIndices: controllable.indices,
    observabilityIndices: observable.indices,
  };
}

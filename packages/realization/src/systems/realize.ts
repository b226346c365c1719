import {
  isStateSpace,
  minimalPart,
  minimalReduction,
  requireChoice,
  requireNoMisspeltOptions,
  splitSystem,
  takeSystem,
  transferOf,
  withReferee,
  type Context,
  type Matrix,
  type Model,
  type System,
  type SystemLike,
  type TakenSystem,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import type { ElementaryDivisor } from '../jacobson/blocks.js';
import { inJacobsonForm, requireJacobsonField } from '../jacobson/jacobson.js';
import { realizeBySmithMcMillan } from '../jacobson/smith-mcmillan.js';
import { inControllerForm, inObserverForm } from './canonical-forms.js';
import { descriptorModel } from './descriptor.js';
import { effortOfHankel, realizeFromMarkov } from './from-markov.js';
import { areHiddenModesStable, HIDDEN_STABILITY, hiddenModeWarnings } from './hidden-modes.js';
import { requireProper } from './markov.js';

export const FORMS = ['controller', 'observer', 'jacobson'] as const;
const METHODS = ['auto', 'kalman', 'ho-kalman', 'essential', 'smith-mcmillan'] as const;
const OPTIONS = ['form', 'descriptor', 'method', 'time', 'sampleTime'];

type Form = (typeof FORMS)[number];
type Method = (typeof METHODS)[number];

/** The options of `realize`. */
export interface RealizeOptions extends TimeOptions {
  /** The basis of the states. By default it is any, or that which the method yields. */
  readonly form?: 'controller' | 'observer' | 'jacobson';
  /** Whether to return `E`, and so to accept an improper system; false by default. */
  readonly descriptor?: boolean;
  readonly method?: 'auto' | 'kalman' | 'ho-kalman' | 'essential' | 'smith-mcmillan';
}

/** The result of `realize`. */
export interface RealizeResult<T> extends Model<T> {
  /** With `descriptor`. It is the identity for a proper system. */
  readonly E?: Matrix<T>;
  /** The number of states. */
  readonly order: number;
  /** In the Jacobson form, those of the blocks of `A`, in their order. */
  readonly elementaryDivisors?: ElementaryDivisor<T>[];
  readonly warnings: readonly Warning[];
}

type FormedModel<T> = Model<T> & Pick<RealizeResult<T>, 'elementaryDivisors'>;

/**
 * A state-space model of least order for a system in any form. With `auto` or `kalman` and no
 * `form`, a minimal model without `E` comes back unchanged.
 */
export function realize<T>(
  given: SystemLike<T>,
  options: RealizeOptions = {},
  context: Context = {},
): RealizeResult<T> {
  requireNoMisspeltOptions('realize', options, OPTIONS);
  const { form, descriptor = false, method = 'auto' } = options;
  requireChoice('method', method, METHODS);
  if (form !== undefined) requireChoice('form', form, FORMS);
  const taken = takeSystem(given, options);
  const { system, field } = taken;
  if (form === 'jacobson') requireJacobsonField(field, 'The Jacobson form');
  if (method === 'smith-mcmillan') requireJacobsonField(field, `The method ${method}`);

  const find = (source: System<T>, inner: Context): Findings<T> =>
    findModel(source, { form, descriptor, method }, taken, inner);
  const isByHankel = method === 'ho-kalman' || method === 'essential';
  const {
    areHiddenStable,
    warnings = [],
    ...model
  } = withReferee<System<T>, Findings<T>>(
    field,
    system,
    {
      exact: find,
      floating: find,
      modular: (image, inner) => findModel(image, { descriptor, method: 'auto' }, taken, inner),
      decisions: (found) => ({
        'the order': found.order,
        [HIDDEN_STABILITY]: found.areHiddenStable,
      }),
      // Where any basis will do, an orthogonal one is better conditioned than an echelon form.
      prefer: form || isByHankel ? 'as-typed' : 'floating',
      effort: isByHankel && isStateSpace(system) ? effortOfHankel(system.A.rows) : 1,
    },
    context,
  );
  return taken.asForm({
    ...model,
    warnings: hiddenModeWarnings(taken, areHiddenStable, warnings, context),
  });
}

interface Findings<T> extends Omit<RealizeResult<T>, 'warnings'> {
  readonly areHiddenStable?: boolean;
  readonly warnings?: readonly Warning[];
}

function findModel<T>(
  system: System<T>,
  { form, descriptor, method }: { form?: Form; descriptor: boolean; method: Method },
  taken: TakenSystem<T>,
  context: Context,
): Findings<T> {
  const { proper, improper } = splitSystem(system, context);
  if (!descriptor) requireProper(improper, 'Set descriptor for a model with E.', context);
  if (form) requireProper(improper, `Only a proper system has the ${form} form.`, context);

  // Only a given model has hidden modes of its own. In any other they are of our making.
  const reduction =
    isStateSpace(system) && !system.E ? minimalReduction(proper, context) : undefined;
  const areHiddenStable = areHiddenModesStable(proper, reduction?.hidden ?? [], taken, context);

  const minimal =
    method === 'auto' || method === 'kalman'
      ? (reduction?.minimal ?? leastPart(proper, context))
      : method === 'smith-mcmillan'
        ? realizeBySmithMcMillan(transferOf(system, context), context)
        : realizeFromMarkov(proper, method, context);
  const model = inForm(minimal, form, method, context);

  if (!descriptor) return { ...model, order: model.A.rows, areHiddenStable };
  const { elementaryDivisors } = model;
  return {
    ...descriptorModel({ proper: model, improper }, context),
    ...(elementaryDivisors && improper.isZero() && { elementaryDivisors }),
    areHiddenStable,
  };
}

/** A staircase in doubles clears its rounding errors, which may uncouple further states. */
function leastPart<T>(model: Model<T>, context: Context): Model<T> {
  const part = minimalPart(model, context);
  const isSettled = model.A.field.exact || context.tolerance !== undefined || part === model;
  return isSettled ? part : minimalPart(part, context);
}

function inForm<T>(
  model: FormedModel<T>,
  form: Form | undefined,
  method: Method,
  context: Context,
): FormedModel<T> {
  switch (form ?? (method === 'essential' ? 'controller' : undefined)) {
    case 'controller':
      // In `R` and `C`, going back to the given unit of time has scaled the ones of `essential`.
      return method === 'essential' && model.A.field.exact
        ? model
        : inControllerForm(model, context);
    case 'observer':
      return inObserverForm(model, context);
    case 'jacobson':
      return model.elementaryDivisors ? model : inJacobsonForm(model, context);
    case undefined:
      return model;
  }
}

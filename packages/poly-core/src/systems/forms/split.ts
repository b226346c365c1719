import { determinant } from '../../algebra/cramer/determinant.js';
import { withReferee, type Methods } from '../../algebra/fields/methods.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { companionSplit } from '../../algebra/state-space/companion-model.js';
import { minimalPart, minimalReduction } from '../../algebra/state-space/kalman.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import {
  splitFraction,
  splitMatrix,
  splitModel,
  type SplitSystem,
} from '../../algebra/state-space/split.js';
import { sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import {
  describeSystem,
  heldSystem,
  isMatrix,
  isStateSpace,
  mapForm,
  type System,
  type SystemLike,
} from './system.js';
import { inTimebase, statedTimebase } from './timebase.js';
import { asFormOf } from './traits.js';
import { transferOf } from './transfer.js';

/**
 * Any system as a state-space model and a polynomial. The model need not be minimal. One that is
 * given, with an invertible `E` or none, keeps its states.
 */
export function splitSystem<T>(system: SystemLike<T>, context: Context = {}): SplitSystem<T> {
  const { field } = describeSystem(system);
  const form = mapForm(heldSystem(system), (M) => M);
  const needsNoDecision = field.exact || (isStateSpace(form) && (form.E?.isIdentity() ?? true));
  const { proper, improper } = needsNoDecision
    ? splitForm(form, context)
    : withReferee(field, form, splitMethods(form), context);
  return inTimebase({ proper, improper }, statedTimebase(system));
}

/** A split, with the finite modes of its pencil or denominator, of which it may have cut some. */
interface CountedSplit<T> extends SplitSystem<T> {
  readonly modes: number;
}

/**
 * Typed coefficients go into companion blocks as they are. A pencil is better split by orthogonal
 * steps, which keep its coordinates well conditioned.
 */
function splitMethods<T>(form: System<T>): Methods<System<T>, CountedSplit<T>> {
  return {
    exact: splitAsTyped,
    floating(system, context) {
      const split = splitForm(system, context);
      return { ...split, modes: split.proper.A.rows };
    },
    decisions: ({ modes, improper }) => ({
      'the number of finite modes': modes,
      'the number of terms in the polynomial part': sum(
        improper.entries.map(({ degree }) => Math.max(degree, 0)),
      ),
    }),
    prefer: isMatrix(form) || (!isStateSpace(form) && 'G' in form) ? 'as-typed' : 'floating',
  };
}

function splitAsTyped<T>(system: System<T>, context: Context): CountedSplit<T> {
  const pencil = pencilOf(system);
  if (pencil) return { ...splitForm(system, context), modes: determinant(pencil, context).degree };
  const split = companionSplit(transferOf(system, context), context);
  return { ...split, modes: split.proper.A.rows };
}

/** sE − A, or the denominator of a fraction. */
function pencilOf<T>(system: System<T>): PolynomialMatrix<T> | undefined {
  if (isStateSpace(system)) return PolynomialMatrix.pencil(system.A, system.E);
  if (isMatrix(system) || 'G' in system) return undefined;
  return 'Nr' in system ? system.Dr : system.Dl;
}

function splitForm<T>(system: System<T>, context: Context): SplitSystem<T> {
  if (isStateSpace(system)) return splitModel(completeModel(system), context);
  if (isMatrix(system) || 'G' in system) return splitMatrix(transferOf(system, context), context);
  return splitFraction(system, context);
}

/**
 * A minimal model of a system. Refuses an improper one with `not-proper`. In `R` and `C` the doubts
 * about its order go to `context.onWarning`.
 */
export function minimalModel<T>(system: SystemLike<T>, context: Context = {}): Model<T> {
  const { field } = describeSystem(system);
  const form = mapForm(heldSystem(system), (M) => M);
  const { minimal } =
    isStateSpace(form) && !form.E
      ? minimalReduction(completeModel(form), context)
      : withReferee<System<T>, { minimal: Model<T> }>(
          field,
          form,
          {
            exact: minimalOfForm,
            floating: minimalOfForm,
            decisions: (result) => ({ 'the order': result.minimal.A.rows }),
            prefer: 'floating',
          },
          context,
        );
  return asFormOf(system, inTimebase(minimal, statedTimebase(system)));
}

function minimalOfForm<T>(system: System<T>, context: Context): { minimal: Model<T> } {
  const { proper, improper } = splitForm(system, context);
  if (!improper.isZero()) {
    const growth = `${context.variable ?? 's'}^${improper.degree}`;
    throw new PolymatError('not-proper', `The system must be proper, but it grows like ${growth}.`);
  }
  return { minimal: minimalPart(proper, context) };
}

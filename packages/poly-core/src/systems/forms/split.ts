import { withReferee } from '../../algebra/fields/methods.js';
import { minimalPart, minimalReduction } from '../../algebra/state-space/kalman.js';
import { completeModel, type Model } from '../../algebra/state-space/model.js';
import {
  splitFraction,
  splitMatrix,
  splitModel,
  type SplitSystem,
} from '../../algebra/state-space/split.js';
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
  describeSystem(system);
  return inTimebase(splitForm(heldSystem(system), context), statedTimebase(system));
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

import {
  inTimebase,
  isStateSpace,
  minimalModel,
  roots,
  valuesOfRoots,
  withReferee,
  type Complex,
  type Context,
  type Decisions,
  type Field,
  type Model,
  type System,
  type Warning,
} from '@polymat/poly-core';
import { exactModelOfOrder, survivingRounding } from '../models/in-doubles.js';
import { pointsOnBoundary, symmetricFactor } from '../stability/boundary.js';
import { excessOf, MOST_PROVED_STATES, type Modes } from '../stability/modes.js';
import {
  modesOf,
  ofExactModel,
  provableModel,
  type ProvableModel,
} from '../stability/provable-model.js';

/** A model whose modes that are not stable are all poles of the system. */
export interface VisibleModel {
  readonly provable: ProvableModel;
  readonly modes: Modes;
  readonly stable: boolean;
  /** The poles on the stability boundary. */
  readonly marginal: readonly Complex[];
  readonly warnings: Warning[];
}

/** Stable modes that are hidden change no norm, so a model that is proved stable is not reduced. */
export function visibleModel<T>(
  system: System<T>,
  field: Field<T>,
  context: Context,
): VisibleModel {
  const whole = provableModel(system, context);
  const allModes = modesOf(whole, context);
  if (allModes.certificate() === 'stable')
    return { provable: whole, modes: allModes, stable: true, marginal: [], warnings: [] };

  const isMinimal = field.exact && !isStateSpace(system);
  const provable = isMinimal ? whole : minimalPartOf(system, whole, context);
  const modes = provable === whole ? allModes : modesOf(provable, context);
  const { marginal, warnings = [] } = marginalPoles(system, field, modes, context);
  if (marginal.length > 0) return { provable, modes, stable: false, marginal, warnings };
  return { provable, modes, marginal, ...modes.verdict() };
}

function minimalPartOf<T>(
  system: System<T>,
  whole: ProvableModel,
  context: Context,
): ProvableModel {
  const reduced = whole.exact
    ? minimalModel<unknown>(system, context)
    : minimalModel(whole.model, { ...context, referee: false });
  const minimal = inTimebase<Model<unknown>>(reduced, whole.model.A.timebase);
  const order = minimal.A.rows;
  if (order === whole.model.A.rows) return whole;
  if (minimal.A.field.exact) return ofExactModel(minimal, context);
  const isCheap = whole.exact && whole.model.A.rows <= MOST_PROVED_STATES;
  const exact = isCheap ? exactModelOfOrder(system, order, context) : undefined;
  if (exact) return ofExactModel(exact, context);
  return {
    ...survivingRounding(minimal, () => undefined, context),
    feedthrough: whole.feedthrough,
  };
}

/** An exact root is rounded with an error below this share of its modulus. */
const ROOT_ERROR = 1e-14;

/**
 * The poles on the boundary. The referee is given the system only to learn whether its numbers have
 * been rounded: then a pole within rounding error of the boundary counts as on it.
 */
function marginalPoles<T>(
  system: System<T>,
  field: Field<T>,
  modes: Modes,
  context: Context,
): { marginal: Complex[]; warnings?: Warning[] } {
  if (modes.certificate()) return { marginal: [] };
  const { time, order } = modes;
  const floating = (_: unknown, inner: Context): { marginal: Complex[] } => ({
    marginal: pointsOnBoundary(modes.eigenvalues(), time, inner),
  });
  const p = modes.polynomial();
  if (!p) return floating(system, context);
  const exact = (_: unknown, inner: Context): { marginal: Complex[] } => {
    const mirrored = roots(symmetricFactor(p, time, inner), { time }, inner).roots;
    const reach = time === 'discrete' ? ROOT_ERROR : 0;
    const marginal = mirrored.filter((root) => Math.abs(excessOf(root, time)) <= reach);
    return { marginal: valuesOfRoots(marginal) };
  };
  const decisions = ({ marginal }: { marginal: Complex[] }): Decisions => ({
    'the number of poles off the boundary': order - marginal.length,
  });
  return withReferee(field, system, { exact, floating, decisions }, context);
}

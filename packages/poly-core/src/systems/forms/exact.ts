import { exactData } from '../../algebra/matrices/exact-data.js';
import { describeSystem, heldSystem, mapForm, type System, type SystemLike } from './system.js';
import { asFormOf } from './traits.js';

/**
 * A system in `R` or `C` over `Q` or `Q(i)`: the exact data that it was made from, or else the
 * shortest decimals of its doubles. A system in an exact field stays as it is.
 */
export function exactSystem<T>(system: SystemLike<T>): System<unknown> {
  describeSystem(system);
  return asFormOf(system, mapForm<unknown>(heldSystem(system), exactData));
}

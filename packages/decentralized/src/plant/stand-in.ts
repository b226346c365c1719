import {
  characteristicPolynomial,
  exactSystem,
  fromDecimal,
  lft,
  Polynomial,
  RationalFunction,
  RationalMatrix,
  system,
  takeSystem,
  type Context,
  type LinearSystem,
  type System,
} from '@polymat/poly-core';
import { modelOf } from './model.js';

/** A rational plant over an exact field, in which local loops fix the same modes as in one with delays. */
export interface StandIn {
  readonly system: System<unknown>;
  /** The modes of the plant itself. The other ones are those of the lags. */
  readonly modes: Polynomial<unknown>;
}

/** Ten digits of π/2. Unlike a round number, it puts no root of a lag on one that a user has typed. */
const LEAD = 1.570796327;

/**
 * Each delay becomes the lag (1 + a·s)/(1 + (a + τ)·s). That agrees with it at rest to first order, and
 * like it has no unstable zero, which could cancel a pole, as that of a Padé fraction may.
 */
export function standInFor<T>(plant: LinearSystem<T>, context: Context): StandIn {
  const inner = exactSystem(plant.inner);
  const { field } = takeSystem(inner);
  const lags = plant.innerDelays.map((delay) => {
    const a = field.mul(fromDecimal(field, LEAD), fromDecimal(field, Math.abs(delay)));
    const rates = [a, field.add(a, fromDecimal(field, delay))];
    const [above, below] = rates.map((rate) => new Polynomial(field, [field.one, rate]));
    return RationalFunction.of(above, below);
  });
  const closed = lft(system(inner, {}, context), RationalMatrix.diagonal(field, lags), {}, context);
  return {
    system: takeSystem(closed).system,
    modes: characteristicPolynomial(modelOf(inner, context).A, context),
  };
}

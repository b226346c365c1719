import { checkBuiltDesign } from '@polymat/loops';
import {
  check,
  checkAtRandomPoint,
  checkSameSystem,
  checkWithinBound,
  exactValues,
  isFloatField,
  minimalModel,
  Polynomial,
  type Check,
  type Context,
  type Model,
  type Probe,
  type Settings,
  type System,
} from '@polymat/poly-core';
import { closedLoopPolynomial } from '../feedback/loop.js';
import type { PlaceOptions, PlaceResult } from '../design/place.js';
import { minimalPlant } from '../design/plant.js';
import { loopError } from '../design/rounding.js';
import { givenPolynomial } from '../design/wanted.js';

interface Placement extends PlaceOptions<unknown> {
  readonly system: System<unknown>;
}

export function checkPlacement(
  { system, ...wanted }: Placement,
  result: PlaceResult<unknown>,
  { field, time, context }: Omit<Settings, 'method'>,
): Check[] {
  const { K, controller, order, needed, polynomial } = result;
  const plant = field.exact ? minimalModel(system, context) : minimalPlant(system, context).plant;
  // A tolerance has no say once the plant is settled.
  const rounding = { ...context, tolerance: undefined };
  const asked = givenPolynomial(field, wanted, time, context) ?? Polynomial.monomial(field, needed);
  const isOfOrder = K.entries.every(({ denominator }) => denominator.degree <= order);
  return [
    checkLoop(plant, controller, polynomial, rounding),
    checkSameSystem('K is the transfer matrix of the controller', controller, K, rounding),
    check('polynomial is the wanted one', polynomial.equals(asked)),
    check(
      'order counts the states of the controller',
      order === controller.A.rows && isOfOrder && needed <= polynomial.degree,
    ),
    ...checkBuiltDesign(system, result, { time }, context),
  ];
}

function checkLoop<T>(
  plant: Model<T>,
  controller: Model<T>,
  wanted: Polynomial<T>,
  context: Context,
): Check {
  const name = 'the closed loop has this polynomial';
  const { field } = wanted;
  if (isFloatField(field)) {
    // An exact design keeps its exact data, and what rounding does to it is a warning of its own.
    const typed = exactValues({ plant, controller, wanted });
    const isExact = checkLoop(typed.plant, typed.controller, typed.wanted, context).holds;
    if (isExact) return { ...check(name, true), residual: 0 };
    const { error, sensitivity } = loopError(plant, controller, wanted, context);
    return checkWithinBound(name, error, sensitivity, context);
  }
  const holds = (at: Probe<T>): boolean | undefined => {
    const [G, K] = [plant, controller].map(({ A, B, C, D }) => ({
      A: at.matrix(A),
      B: at.matrix(B),
      C: at.matrix(C),
      D: at.matrix(D),
    }));
    return closedLoopPolynomial(G, K, context)?.equals(wanted.map(at.field, (a) => at.constant(a)));
  };
  return checkAtRandomPoint(name, field, holds, context);
}

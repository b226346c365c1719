import {
  check,
  checkAtRandomPoint,
  checkResidual,
  checkSameSystem,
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
import { closedLoopPolynomial, placementError } from '../design/loop.js';
import { givenPolynomial, type PlaceOptions, type PlaceResult } from '../design/place.js';

interface Placement extends PlaceOptions<unknown> {
  readonly system: System<unknown>;
}

export function checkPlacement(
  { system, ...wanted }: Placement,
  { K, controller, order, needed, polynomial }: PlaceResult<unknown>,
  { field, time, context }: Omit<Settings, 'method'>,
): Check[] {
  const plant = minimalModel(system, context);
  const asked = givenPolynomial(field, wanted, time, context) ?? Polynomial.monomial(field, needed);
  return [
    checkLoop(plant, controller, polynomial, context),
    checkSameSystem('K is the transfer matrix of the controller', controller, K, context),
    check('polynomial is the wanted one', polynomial.equals(asked)),
    check(
      'order counts the states of the controller',
      order === controller.A.rows && needed <= polynomial.degree,
    ),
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
    const found = closedLoopPolynomial(plant, controller, context);
    return checkResidual(name, placementError(field, found, wanted), context);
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

import {
  check,
  checkAtRandomPoint,
  checkResidual,
  checkSameSystem,
  defineCommand,
  input,
  isFloatField,
  minimalModel,
  type Check,
  type Context,
  type Model,
  Polynomial,
  type Probe,
} from '@polymat/poly-core';
import { closedLoopPolynomial, placementError } from '../design/loop.js';
import { givenPolynomial, place } from '../design/place.js';

export const placeCommand = defineCommand({
  name: 'place',
  summary: 'Pole placement by dynamic output feedback',
  inputs: {
    system: input.system('a proper plant'),
    poles: input.optional(input.points('the closed-loop poles, such as [-1, -2+i, -2-i]')),
    polynomial: input.optional(input.polynomial('the closed-loop polynomial, in place of poles')),
    deadbeat: input.optional(input.flag('puts all poles at 0, in discrete time')),
  },
  example: { G: '(s - 1)/(s*(s - 2))', poles: '[-1+i, -1-i, -3]' },
  run: ({ system, ...wanted }, { time, context }) => place(system, { ...wanted, time }, context),
  verify(
    { system, ...wanted },
    { K, controller, order, needed, polynomial },
    { field, time, context },
  ) {
    const plant = minimalModel(system, context);
    const asked = givenPolynomial(field, wanted, time) ?? Polynomial.monomial(field, needed);
    return [
      checkLoop(plant, controller, polynomial, context),
      checkSameSystem('K is the transfer matrix of the controller', controller, K, context),
      check('polynomial is the wanted one', polynomial.equals(asked)),
      check(
        'order counts the states of the controller',
        order === controller.A.rows && needed <= polynomial.degree,
      ),
    ];
  },
});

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

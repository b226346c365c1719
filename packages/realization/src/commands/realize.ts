import {
  check,
  checkCount,
  checkSameSystem,
  defineCommand,
  input,
  takeSystem,
  type Check,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';
import { checkIrreducible, checkJacobsonForm, isControllerForm } from '../checks/models.js';
import { FORMS, realize } from '../systems/realize.js';

export const realizeCommand = defineCommand({
  name: 'realize',
  summary: 'A state-space model of least order',
  inputs: {
    system: input.system(),
    form: input.optional(input.choice(FORMS, 'the basis of the states; any by default')),
    descriptor: input.optional(input.flag('return E too, and accept an improper system')),
  },
  methods: {
    kalman: 'cuts the uncontrollable and the unobservable part, by a staircase in R and C',
    'ho-kalman': 'factors a block Hankel matrix of Markov parameters',
    essential: 'essential polynomials, then a right fraction; Adukov 2013',
    'smith-mcmillan': 'partial fractions and p-adic expansions; Ito, Schmale and Wimmer 2001',
  },
  example: { G: '[z/(z+1)^2, 1/z^2; 1/(z+1), 1/(z+2)]' },
  run: ({ system, form, descriptor }, { method, time, context }) =>
    realize(system, { form, descriptor, method, time }, context),
  verify({ system, form }, result, { field, context }) {
    const { A, B, C, order, elementaryDivisors } = result;
    const checks = [
      check('order is the size of A', order === A.rows),
      checkSameSystem('the model equals the system', result, system, context),
    ];
    if (field.exact) checks.push(checkIrreducible(result, context));
    else checks.push(checkLeastOrderOf(result, system, context));
    if (elementaryDivisors) checks.push(checkJacobsonForm('A', A, elementaryDivisors));
    if (form === 'controller') checks.push(check('controller form', isControllerForm(A, B)));
    if (form === 'observer')
      checks.push(check('observer form', isControllerForm(A.transpose(), C.transpose())));
    return checks;
  },
});

/**
 * Modulo a prime, neither the system nor the model has a smaller one. The second count finds a spare
 * state where rounded data leave room for it below the first.
 */
function checkLeastOrderOf<T>(model: Model<T>, system: System<T>, context: Context): Check {
  const name = 'the order is the least, modulo a prime';
  const orderOf = (image: System<T>, inner: Context): number =>
    realize(image, { descriptor: true }, inner).order;
  const { A, B, C, D, E } = model;
  const holds = [takeSystem(system).system, { A, B, C, D, E }].every(
    (source) => checkCount(name, A.rows, source, orderOf, context).holds,
  );
  return check(name, holds);
}

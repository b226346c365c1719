import {
  check,
  checkProduct,
  checkSameSystem,
  defineCommand,
  input,
  Matrix,
  type Check,
  type Context,
} from '@polymat/poly-core';
import { checkInteractor } from '../checks/interactor.js';
import { checkLoop } from '../checks/loop.js';
import {
  askedPoles,
  interactorFeedback,
  type InteractorFeedbackResult,
} from '../feedback/interactor-feedback.js';
import { checkRoundedLoop } from '../feedback/rounded-loop.js';
import { withStateFeedback } from '../feedback/state-feedback.js';
import { plantOf } from '../plant/plant.js';
import { formInput, plantInput, poleInput, zerosInput } from './inputs.js';

export const interactorFeedbackCommand = defineCommand({
  name: 'interactor-feedback',
  summary: 'The state feedback that makes the closed loop the inverse of an interactor',
  inputs: {
    system: plantInput(),
    form: formInput(),
    zeros: zerosInput(),
    L: input.optional(
      input.polynomialMatrix('an interactor of your own, in place of form and zeros'),
    ),
    pole: poleInput('where the free modes of a wide plant go'),
  },
  example: { G: '[1/(z+1), 1/(z+2); 1/(z+3), 1/(z+4)]', form: 'all-pass' },
  run: ({ system, ...options }, { time, context }) =>
    interactorFeedback(system, { ...options, time }, context),
  verify({ system, L: given, ...wanted }, result, { field, time, context }) {
    const plant = plantOf(system, { pivots: wanted.form === 'all-pass' }, context);
    const { A, B, C, D, L, F, M, closedLoop } = result;
    const visible = askedPoles(result, context);
    return [
      ...checkInteractor(plant, result, given ? undefined : wanted, context),
      ...(given ? [check('L is the given one', L.equals(given))] : []),
      checkSameSystem('A, B, C, D realize the plant', system, { A, B, C, D }, context),
      checkProduct('L*closedLoop = I', [L, closedLoop], Matrix.identity(field, L.rows), context),
      ...checkLoop(
        { ...result, loop: withStateFeedback(result, F, M, context), visible },
        time,
        context,
      ),
      ...checkRoundedLoop(result, time, context),
      ...(result.P ? [checkCost(result, result.P, context)] : []),
    ];
  },
});

/**
 * With u = −F·x, P solves the Lyapunov equation of the cost, and no change of u lowers that cost.
 * Together these are the Riccati equation with no weight on the input.
 */
function checkCost<T>(
  { A, B, C, D, F }: InteractorFeedbackResult<T>,
  P: Matrix<T>,
  context: Context,
): Check {
  const { field } = A;
  const step = A.beside(B).above(C.beside(D));
  const policy = Matrix.identity(field, A.rows).above(F.neg());
  const weight = P.directSum(Matrix.identity(field, C.rows));
  const wanted = P.above(Matrix.zeros(field, B.columns, A.rows));
  const factors = [step.conjugateTranspose(), weight, step, policy];
  return checkProduct('P solves the singular Riccati equation', factors, wanted, context);
}

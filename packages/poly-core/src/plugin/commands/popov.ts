import { popov } from '../../algebra/forms/popov.js';
import { isPopov, popovPivots } from '../../algebra/forms/predicates.js';
import { towardsRows } from '../../algebra/forms/sides.js';
import { check } from '../checks/check.js';
import { defineCommand } from '../contract/contract.js';
import { input } from '../requests/inputs.js';
import { checkPivots, checkTransform, sideInput } from './row-forms.js';

export const popovCommand = defineCommand({
  name: 'popov',
  summary: 'The Popov form: the canonical reduced form, with its unimodular transform',
  inputs: {
    A: input.polynomialMatrix('a polynomial matrix of any shape'),
    side: sideInput('P'),
    shift: input.optional(
      input.integers('added to the degrees in each column (side column: row); zeros by default'),
    ),
  },
  example: { A: '[s^2 + 1, s^3; s, s^2 + 2]' },
  run: ({ A, side, shift }, { context }) => popov(A, { side, shift }, context),
  verify({ A, side = 'row', shift }, result, { context }) {
    const { P, U } = result;
    return [
      ...checkTransform('P', { A, U, form: P }, side, context),
      check('P is in Popov form', isPopov(P, { side, shift })),
      checkPivots(popovPivots(towardsRows(side)(P), shift), result),
    ];
  },
});

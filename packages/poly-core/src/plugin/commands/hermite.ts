import { hermite } from '../../algebra/forms/hermite.js';
import { hermitePivots, isHermite } from '../../algebra/forms/predicates.js';
import { towardsRows } from '../../algebra/forms/sides.js';
import { check } from '../checks/check.js';
import { defineCommand } from '../contract/contract.js';
import { input } from '../requests/inputs.js';
import { checkPivots, checkTransform, sideInput } from './row-forms.js';

export const hermiteCommand = defineCommand({
  name: 'hermite',
  summary: 'The Hermite form: the canonical triangular form, with its unimodular transform',
  inputs: { A: input.polynomialMatrix('a polynomial matrix of any shape'), side: sideInput('H') },
  example: { A: '[s^2, s + 1; s, 2; 0, s^2 - s]' },
  run: ({ A, side }, { context }) => hermite(A, { side }, context),
  verify({ A, side = 'row' }, result, { context }) {
    const { H, U } = result;
    return [
      ...checkTransform('H', { A, U, form: H }, side, context),
      check('H is in Hermite form', isHermite(H, { side })),
      checkPivots(hermitePivots(towardsRows(side)(H)), result),
    ];
  },
});

import { rank } from '../../algebra/forms/rank.js';
import { checkRank } from '../checks/determinant.js';
import { defineCommand } from '../contract/contract.js';
import { input } from '../requests/inputs.js';

export const rankCommand = defineCommand({
  name: 'rank',
  summary: 'The normal rank of a polynomial or rational matrix',
  inputs: { A: input.rationalMatrix('a matrix of any shape') },
  example: { A: '[s, s^2, 1; 1, s, 1/s]' },
  run: ({ A }, { context }) => rank(A, {}, context),
  verify: ({ A }, result, { context }) => [checkRank('rank = rank A', A, result.rank, context)],
});

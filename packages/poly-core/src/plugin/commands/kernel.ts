import { isColumnReduced } from '../../algebra/forms/predicates.js';
import { PRODUCT_SIDES, towardsRight } from '../../algebra/forms/sides.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { kernel } from '../../algebra/null-spaces/kernel.js';
import { ascending, sameNumbers } from '../../base/arrays/sequences.js';
import { check } from '../checks/check.js';
import { checkRank } from '../checks/determinant.js';
import { checkIrreducible } from '../checks/irreducible.js';
import { checkProduct } from '../checks/product.js';
import { defineCommand } from '../contract/contract.js';
import { input } from '../requests/inputs.js';

export const kernelCommand = defineCommand({
  name: 'kernel',
  summary: 'A minimal polynomial basis of the null space',
  inputs: {
    A: input.rationalMatrix('a polynomial or rational matrix of any shape'),
    side: input.optional(
      input.choice(PRODUCT_SIDES, 'right (the default) for A*N = 0, or left for N*A = 0'),
    ),
  },
  methods: {
    convolution: 'null spaces of growing convolution matrices (Basilio and Moreira 2004)',
    elimination:
      'the part of a unimodular transform that annihilates A (Al-Hamadi 1988); exact fields',
  },
  example: {
    A: [
      ['-54.32*s', '-47*s + 2', '-(s^2 + s - 2)', '0'],
      ['-48.5*s - 1.94', '-42*s', '0', '-(s^2 + s - 2)'],
    ],
  },
  run: ({ A, side }, { method, context }) => kernel(A, { side, method }, context),
  verify({ A, side = 'right' }, { N, indices, rank }, { field, context }) {
    const basis = towardsRight(side)(N);
    const degrees = basis.columnDegrees();
    return [
      side === 'right'
        ? checkProduct('A*N = 0', [A, N], Matrix.zeros(field, A.rows, N.columns), context)
        : checkProduct('N*A = 0', [N, A], Matrix.zeros(field, N.rows, A.columns), context),
      checkRank('rank = rank A', A, rank, context),
      check('N has one vector for each dimension', basis.columns === basis.rows - rank),
      check(
        'N is reduced, with the degrees in indices',
        isColumnReduced(basis, context) &&
          sameNumbers(degrees, indices) &&
          sameNumbers(degrees, ascending(degrees)),
      ),
      ...(field.exact ? [checkIrreducible('N has full rank everywhere', basis, context)] : []),
    ];
  },
});

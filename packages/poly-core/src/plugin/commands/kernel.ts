import { PRODUCT_SIDES, towardsRight, type ProductSide } from '../../algebra/forms/sides.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { kernel, type KernelResult } from '../../algebra/null-spaces/kernel.js';
import { ascending, sameNumbers, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { check } from '../checks/check.js';
import { checkCount } from '../checks/counts.js';
import { checkRank } from '../checks/determinant.js';
import { checkIrreducible } from '../checks/irreducible.js';
import { checkProduct } from '../checks/product.js';
import { defineCommand, type Check } from '../contract/contract.js';
import { input } from '../requests/inputs.js';
import { hasFullLeadingRank } from './row-forms.js';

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
        hasFullLeadingRank(basis.transpose(), context) &&
          sameNumbers(degrees, indices) &&
          sameNumbers(degrees, ascending(degrees)),
      ),
      field.exact
        ? checkIrreducible('N has full rank everywhere', basis, context)
        : checkLeastDegrees(A, side, { rank, indices }, context),
    ];
  },
});

/** Once the rank is that of the data as typed, a higher sum of the degrees hides a common factor. */
function checkLeastDegrees<T>(
  A: AnyMatrix<T>,
  side: ProductSide,
  { rank, indices }: Omit<KernelResult<T>, 'N'>,
  context: Context,
): Check {
  const total = sum(indices);
  const totalOf = (image: AnyMatrix<T>, inner: Context): number => {
    const exact = kernel(image, { side }, inner);
    return exact.rank > rank ? Infinity : sum(exact.indices);
  };
  return checkCount('N has the least degrees', total, A, totalOf, context);
}

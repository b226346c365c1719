import { towardsRows } from '../../algebra/forms/sides.js';
import { reduce } from '../../algebra/reduction/reduce.js';
import { ascending, sameNumbers } from '../../base/arrays/sequences.js';
import { check } from '../checks/check.js';
import { defineCommand } from '../contract/contract.js';
import { input } from '../requests/inputs.js';
import { checkTransform, hasFullLeadingRank, sideInput } from './row-forms.js';

export const reduceCommand = defineCommand({
  name: 'reduce',
  summary: 'A row reduced or column reduced form, with its unimodular transform',
  inputs: { A: input.polynomialMatrix('a polynomial matrix of any shape'), side: sideInput('R') },
  methods: {
    elementary: 'cancels one leading term at a time (Al-Hamadi 1988); exact fields',
    'null-space': 'null vectors of the leading coefficients (Basilio 2002, algorithm 2)',
  },
  example: {
    A: [
      ['s^3 + s^2 + 5*s + 3', '-s^2 - 3*s + 1', '2*s^4 + s^3 + 2*s + 1'],
      ['-3', '-2', 's^2 + 5*s + 1'],
      ['s^3 + 5*s + 4', '-s^2', '2*s^4 + s^3 + 3*s^2 + 4*s + 5'],
    ],
    side: 'column',
  },
  run: ({ A, side }, { method, context }) => reduce(A, { side, method }, context),
  verify({ A, side = 'row' }, { R, U, degrees, rank }, { context }) {
    const rows = towardsRows(side)(R);
    const found = rows.rowDegrees().filter((degree) => degree >= 0);
    return [
      ...checkTransform('R', { A, U, form: R }, side, context),
      check(`R is ${side} reduced`, hasFullLeadingRank(rows.sliceRows(0, found.length), context)),
      check(
        'degrees and rank are those of R',
        rank === found.length &&
          sameNumbers(found, degrees) &&
          sameNumbers(found, ascending(found)),
      ),
    ];
  },
});

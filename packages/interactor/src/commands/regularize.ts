import {
  check,
  checkDeterminant,
  defineCommand,
  determinant,
  exactValues,
  input,
  isColumnReduced,
  isHermite,
  isRowReduced,
  range,
  type Check,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { checkAllPass, checkLimit, isEchelon } from '../plant/identities.js';
import { checkReduction } from '../regularizing/check-reduction.js';
import { atInfinity, regularize } from '../regularizing/regularize.js';

export const regularizeCommand = defineCommand({
  name: 'regularize',
  summary: 'Makes the leading coefficient of a polynomial matrix regular, and reduces the matrix',
  inputs: {
    A: input.polynomialMatrix('a polynomial matrix with independent columns'),
    form: input.optional(
      input.choice(['reduced', 'triangular'], 'the form of R; reduced by default'),
    ),
  },
  methods: {
    pseudoinverse:
      'the pseudoinverse of a Toeplitz matrix, then a left annihilator (Kase and Mutoh)',
  },
  example: { A: '[s^2 + 1, s^2 + s; s, s + 2]' },
  run: ({ A, form }, { method, context }) => regularize(A, { form, method }, context),
  verify({ A, form }, { L, K, U, R, zeroPolynomial }, { field, context }) {
    const plant = atInfinity(A, context);
    const regular = { L: L.transpose(), K: K.transpose() };
    return [
      checkLimit('A*L = K*s^n + lower terms', plant, regular, context),
      check('K is in echelon form', isEchelon(regular.K, context)),
      field.characteristic === 0n
        ? checkAllPass('L is all-pass', regular.L, context)
        : check('det L is a monomial', determinant(L, context).monic().reverse().isOne()),
      ...checkReduction(A, { U, R }, context),
      checkForm(exactValues(R), form, context),
      checkDeterminant('zeroPolynomial is det R', R, zeroPolynomial, context),
    ];
  },
});

function checkForm<T>(R: PolynomialMatrix<T>, form: string | undefined, context: Context): Check {
  if (form !== 'triangular') {
    return check(
      'R is row and column reduced',
      isRowReduced(R, context) && isColumnReduced(R, context),
    );
  }
  const backwards = range(R.rows).reverse();
  return check('R is in lower Hermite form', isHermite(R.select(backwards, backwards)));
}

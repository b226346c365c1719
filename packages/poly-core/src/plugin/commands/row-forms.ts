import { isRowReduced } from '../../algebra/forms/predicates.js';
import { FORM_SIDES, type FormSide } from '../../algebra/forms/sides.js';
import type { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import { sameNumbers } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { check } from '../checks/check.js';
import { checkRank, checkUnimodular } from '../checks/determinant.js';
import { checkProduct } from '../checks/product.js';
import type { Check } from '../contract/contract.js';
import type { InputType } from '../../text/inputs/input-type.js';
import { input } from '../requests/inputs.js';

/** The `side` of the form that is called `name`. */
export function sideInput(name: string): InputType<FormSide | undefined> {
  const summary = `row (the default) for ${name} = U*A, or column for ${name} = A*U`;
  return input.optional(input.choice(FORM_SIDES, summary));
}

/** Checks that a unimodular U takes A to the form that is called `name`. */
export function checkTransform<T>(
  name: string,
  { A, U, form }: Record<'A' | 'U' | 'form', PolynomialMatrix<T>>,
  side: FormSide,
  context: Context,
): Check[] {
  return [
    side === 'row'
      ? checkProduct(`U*A = ${name}`, [U, A], form, context)
      : checkProduct(`A*U = ${name}`, [A, U], form, context),
    checkUnimodular('U is unimodular', U, context),
  ];
}

/** Checks a result against the pivot of each row of its form: from 0, and −1 for a zero row. */
export function checkPivots(
  found: readonly number[],
  { pivots, rank }: { readonly pivots: readonly number[]; readonly rank: number },
): Check {
  const positions = found.filter((column) => column >= 0).map((column) => column + 1);
  return check(
    'pivots and rank are those of the form',
    rank === positions.length && sameNumbers(pivots, positions),
  );
}

/** Whether M is row reduced. In `R` and `C` neither a tolerance nor a unit has a say in that. */
export function hasFullLeadingRank<T>(M: PolynomialMatrix<T>, context: Context): boolean {
  if (M.field.exact) return isRowReduced(M, context);
  return checkRank('', M.leadingRowCoefficients(), M.rows, context).holds;
}

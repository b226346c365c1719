import {
  checkDecouplability,
  decouplability,
  type DecouplabilityResult,
} from '@polymat/interactor';
import {
  check,
  exactValues,
  hasExactData,
  isStateSpace,
  poll,
  PolymatError,
  withReferee,
  type Check,
  type Context,
  type Model,
  type Polynomial,
  type System,
} from '@polymat/poly-core';

/** What the row takes from the rest of an analysis. */
interface Known<T> {
  readonly proper: boolean;
  readonly rank: number;
  readonly realization: Model<T>;
  readonly zeroPolynomial: Polynomial<T> | null;
}

/** The `decoupling` row of an analysis, or the reason why it has none. */
export function decouplingRow<T>(
  system: System<T>,
  known: Known<T>,
  context: Context,
): DecouplabilityResult<T> | string {
  if (!known.proper) return 'Decoupling by state feedback needs a proper plant.';
  try {
    const exact = (form: System<T>, inner: Context): DecouplabilityResult<T> =>
      decouplability(form, { rank: known.rank }, inner);
    const form = cheapestForm(system, known);
    return isAsTyped(known)
      ? withReferee(known.realization.A.field, form, { exact }, context)
      : exact(form, context);
  } catch (error) {
    if (known.realization.A.field.exact || !(error instanceof PolymatError)) throw error;
    poll(context, 'decoupling', 0);
    return `Decoupling is left out. ${error.message}`;
  }
}

/**
 * With full row rank, a row that loses its first Markov parameter changes the zeros. So where the
 * referee has kept the zeros of the numbers as typed, the relative degrees are theirs too.
 */
function isAsTyped<T>({ zeroPolynomial, rank, realization }: Known<T>): boolean {
  return zeroPolynomial !== null && hasExactData(zeroPolynomial) && rank === realization.D.rows;
}

export function checkDecouplingRow<T>(
  system: System<T>,
  analysis: Known<T> & { readonly decoupling: DecouplabilityResult<T> | null },
  context: Context,
): Check[] {
  const { decoupling, rank } = analysis;
  if (!decoupling) return [];
  const form = cheapestForm(system, analysis);
  const checks = isAsTyped(analysis)
    ? checkDecouplability(exactValues(form), exactValues(decoupling), { rank }, context)
    : checkDecouplability(form, decoupling, { rank }, context);
  const verdict = check(
    'the verdict on decoupling',
    checks.every(({ holds }) => holds),
  );
  return [{ ...checks[0], ...verdict }];
}

/** The given numbers are short and keep their zeros. Only a descriptor model needs converting. */
function cheapestForm<T>(system: System<T>, { realization }: Known<T>): System<T> {
  return isStateSpace(system) && system.E && !system.E.isIdentity() ? realization : system;
}

import {
  checkDecouplability,
  decouplability,
  type DecouplabilityResult,
} from '@polymat/interactor';
import {
  check,
  isStateSpace,
  poll,
  PolymatError,
  type Check,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';

/** What the row takes from the rest of an analysis. */
interface Known<T> {
  readonly proper: boolean;
  readonly rank: number;
  readonly realization: Model<T>;
}

/** The `decoupling` row of an analysis, or the reason why it has none. */
export function decouplingRow<T>(
  system: System<T>,
  known: Known<T>,
  context: Context,
): DecouplabilityResult<T> | string {
  if (!known.proper) return 'Decoupling by state feedback needs a proper plant.';
  try {
    return decouplability(cheapestForm(system, known), { rank: known.rank }, context);
  } catch (error) {
    if (known.realization.A.field.exact || !(error instanceof PolymatError)) throw error;
    poll(context, 'decoupling', 0);
    return `Decoupling is left out. ${error.message}`;
  }
}

export function checkDecouplingRow<T>(
  system: System<T>,
  analysis: Known<T> & { readonly decoupling: DecouplabilityResult<T> | null },
  context: Context,
): Check[] {
  const { decoupling, rank } = analysis;
  if (!decoupling) return [];
  const checks = checkDecouplability(cheapestForm(system, analysis), decoupling, { rank }, context);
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

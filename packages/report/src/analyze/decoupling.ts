import {
  checkDecouplability,
  decouplability,
  type DecouplabilityResult,
} from '@polymat/interactor';
import { unlessRefused } from '@polymat/loops';
import {
  check,
  completeModel,
  exactValues,
  hasExactData,
  isStateSpace,
  poll,
  PolymatError,
  takeSystem,
  withReferee,
  type Check,
  type Context,
  type Model,
  type Polynomial,
  type Root,
  type System,
} from '@polymat/poly-core';
import { unstableCancelledZeros } from './cancelled-zeros.js';

/** The result of `decouplability`, and what decoupling costs in stability. */
export interface DecouplingRow<T> extends DecouplabilityResult<T> {
  /**
   * The unstable zeros that belong to no single output, which a decoupling state feedback must cancel.
   * Only for two or more independent outputs, in a field where stability has a meaning.
   */
  readonly unstableHiddenModes?: Root[];
}

/** What the row takes from the rest of an analysis. */
interface Known<T> {
  readonly proper: boolean;
  readonly rank: number;
  readonly realization: Model<T>;
  readonly zeroPolynomial: Polynomial<T> | null;
  readonly zeros: Root[] | null;
  readonly invariantZeroPolynomial?: Polynomial<T> | null;
  readonly invariantZeros?: Root[];
}

/** The `decoupling` row of an analysis, or the reason why it has none. */
export function decouplingRow<T>(
  system: System<T>,
  known: Known<T>,
  context: Context,
): DecouplingRow<T> | string {
  if (!known.proper) return 'Decoupling by state feedback needs a proper plant.';
  try {
    const exact = (form: System<T>, inner: Context): DecouplabilityResult<T> =>
      decouplability(form, { rank: known.rank }, inner);
    const form = cheapestForm(system, known);
    const row = isAsTyped(known)
      ? withReferee(known.realization.A.field, form, { exact }, context)
      : exact(form, context);
    const isCoupled = row.verdict !== 'impossible' && row.relativeDegrees.length > 1;
    const unstableHiddenModes = isCoupled && hiddenModesOf(system, known, context);
    return { ...row, ...(unstableHiddenModes && { unstableHiddenModes }) };
  } catch (error) {
    if (known.realization.A.field.exact || !(error instanceof PolymatError)) throw error;
    poll(context, 'decoupling', 0);
    return `Decoupling is left out. ${error.message}`;
  }
}

/** As in `decouple`, a model without E keeps all its states. */
function hiddenModesOf<T>(
  system: System<T>,
  known: Known<T>,
  context: Context,
): Root[] | undefined {
  const { realization } = known;
  const hasOwnStates = isStateSpace(system) && cheapestForm(system, known) === system;
  const [model, roots, polynomial] = hasOwnStates
    ? [completeModel(system), known.invariantZeros, known.invariantZeroPolynomial]
    : [realization, known.zeros, known.zeroPolynomial];
  if (!roots) return undefined;
  const { time } = takeSystem(realization);
  const quiet = { ...context, onRankDecision: undefined, onWarning: undefined };
  return unlessRefused('no-convergence', () =>
    unstableCancelledZeros(model, { roots, polynomial }, time, quiet),
  );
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
  analysis: Known<T> & { readonly decoupling: DecouplingRow<T> | null },
  context: Context,
): Check[] {
  const { decoupling, rank } = analysis;
  if (!decoupling) return [];
  const form = cheapestForm(system, analysis);
  const checks = isAsTyped(analysis)
    ? checkDecouplability(exactValues(form), exactValues(decoupling), { rank }, context)
    : checkDecouplability(form, decoupling, { rank }, context);
  const zeros = [...(analysis.invariantZeros ?? []), ...(analysis.zeros ?? [])];
  const areZeros = (decoupling.unstableHiddenModes ?? []).every((mode) =>
    zeros.some(({ re, im }) => re === mode.re && im === mode.im),
  );
  const verdict = check(
    'the verdict on decoupling',
    areZeros && checks.every(({ holds }) => holds),
  );
  return [{ ...checks[0], ...verdict }];
}

/** The given numbers are short and keep their zeros. Only a descriptor model needs converting. */
function cheapestForm<T>(system: System<T>, { realization }: Known<T>): System<T> {
  return isStateSpace(system) && system.E && !system.E.isIdentity() ? realization : system;
}

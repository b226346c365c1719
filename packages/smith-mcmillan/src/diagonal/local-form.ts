import {
  cramer,
  poll,
  Polynomial,
  polynomialGcd,
  squarefreeDecomposition,
  tabulate,
  type Context,
  type PolynomialMatrix,
} from '@polymat/poly-core';
import { commonFactor } from './gcd.js';
import { leadingBlocks, pivotCandidates, schurComplement } from './pivots.js';
import { remainders } from './remainders.js';

/** At each root of `factor`, the invariants of a matrix vanish to these orders, ascending. */
export interface LocalForm<T> {
  readonly factor: Polynomial<T>;
  readonly exponents: readonly number[];
}

export interface LocalProblem<T> {
  readonly M: PolynomialMatrix<T>;
  /** The normal rank of M. */
  readonly rank: number;
  /** Monic and squarefree. */
  readonly factor: Polynomial<T>;
  /** At least the sum of the exponents, at each root of `factor`. */
  readonly total: number;
  /** Whether `total` is that sum itself. */
  readonly isTight: boolean;
}

interface Stage<T> extends LocalProblem<T> {
  /** The last pivot. Its k-th power divides each minor of M of size k + 1 (Sylvester). */
  readonly divisor: Polynomial<T>;
}

/**
 * The Smith form of M at the roots of a polynomial, by fraction-free block elimination. A pivot
 * that is coprime to the polynomial is a unit there, so Euclid's algorithm never runs on entries.
 * Nothing is factored: the polynomial splits only where a pivot tells its roots apart.
 */
export function localForms<T>(problem: LocalProblem<T>, context: Context): LocalForm<T>[] {
  const { M, rank, factor, total } = problem;
  const evident = evidentForm(problem);
  if (evident) return [evident];
  if (total < rank && losesWholeTotal(problem, context)) {
    return [{ factor, exponents: tabulate(rank, (k) => (k < rank - total ? 0 : 1)) }];
  }
  // No exponent exceeds the total, so higher powers of the factor do not matter.
  const reduced = total * factor.degree <= M.degree ? remainders(M, factor.pow(total), context) : M;
  return removeContent({ ...problem, M: reduced, divisor: Polynomial.one(M.field) }, context);
}

/** The usual case: the rank drops by `total`, so no exponent exceeds 1. M mod factor shows it. */
function losesWholeTotal<T>(
  { M, rank, factor, total }: LocalProblem<T>,
  context: Context,
): boolean {
  const values = remainders(M, factor, context);
  for (const pivot of leadingBlocks(values, [rank - total], context)) {
    const solution = cramer(pivot.block, pivot.right, context);
    if (!solution || !polynomialGcd(factor, solution.determinant, context).isOne()) continue;
    return remainders(schurComplement(pivot, solution, context), factor, context).isZero();
  }
  return false;
}

function evidentForm<T>({
  rank,
  factor,
  total,
  isTight,
}: Omit<LocalProblem<T>, 'M'>): LocalForm<T> | undefined {
  const isAllInLast = total === 0 || rank === 0 || (isTight && (rank === 1 || total === 1));
  if (!isAllInLast) return undefined;
  return { factor, exponents: tabulate(rank, (k) => (k === rank - 1 ? total : 0)) };
}

/** Takes out the power of the factor that divides every entry: it is the first invariant. */
function removeContent<T>(stage: Stage<T>, context: Context): LocalForm<T>[] {
  const { M, rank, factor, total } = stage;
  const content = commonFactor(factor.pow(Math.floor(total / rank)), M.entries, context);
  let untouched = factor;
  const parts =
    factor.degree === 1 && content.degree > 0
      ? [{ factor, multiplicity: content.degree }]
      : squarefreeDecomposition(content, context);
  const forms = parts.flatMap((part) => {
    untouched = untouched.quotient(part.factor);
    const rest = { ...stage, factor: part.factor, total: total - rank * part.multiplicity };
    const divided = (): PolynomialMatrix<T> => {
      const power = part.factor.pow(part.multiplicity);
      return M.map((entry) => entry.quotient(power));
    };
    const evident = evidentForm(rest);
    return (evident ? [evident] : eliminate({ ...rest, M: divided() }, context)).map((form) => ({
      factor: form.factor,
      exponents: form.exponents.map((exponent) => exponent + part.multiplicity),
    }));
  });
  if (untouched.degree === 0) return forms;
  return [...forms, ...eliminate({ ...stage, factor: untouched }, context)];
}

/** Needs an M that vanishes at no root of the factor. Each pivot serves the roots that it lacks. */
function eliminate<T>(stage: Stage<T>, context: Context): LocalForm<T>[] {
  const { rank, total } = stage;
  if (rank === 1) return [{ factor: stage.factor, exponents: [0] }];
  const forms: LocalForm<T>[] = [];
  let open = stage.factor;
  for (const pivot of pivotCandidates(stage.M, rank, total, context)) {
    poll(context, 'pivots', stage.factor.degree - open.degree, stage.factor.degree);
    const solution = cramer(pivot.block, pivot.right, context);
    if (!solution) continue;
    const missed = polynomialGcd(open, solution.determinant, context);
    if (missed.degree === open.degree) continue;

    const size = pivot.block.rows;
    const excess = stage.divisor.pow(size - 1);
    const divisor = excess.mul(stage.divisor);
    const next: Stage<T> = {
      ...stage,
      M: schurComplement(pivot, solution, context).map((entry) => entry.quotient(divisor)),
      rank: rank - size,
      factor: open.quotient(missed),
      divisor: solution.determinant.quotient(excess),
    };
    const evident = evidentForm(next);
    for (const { factor, exponents } of evident ? [evident] : removeContent(next, context)) {
      forms.push({ factor, exponents: [...tabulate(size, () => 0), ...exponents] });
    }
    open = missed;
    if (open.degree === 0) break;
  }
  return forms;
}

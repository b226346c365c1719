import {
  maximum,
  range,
  sum,
  tabulate,
  type Decisions,
  type Polynomial,
  type SettledRoots,
  type SplitSystem,
} from '@polymat/poly-core';
import type { IntegerInvariants } from '../invariants/integer-invariants.js';
import { countRows, type PolesZerosResult, type Rows } from './result.js';

/** The results of `mcmillanDegree` and `polesZeros`, with most of the other two. */
export interface SystemInvariants<T> extends PolesZerosResult<T>, IntegerInvariants {
  readonly degree: number;
  readonly finiteDegree: number;
  /** As in `smithMcMillan`; in exact fields only. */
  readonly numerators?: Polynomial<T>[];
  readonly denominators?: Polynomial<T>[];
  /** The system with a minimal model. In an exact field, only where that came out on the way. */
  readonly minimal?: SplitSystem<T>;
}

/** The invariants as the referee sees them. */
export interface Findings<T> extends SystemInvariants<T> {
  /** From floating point: the verdicts on stability that it stands by. */
  readonly verdicts?: Decisions;
  /** The step that is in doubt, so that nothing which follows from it is decided. */
  readonly doubt?: 'all' | 'zeros';
}

const STABLE = 'the verdict on stability';
const MINIMUM_PHASE = 'the verdict on minimum phase';
const STABLE_HIDDEN = 'the verdict on the stability of the hidden modes';
/** A prime cannot tell the side of a root, but a root that it puts on the boundary is not marginal. */
const CLEAR = 'the claim that no root lies on the stability boundary';

export function degreesOf(
  finiteDegree: number,
  { infinitePoleOrders }: IntegerInvariants,
): { degree: number; finiteDegree: number } {
  return { degree: finiteDegree + sum(infinitePoleOrders), finiteDegree };
}

/** A verdict in doubt decides nothing. */
export function verdictDecisions({ poles, zeros, input, output }: Rows<SettledRoots>): Decisions {
  const lists = [poles, zeros, input, output].flatMap((list) => list ?? []);
  const verdictOf = (some: SettledRoots[]): boolean | undefined =>
    some.some(({ verdict }) => verdict === 'doubtful')
      ? undefined
      : some.every(({ stable }) => stable);
  return {
    [STABLE]: verdictOf([poles]),
    [MINIMUM_PHASE]: verdictOf([zeros]),
    [STABLE_HIDDEN]: verdictOf(lists.slice(2)),
    [CLEAR]: lists.every(({ verdict }) => verdict !== 'marginal'),
  };
}

/** In an order in which a loss of rank lowers the first one that it changes. */
export function decisionsOf<T>(findings: Findings<T>): Decisions {
  if (findings.doubt === 'all') return {};
  const { finiteDegree, degree, verdicts = exactVerdicts(findings) } = findings;
  const { input = 0, output = 0, inputOutput = 0 } = countRows(findings);
  const modes = finiteDegree + input + output - inputOutput;
  return {
    'the order': finiteDegree,
    'the number of finite modes': modes,
    'the number of controllable modes': modes - input,
    'the number of observable modes': modes - output,
    'the McMillan degree': degree,
    ...(!findings.doubt && { ...zeroDecisions(findings), ...verdicts }),
  };
}

/** The decisions of the deflation of the system matrix. */
function zeroDecisions<T>(findings: Findings<T>): Decisions {
  const { rank, leftIndices, rightIndices, infiniteZeroOrders, infinitePoleOrders } = findings;
  const { zeros, invariant } = countRows(findings);
  const orders = [...tabulate(rank - infiniteZeroOrders.length, () => 0), ...infiniteZeroOrders];
  const toeplitzRanks = range(1, maximum(orders, 0) + 2).map((k) => [
    `the rank of the Toeplitz matrix of the first ${k} Markov parameters`,
    sum(orders.map((order) => Math.max(k - order, 0))),
  ]);
  return {
    'the normal rank': rank,
    'the sum of the minimal indices': sum([...leftIndices, ...rightIndices]),
    'the number of zeros': zeros,
    ...Object.fromEntries([
      ...toeplitzRanks,
      ...leastSums('left minimal indices', leftIndices),
      ...leastSums('right minimal indices', rightIndices),
      ...leastSums('orders of the poles at infinity', infinitePoleOrders),
    ]),
    'the number of invariant zeros': invariant,
  };
}

/** A loss of rank spreads a list of indices, and so lowers the sums of its least members. */
function leastSums(name: string, ascending: readonly number[]): [string, number][] {
  return ascending.map((_, k) => [
    `the sum of the ${k + 1} least ${name}`,
    sum(ascending.slice(0, k + 1)),
  ]);
}

function exactVerdicts<T>({ stable, minimumPhase, warnings }: Findings<T>): Decisions {
  if (stable === undefined) return { [CLEAR]: true };
  return {
    [STABLE]: stable,
    [MINIMUM_PHASE]: minimumPhase,
    [STABLE_HIDDEN]: warnings.every(({ code }) => code !== 'unstable-cancellation'),
  };
}

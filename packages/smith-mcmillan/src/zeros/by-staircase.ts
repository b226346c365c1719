import {
  balanceModel,
  C,
  estimateEigenvalues,
  estimateZeros,
  frobeniusNorm,
  illConditioned,
  isComplexField,
  isStateSpace,
  isSurelyMinimal,
  kalmanDecomposition,
  linearizeSplit,
  maximum,
  mayMove,
  minimalPart,
  settleRoots,
  splitSystem,
  valuesOfRoots,
  type Context,
  type Estimate,
  type FloatField,
  type KalmanDecomposition,
  type Matrix,
  type Model,
  type SettledRoots,
  type SplitSystem,
  type System,
  type SystemZeros,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { infinitePoleOrders } from '../floating/infinite-poles.js';
import { polynomialInRange } from '../floating/values.js';
import type { IntegerInvariants } from '../invariants/integer-invariants.js';
import { degreesOf, verdictDecisions, type Findings } from './findings.js';
import { mapRows, nameRows, ROW_NAMES, type Rows } from './result.js';
import { cancellationWarning, improperWarning } from './warnings.js';

/** All that the orthogonal reductions tell. */
export interface Staircase<T> {
  readonly rank: number;
  readonly values: Rows<Estimate[]>;
  readonly integers: IntegerInvariants;
  readonly minimal: SplitSystem<T>;
  readonly hasDoubtfulZeros: boolean;
}

/** What is known about the proper part of a split system. */
export interface StaircaseOptions {
  /** Whether its states are the user's, so that its hidden modes are to be listed. */
  readonly hasStates: boolean;
  readonly isMinimal: boolean;
  /** Whether a reduction has given it, and has left its rounding errors in it. */
  readonly isComputed: boolean;
}

/** Removes the hidden modes, deflates the system matrix, and only then takes eigenvalues. */
export function reduceByStaircase<T>(
  { proper, improper }: SplitSystem<T>,
  { hasStates, isMinimal, isComputed }: StaircaseOptions,
  context: Context,
): Staircase<T> {
  const parts = hasStates && !isMinimal ? kalmanDecomposition(proper, context) : undefined;
  const model = parts?.minimal ?? (isMinimal ? proper : minimalPart(proper, context));
  const isWhole = model.A.rows === proper.A.rows;
  const sourceNorm = isWhole && !isComputed ? 0 : balancedNorm(proper, context);
  const modesOf = (A: Matrix<T>): Estimate[] => estimateEigenvalues(A, { sourceNorm }, context);
  const deflation = watchDoubts(context);
  const zerosOf = (finite: Model<T>): SystemZeros =>
    estimateZeros(linearizeSplit({ proper: finite, improper }, context), deflation.context);

  const { zeros, rank, infiniteZeroOrders, leftIndices, rightIndices } = zerosOf(model);
  const hiddenModes = (name: keyof KalmanDecomposition<T> & `un${string}`): Estimate[] =>
    parts ? modesOf(parts[name]) : [];
  const hidden = hasStates && {
    invariant: isWhole ? zeros : zerosOf(proper).zeros,
    input: hiddenModes('uncontrollable'),
    output: hiddenModes('unobservable'),
    inputOutput: hiddenModes('uncontrollableUnobservable'),
  };
  return {
    hasDoubtfulZeros: deflation.hasDoubt(),
    rank,
    values: { poles: modesOf(model.A), zeros, ...hidden },
    integers: {
      infinitePoleOrders: infinitePoleOrders(improper, context),
      infiniteZeroOrders,
      leftIndices,
      rightIndices,
    },
    minimal: { proper: model, improper },
  };
}

/** A context that hands on the first doubt of a step, and remembers that there was one. */
function watchDoubts(outer: Context): { context: Context; hasDoubt: () => boolean } {
  let count = 0;
  const onWarning = (warning: Warning): void => {
    if (count++ === 0) outer.onWarning?.(warning);
  };
  return { context: outer.onWarning ? { ...outer, onWarning } : outer, hasDoubt: () => count > 0 };
}

function balancedNorm<T>(model: Model<T>, context: Context): number {
  const balanced = balanceModel(model, context);
  return frobeniusNorm(balanced.model.A) * balanced.time;
}

/**
 * The invariants in `R` and `C`. The exact ones modulo a prime, where there are any, tell whether
 * typed data hide a mode at all, and which roots are multiple, zero or on the boundary.
 */
export function findByStaircase<T>(
  system: System<T>,
  time: Time,
  image: Findings<T> | undefined,
  context: Context,
): Findings<T> {
  const splitting = watchDoubts(context);
  const split = splitSystem(system, splitting.context);
  const hasStates = isStateSpace(system);
  const isRounded = mayMove(system, context);
  const options = {
    hasStates,
    isMinimal:
      image?.finiteDegree === split.proper.A.rows &&
      (!isRounded || isSurelyMinimal(split.proper, context)),
    isComputed: hasStates && system.E !== undefined && !system.E.isIdentity(),
  };
  const staircase = reduceByStaircase(split, options, context);
  const { rank, values, integers, minimal } = staircase;

  if (splitting.hasDoubt() && image && image.finiteDegree !== values.poles.length) {
    const doubt =
      `In double precision the order is ${values.poles.length} and the normal rank ${rank}, ` +
      `but ${image.finiteDegree} and ${image.rank} for the numbers as typed.`;
    context.onWarning?.(illConditioned(doubt));
  }

  const field = split.proper.A.field as FloatField<T>;
  const modes = [values.poles, values.input ?? [], values.output ?? []].flat();
  const radius = maximum(modes.map(C.abs), 0) || maximum(values.zeros.map(C.abs), 0);
  const shared = { time, radius, isReal: !isComplexField(field), mayMove: isRounded };
  const settled = new Map<Estimate[], SettledRoots>();
  const lists = mapRows(values, (estimates, kind) => {
    const { polynomial, singular } = ROW_NAMES[kind];
    const evidence = { ...shared, name: singular, image: image?.[polynomial] };
    // These two rows repeat the roots of the others, and have no verdict of their own.
    const isRepeated = kind === 'invariant' || kind === 'inputOutput';
    const inner = isRepeated
      ? { ...context, onWarning: undefined, onRankDecision: undefined }
      : context;
    const list = settled.get(estimates) ?? settleRoots(estimates, evidence, inner);
    settled.set(estimates, list);
    return list;
  });
  const rows = mapRows(lists, ({ roots }) => ({
    polynomial: polynomialInRange(field, valuesOfRoots(roots)),
    roots,
  }));
  const hidesInstability = [lists.input, lists.output].some((list) => list && !list.stable);
  return {
    ...degreesOf(values.poles.length, integers),
    rank,
    ...nameRows(rows),
    stable: lists.poles.stable,
    minimumPhase: lists.zeros.stable,
    warnings: [
      ...(hidesInstability ? [cancellationWarning(time)] : []),
      ...(integers.infinitePoleOrders.length > 0 ? [improperWarning()] : []),
    ],
    ...integers,
    minimal,
    verdicts: verdictDecisions(lists),
    doubt: splitting.hasDoubt() ? 'all' : staircase.hasDoubtfulZeros ? 'zeros' : undefined,
  };
}

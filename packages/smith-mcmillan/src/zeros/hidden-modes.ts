import {
  characteristicPolynomial,
  constantRank,
  controllablePart,
  observablePart,
  Polynomial,
  splitSystem,
  type Context,
  type Model,
  type SplitSystem,
  type StateSpace,
} from '@polymat/poly-core';
import { invariantZeros } from './invariant-zeros.js';
import { zerosOfPencils } from './pencils.js';
import type { StateRows } from './result.js';

/** What the transfer matrix tells. */
export interface VisiblePart<T> {
  readonly rank: number;
  readonly poles: Polynomial<T>;
  readonly zeros: Polynomial<T>;
}

export interface HiddenModes<T> {
  readonly polynomials: StateRows<Polynomial<T>>;
  /** The system with a minimal model, where that came out on the way. */
  readonly minimal?: SplitSystem<T>;
}

/** The invariant and decoupling zeros in an exact field; by Kalman's decomposition if E allows. */
export function hiddenModes<T>(
  system: StateSpace<T>,
  visible: VisiblePart<T>,
  context: Context,
): HiddenModes<T> {
  if (system.E && constantRank(system.E, context) < system.E.rows) {
    return { polynomials: zerosOfPencils(system, visible.poles, context) };
  }
  const split = splitSystem(system, context);
  const model = split.proper;
  if (visible.poles.degree === model.A.rows) {
    const one = Polynomial.one(model.A.field);
    const polynomials = { invariant: visible.zeros, input: one, output: one, inputOutput: one };
    return { polynomials, minimal: split };
  }

  const reached = controllablePart(model, context);
  const seen = observablePart(reached.model, context);
  const input = characteristicPolynomial(reached.hidden, context);
  const outputOnly = characteristicPolynomial(seen.hidden, context);
  const output = input.isOne()
    ? outputOnly
    : characteristicPolynomial(observablePart(model, context).hidden, context);
  const decoupling = { input, output, inputOutput: output.quotient(outputOnly) };
  const invariant =
    evidentInvariantZeros(model, visible, decoupling) ??
    invariantZeros(model, visible.rank, context);
  return { polynomials: { invariant, ...decoupling }, minimal: { ...split, proper: seen.model } };
}

/**
 * With full row rank every uncontrollable mode is an invariant zero, and with full column rank
 * every unobservable one. Where that covers all the hidden modes, nothing is left to decide.
 */
function evidentInvariantZeros<T>(
  { D }: Model<T>,
  { rank, zeros }: VisiblePart<T>,
  { input, output, inputOutput }: Omit<StateRows<Polynomial<T>>, 'invariant'>,
): Polynomial<T> | undefined {
  const [hasRowRank, hasColumnRank] = [rank === D.rows, rank === D.columns];
  const isEvident =
    (hasRowRank && hasColumnRank) ||
    (hasRowRank && output.equals(inputOutput)) ||
    (hasColumnRank && input.equals(inputOutput));
  return isEvident ? zeros.mul(input.mul(output.quotient(inputOutput))) : undefined;
}

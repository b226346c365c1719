import {
  characteristicPolynomial,
  completeModel,
  constantRank,
  controllablePart,
  observablePart,
  Polynomial,
  solveLinear,
  splitSystem,
  type Context,
  type Matrix,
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

/** The invariant and decoupling zeros in an exact field; by Kalman's decomposition. */
export function hiddenModes<T>(
  system: StateSpace<T>,
  visible: VisiblePart<T>,
  context: Context,
): HiddenModes<T> {
  if (system.E && constantRank(system.E, context) < system.E.rows) {
    return { polynomials: hiddenModesOfDescriptor(system, system.E, visible, context) };
  }
  const split = splitSystem(system, context);
  const model = split.proper;
  if (visible.poles.degree === model.A.rows) {
    const one = Polynomial.one(model.A.field);
    const polynomials = { invariant: visible.zeros, input: one, output: one, inputOutput: one };
    return { polynomials, minimal: split };
  }

  const { decoupling, minimal } = decouplingZeros(model, context);
  const invariant =
    evidentInvariantZeros(model, visible, decoupling) ??
    invariantZeros(model, visible.rank, context);
  return { polynomials: { invariant, ...decoupling }, minimal: { ...split, proper: minimal } };
}

type Decoupling<T> = Omit<StateRows<Polynomial<T>>, 'invariant'>;

function decouplingZeros<T>(
  model: Model<T>,
  context: Context,
): { decoupling: Decoupling<T>; minimal: Model<T> } {
  const reached = controllablePart(model, context);
  const seen = observablePart(reached.model, context);
  const input = characteristicPolynomial(reached.hidden, context);
  const outputOnly = characteristicPolynomial(seen.hidden, context);
  const output = input.isOne()
    ? outputOnly
    : characteristicPolynomial(observablePart(model, context).hidden, context);
  const decoupling = { input, output, inputOutput: output.quotient(outputOnly) };
  return { decoupling, minimal: seen.model };
}

/** A small field may have no point that is neither a mode nor a zero, so only these are tried. */
const SHIFTS = [0, 1, -1, 2, -2, 3];

/**
 * With (σE − A)·[M, B₀] = [E, B] and s = σ − 1/t, the model (M, B₀, C·M, D + C·B₀) has no `E`, and
 * the same structure at each t ≠ 0. The modes at infinity go to t = 0, and are left out.
 */
function hiddenModesOfDescriptor<T>(
  system: StateSpace<T>,
  E: Matrix<T>,
  visible: VisiblePart<T>,
  context: Context,
): StateRows<Polynomial<T>> {
  const { A, B, C, D } = completeModel(system);
  const { field, rows: order } = A;
  for (const shift of SHIFTS.map((k) => field.fromInteger(k))) {
    const pencil = E.scale(shift).sub(A);
    if (field.isZero(visible.zeros.evaluate(shift)) || constantRank(pencil, context) < order)
      continue;
    const solution = solveLinear(pencil, E.beside(B), context) as Matrix<T>;
    const [M, B0] = [solution.sliceColumns(0, order), solution.sliceColumns(order)];
    const model = { A: M, B: B0, C: C.mul(M, context), D: D.add(C.mul(B0, context)) };
    const inS = (p: Polynomial<T>): Polynomial<T> =>
      p.reverse().compose(Polynomial.linear(field, shift).neg()).monic();

    const { input, output, inputOutput } = decouplingZeros(model, context).decoupling;
    const decoupling = { input: inS(input), output: inS(output), inputOutput: inS(inputOutput) };
    const invariant =
      evidentInvariantZeros(model, visible, decoupling) ??
      inS(invariantZeros(model, visible.rank, context));
    return { invariant, ...decoupling };
  }
  return zerosOfPencils(system, visible.poles, context);
}

/**
 * With full row rank every uncontrollable mode is an invariant zero, and with full column rank
 * every unobservable one. Where that covers all the hidden modes, nothing is left to decide.
 */
function evidentInvariantZeros<T>(
  { D }: Model<T>,
  { rank, zeros }: VisiblePart<T>,
  { input, output, inputOutput }: Decoupling<T>,
): Polynomial<T> | undefined {
  const [hasRowRank, hasColumnRank] = [rank === D.rows, rank === D.columns];
  const isEvident =
    (hasRowRank && hasColumnRank) ||
    (hasRowRank && output.equals(inputOutput)) ||
    (hasColumnRank && input.equals(inputOutput));
  return isEvident ? zeros.mul(input.mul(output.quotient(inputOutput))) : undefined;
}

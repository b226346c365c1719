import { asMatrix, PolymatError, share, type Expander, type Expression } from '@polymat/poly-core';
import { polynomialOf, quotientsOf, vectorsOf } from '../workspace/coefficients.js';
import {
  algebraic,
  indeterminate,
  settled,
  type ModelValue,
  type Value,
} from '../workspace/workspace.js';

/** A system and its sample time, which a static gain does not have. */
export interface TimedValue {
  readonly value: Value;
  readonly period?: number;
}

/** How many arguments come before the sample time. */
const CONSTRUCTORS: Readonly<Record<string, number>> = {
  tf: 2,
  TransferFunction: 2,
  zpk: 3,
  ZerosPolesGain: 3,
  ss: 4,
  StateSpace: 4,
  dss: 5,
};

export function isSystemConstructor(name: string): boolean {
  return Object.hasOwn(CONSTRUCTORS, name);
}

/** `tf`, `zpk`, `ss` and `dss`. `period` is the sample time, if a keyword gave it. */
export function constructSystem(
  name: string,
  operands: readonly Value[],
  period: number | undefined,
  expander: Expander,
): TimedValue {
  const [first] = operands;
  const isShort = first?.kind === 'text' || operands.length === 1;
  const count = isShort ? 1 : CONSTRUCTORS[name];
  const extra = operands.slice(count);
  const isUnknown = extra.length > (period === undefined ? 1 : 0) || extra[0]?.kind === 'text';
  if (isUnknown || operands.length < count) {
    const wanted = `${CONSTRUCTORS[name]} arguments and a sample time`;
    throw new PolymatError(
      'parse',
      `${name} is read with ${wanted}. Others could change the system.`,
    );
  }
  const given = extra.length > 0 ? readPeriod(extra[0], expander) : period;
  if (first.kind === 'text') return namedIndeterminate(first.text, given, expander);
  if (isShort) return { value: first, period: given };

  const time = given ?? 0;
  if (count > 3) return { value: model(operands.slice(0, count), expander), period: time };
  const variable = indeterminate(time, expander);
  const [above, below] = operands.slice(0, 2).map((operand) => vectorsOf(operand, expander));
  if (count === 2) {
    const vectors = [...above.entries, ...below.entries];
    if (vectors.flat().some((entry) => expander.hasIndeterminate(entry))) {
      throw new PolymatError(
        'parse',
        `${name} takes coefficients here, not polynomials. Write num/den.`,
      );
    }
    const isStatic = given === undefined && vectors.every((vector) => vector.length <= 1);
    const value = quotientsOf(above, below, (vector) => polynomialOf(vector, variable), expander);
    return { value: share(value), period: isStatic ? undefined : time };
  }
  const monic = quotientsOf(above, below, (roots) => withRoots(roots, variable), expander);
  const gains = algebraic(operands[2], expander);
  const value = expander.algebra.entrywise([gains, monic], (factors) => ({
    kind: 'product',
    factors,
  }));
  return { value: share(value), period: time };
}

/** `True` and `[]` mean discrete time without a sample time, and `None` continuous time. */
export function readPeriod(value: Value, expander: Expander): number {
  const inner = value.kind === 'shared' ? value.value : value;
  if (inner.kind === 'name' && inner.name === 'None') return 0;
  if (inner.kind === 'name' && inner.name === 'True') return -1;
  if (inner.kind === 'matrix' && inner.entries.length === 0) return -1;
  const period = expander.number(algebraic(value, expander), 'The sample time');
  if (Number.isFinite(period) && (period >= 0 || period === -1)) return period;
  throw new PolymatError('bad-input', `The sample time cannot be ${period}.`);
}

function namedIndeterminate(
  name: string,
  period: number | undefined,
  expander: Expander,
): TimedValue {
  const isContinuous = name === 's' || name === 'p';
  if (!isContinuous && name !== 'z' && name !== 'q') {
    throw new PolymatError('parse', `The indeterminate must be 's' or 'z', not '${name}'.`);
  }
  if (isContinuous && period) throw new PolymatError('bad-input', `'${name}' has no sample time.`);
  const time = isContinuous ? 0 : period || -1;
  return { value: settled(indeterminate(time, expander)), period: time };
}

function withRoots(roots: readonly Expression[], variable: Expression): Expression {
  const factors = roots.map((operand): Expression => ({
    kind: 'sum',
    terms: [variable, { kind: 'negation', operand }],
  }));
  return { kind: 'product', factors: [{ kind: 'number', decimal: 1 }, ...factors] };
}

function model(operands: readonly Value[], expander: Expander): ModelValue {
  const [A, B, C, D, E] = operands.map((operand) => algebraic(operand, expander));
  // python-control takes a flat list for the one column of B.
  const isFlat = operands[1].kind === 'list' || asMatrix(B).isArray;
  const isColumn = isFlat && asMatrix(B).rows === 1 && asMatrix(A).rows > 1;
  const isEmpty = (M?: Expression): boolean => M === undefined || asMatrix(M).entries.length === 0;
  return {
    kind: 'model',
    parts: {
      A,
      B: isColumn ? expander.algebra.transpose(B) : B,
      C,
      D: isEmpty(D) && !isEmpty(A) ? { kind: 'number', decimal: 0 } : D,
      ...(!isEmpty(E) && { E }),
    },
  };
}

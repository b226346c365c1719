import {
  byArithmetic,
  determinant,
  dualFraction,
  isFloatField,
  isStateSpace,
  lostToRounding,
  PolynomialMatrix,
  range,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  sum,
  takeSystem,
  type Context,
  type LeftFraction,
  type RightFraction,
  type System,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { leftFraction, rightFraction, type FractionMethod } from '../fractions/fraction.js';
import { cancellationWarnings } from '../modes/cancellation.js';
import { isAccurate, requireAccurate } from '../precision/accuracy.js';
import { withLeastDegrees, withLeftFraction, withRightFraction } from './adjust.js';
import { splitFactors, type DoublyCoprime, type PolynomialFactors } from './blocks.js';
import { identityByCompletion } from './completion.js';
import { withEvenErrors } from './even-errors.js';
import { identityByHankel } from './hankel.js';
import { identityByNullSpaces, scalarIdentity } from './null-space.js';
import { identityByRealization } from './state-space.js';

/** The options of `bezout`. */
export interface BezoutOptions extends TimeOptions {
  readonly method?: 'auto' | 'null-space' | 'state-space' | 'completion';
}

/** The result of `bezout`. */
export interface BezoutResult<T> extends DoublyCoprime<PolynomialMatrix<T>> {
  /** The number of finite poles. */
  readonly order: number;
  readonly warnings: Warning[];
}

interface Identity<T> extends PolynomialFactors<T> {
  readonly order: number;
}

/**
 * The doubly coprime identity [Xl, Yl; −Nl, Dl]·[Dr, −Yr; Nr, Xr] = I of a system, proper or not.
 * Each row of [Xl Yl] has the least degree. A given fraction that is coprime is kept as it is.
 */
export function bezout<T>(
  given: SystemLike<T>,
  options: BezoutOptions = {},
  context: Context = {},
): BezoutResult<T> {
  requireNoMisspeltOptions('bezout', options, ['time', 'sampleTime', 'method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'null-space', 'state-space', 'completion']);
  const taken = takeSystem(given, options);
  const { system, field, inputs } = taken;
  const constructed = (construct: typeof identityByHankel<T>): Identity<T> => {
    requireExactField(field, `The method ${method}`);
    return adjusted(construct(system, context), system, inputs, context);
  };
  const identity = {
    auto: byArithmetic(field, {
      exact: () => constructed(identityByHankel),
      floating: () => solveForFractions(system, 'auto', context),
    }),
    'null-space': () => solveForFractions(system, 'null-space', context),
    'state-space': () => constructed(identityByRealization),
    completion: () => constructed(identityByCompletion),
  }[method]();
  const { order } = identity;
  const warnings = cancellationWarnings(taken, order, context);
  return taken.asForm({ ...splitFactors(identity, inputs), order, warnings });
}

/** Finds the two fractions first, and then solves for the other four blocks. */
function solveForFractions<T>(
  system: System<T>,
  method: FractionMethod,
  context: Context,
): Identity<T> {
  const what = 'The Bezout identity';
  const right = rightFraction(system, method, context);
  const order = sum(right.Dr.columnDegrees());
  const given = givenIfCoprime(system, order, context);
  if (right.Nr.entries.length === 1) {
    const fraction = given.right ?? (given.left ? dualFraction(given.left) : right);
    return { ...scalarIdentity(fraction, context), order };
  }
  const left = leftFraction(system, method, context);
  if (order !== sum(left.Dl.rowDegrees())) throw lostToRounding(what);
  let factors = identityByNullSpaces(given.right ?? right, given.left ?? left, context);
  const { field, rows: outputs, columns: inputs } = right.Nr;
  const unit = PolynomialMatrix.identity(field, inputs + outputs);
  if (isFloatField(field) && !isAccurate([factors.left, factors.right], unit, context)) {
    // A given fraction stays as it is, and a scalar denominator stays monic.
    const free = [
      ...(given.right || inputs === 1 ? [] : range(inputs)),
      ...(given.left || outputs === 1 ? [] : range(inputs, inputs + outputs)),
    ];
    factors = withEvenErrors(field, factors, free, context);
  }
  requireAccurate(what, [factors.left, factors.right], unit, context);
  return { ...factors, order };
}

/** Puts a given fraction in place of the reduced one, and lowers the degrees. */
function adjusted<T>(
  constructed: PolynomialFactors<T>,
  system: System<T>,
  inputs: number,
  context: Context,
): Identity<T> {
  const order = sum(splitFactors(constructed, inputs).Dr.columnDegrees());
  const given = givenIfCoprime(system, order, context);
  let factors = constructed;
  if (given.right) factors = withRightFraction(factors, given.right, context);
  if (!hasLeastDegrees(factors, inputs)) factors = withLeastDegrees(factors, inputs, context);
  if (given.left) factors = withLeftFraction(factors, given.left, context);
  return { ...factors, order };
}

/** For a proper G, a row is least if Yl is a remainder modulo the Popov form Dl, and leads it. */
function hasLeastDegrees<T>(factors: PolynomialFactors<T>, inputs: number): boolean {
  const { Xl, Yl, Nl, Dl } = splitFactors(factors, inputs);
  const [indices, leaders] = [Dl.rowDegrees(), Yl.rowDegrees()];
  return (
    Nl.rowDegrees().every((degree, i) => degree <= indices[i]) &&
    Yl.columnDegrees().every((degree, i) => degree < indices[i]) &&
    Xl.rowDegrees().every((degree, i) => degree <= Math.max(leaders[i], 0))
  );
}

function givenIfCoprime<T>(
  system: System<T>,
  order: number,
  context: Context,
): { right?: RightFraction<T>; left?: LeftFraction<T> } {
  if (isStateSpace(system) || 'G' in system) return {};
  const isCoprime = (D: PolynomialMatrix<T>): boolean => determinant(D, context).degree === order;
  if ('Dr' in system) return isCoprime(system.Dr) ? { right: system } : {};
  return 'Dl' in system && isCoprime(system.Dl) ? { left: system } : {};
}

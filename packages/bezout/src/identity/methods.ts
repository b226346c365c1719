import type { PolynomialMatrix } from '@polymat/poly-core';
import {
  describeSystem,
  determinant,
  dualFraction,
  isStateSpace,
  lostToRounding,
  PolymatError,
  sum,
  withReferee,
  type Context,
  type Decisions,
  type LeftFraction,
  type RightFraction,
  type System,
  type Warning,
} from '@polymat/poly-core';
import { decisionsOfFraction } from '../fractions/decisions.js';
import { leftFraction, rightFraction, type FractionMethod } from '../fractions/fraction.js';
import { requireAccurate } from '../precision/accuracy.js';
import { withLeastDegrees, withLeftFraction, withRightFraction } from './adjust.js';
import { productOfIdentity, splitFactors, type PolynomialFactors } from './blocks.js';
import { identityByCompletion } from './completion.js';
import { withEvenErrors } from './even-errors.js';
import { identityByHankel } from './hankel.js';
import { identityByNullSpaces, scalarIdentity, WHAT } from './null-space.js';
import { identityByRealization } from './state-space.js';

type Method = FractionMethod | 'completion';

export interface Identity<T> extends PolynomialFactors<T> {
  readonly order: number;
  readonly inputs: number;
  /** The side of the given fraction, if that is coprime and so stays as it is. */
  readonly kept?: 'right' | 'left';
  readonly warnings?: Warning[];
}

/** A fraction that was given and kept need not be reduced, so its degrees decide nothing. */
export function decisionsOfIdentity<T>(identity: Identity<T>): Decisions {
  const { Nr, Dr, Dl, Nl } = splitFactors(identity, identity.inputs);
  return {
    'the order': identity.order,
    ...(identity.kept !== 'right' && decisionsOfFraction({ Nr, Dr })),
    ...(identity.kept !== 'left' && decisionsOfFraction({ Dl, Nl })),
  };
}

export function exactIdentity<T>(system: System<T>, method: Method, context: Context): Identity<T> {
  if (method === 'null-space')
    return solveForFractions(system, rightFraction(system, method, context), method, context);
  const construct = {
    auto: identityByHankel<T>,
    'state-space': identityByRealization<T>,
    completion: identityByCompletion<T>,
  }[method];
  return adjusted(construct(system, context), system, context);
}

/**
 * Where doubles cannot carry the identity, the referee turns to the numbers as typed. But if the
 * fraction has lost a mode of those, it is the fraction that gets the exact design.
 */
export function floatingIdentity<T>(
  system: System<T>,
  method: Method,
  context: Context,
  image: () => Identity<T> | undefined,
): Identity<T> {
  const fractionMethod = method === 'null-space' ? method : 'auto';
  const right = rightFraction(system, fractionMethod, context);
  const typed = image();
  const isAsTyped = typed?.order === sum(right.Dr.columnDegrees());
  const degreeOf = ({ left, inputs }: Identity<T>): number => left.sliceRows(0, inputs).degree;
  try {
    const identity = solveForFractions(system, right, fractionMethod, context);
    // An ill-conditioned equation has near solutions of too low a degree.
    if (isAsTyped && degreeOf(identity) < degreeOf(typed)) throw lostToRounding(WHAT);
    const even = withEvenErrors(identity, identity.inputs, identity.kept, context);
    const { factors, target } = productOfIdentity(even);
    requireAccurate(WHAT, factors, target, context);
    return identity;
  } catch (error) {
    if (isAsTyped || !(error instanceof PolymatError && error.code === 'no-convergence'))
      throw error;
    const exact = (form: System<T>, inner: Context): Identity<T> => ({
      ...exactIdentity(form, method, inner),
      kept: undefined,
    });
    return withReferee(right.Dr.field, right, { exact }, context);
  }
}

/** Finds the left fraction too, and then solves for the other four blocks. */
function solveForFractions<T>(
  system: System<T>,
  right: RightFraction<T>,
  method: FractionMethod,
  context: Context,
): Identity<T> {
  const order = sum(right.Dr.columnDegrees());
  const given = givenIfCoprime(system, order, context);
  const structure = { order, inputs: right.Dr.rows, kept: sideOf(given) };
  if (right.Nr.entries.length === 1) {
    const fraction = given.right ?? (given.left ? dualFraction(given.left) : right);
    return { ...scalarIdentity(fraction, context), ...structure };
  }
  const left = leftFraction(system, method, context);
  if (order !== sum(left.Dl.rowDegrees())) throw lostToRounding(WHAT);
  const factors = identityByNullSpaces(given.right ?? right, given.left ?? left, context);
  return { ...factors, ...structure };
}

/** Puts a given fraction in place of the reduced one, and lowers the degrees. */
function adjusted<T>(
  constructed: PolynomialFactors<T>,
  system: System<T>,
  context: Context,
): Identity<T> {
  const { inputs } = describeSystem(system);
  const order = sum(splitFactors(constructed, inputs).Dr.columnDegrees());
  const given = givenIfCoprime(system, order, context);
  let factors = constructed;
  if (given.right) factors = withRightFraction(factors, given.right, context);
  if (!hasLeastDegrees(factors, inputs)) factors = withLeastDegrees(factors, inputs, context);
  if (given.left) factors = withLeftFraction(factors, given.left, context);
  return { ...factors, order, inputs, kept: sideOf(given) };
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

function sideOf(given: { right?: unknown; left?: unknown }): Identity<unknown>['kept'] {
  if (given.right) return 'right';
  return given.left ? 'left' : undefined;
}

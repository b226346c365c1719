import {
  fieldOfArguments,
  isStateSpace,
  leftCoprimeFraction,
  PolynomialMatrix,
  takeSystem,
  toMatrix,
  type Context,
  type LeftFraction,
  type MatrixLike,
  type PolynomialMatrixLike,
  type StateSpace,
  type SystemLike,
} from '@polymat/poly-core';
import { takeMatrices } from '../arguments/matrices.js';

/** Dl·y = Nl·u, or (sE − A)·x = B·u, where E is the identity by default. */
export type SystemEquations<T> = LeftFraction<T> | Pick<StateSpace<T>, 'A' | 'B' | 'E'>;

/** `SystemEquations`, also in plain values, or any system. */
export type EquationsLike<T> =
  | SystemLike<T>
  | { readonly A: MatrixLike<T>; readonly B: MatrixLike<T>; readonly E?: MatrixLike<T> }
  | { readonly Dl: PolynomialMatrixLike<T>; readonly Nl: PolynomialMatrixLike<T> };

export interface TakenEquations<T> extends LeftFraction<T> {
  /** Whether they are those of a state space: Dl = sE − A and Nl = B. */
  readonly isPencil: boolean;
  inTime<Result>(result: Result): Result;
}

/** The equations of a system as Dl·y = Nl·u. Refuses shapes that do not fit with `bad-input`. */
export function takeEquations<T>(given: EquationsLike<T>, context: Context): TakenEquations<T> {
  const { system, inTime } = takeSystem(systemOfEquations(given, context));
  if (isStateSpace(system)) {
    const Dl = PolynomialMatrix.pencil(system.A, system.E);
    return { Dl, Nl: PolynomialMatrix.of(system.B), isPencil: true, inTime };
  }
  const { Dl, Nl } = 'Dl' in system ? system : leftCoprimeFraction(system, context);
  return { Dl, Nl, isPencil: false, inTime };
}

/** A pair A, B is a system without outputs. Given left equations count before a right fraction. */
function systemOfEquations<T>(given: EquationsLike<T>, context: Context): SystemLike<T> {
  if (typeof given !== 'object' || given === null) return given;
  if ('A' in given) {
    const field = fieldOfArguments<T>([given.A, given.B, given.E], undefined, context);
    const [A, B] = [given.A, given.B].map((M) => toMatrix(field, M, context));
    const E = given.E === undefined ? undefined : toMatrix(field, given.E, context);
    return { ...settingsOf(given), A, B, C: A.selectRows([]), E };
  }
  if (!('Dl' in given) || 'K' in given) return given as SystemLike<T>;
  const [Dl, Nl] = takeMatrices([given.Dl, given.Nl], context).matrices;
  return { ...settingsOf(given), Dl, Nl };
}

/** What a system says beside its matrices. */
function settingsOf(given: object): object {
  const { time, sampleTime, delays } = given as Record<string, unknown>;
  return { time, sampleTime, delays };
}

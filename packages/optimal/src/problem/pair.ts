import {
  fieldOfArguments,
  Matrix,
  PolymatError,
  requireShape,
  requireSquare,
  solveLinear,
  SystemValue,
  takeSystem,
  timebaseOf,
  type Context,
  type MatrixLike,
  type System,
  type TimeOptions,
} from '@polymat/poly-core';
import type { Pair } from './hidden-modes.js';
import { takeConstant } from './weights.js';

/** A model in state space, or only its `A` and `B` (or `C`), perhaps with an invertible `E`. */
export type PairLike<T, Name extends 'B' | 'C'> =
  | System<T>
  | (Readonly<Record<'A' | Name, MatrixLike<T>>> & { readonly E?: MatrixLike<T> } & TimeOptions);

/** The pair that a gain is designed for, with E divided out. */
export interface TakenPair<T> extends Pair<T> {
  /** The matrix that was divided out, if there was one. */
  readonly E?: Matrix<T>;
}

/** (E⁻¹·A, E⁻¹·B) in the time of the model; for `C` the same of the dual model (Aᵀ, Cᵀ, Eᵀ). */
export function takePair<T>(
  given: PairLike<T, 'B'> | PairLike<T, 'C'>,
  name: 'B' | 'C',
  options: TimeOptions,
  context: Context,
): TakenPair<T> {
  const source = given instanceof SystemValue ? takeSystem(given as System<T>).system : given;
  const named = (source ?? {}) as Partial<Record<'A' | 'B' | 'C' | 'E', MatrixLike<T>>>;
  if (named.A === undefined || named[name] === undefined) {
    const message = `A gain refers to states, so it needs A and ${name}. Realize a transfer matrix first.`;
    throw new PolymatError('bad-input', message);
  }
  const field = fieldOfArguments<T>([named.A, named[name]], undefined, context);
  const read = (key: keyof typeof named): Matrix<T> =>
    takeConstant(field, named[key] as MatrixLike<T>, key, context);
  const [A, other] = [read('A'), read(name)];
  requireSquare('A', A);
  requireShape(name, other, name === 'B' ? { rows: A.rows } : { columns: A.rows });
  const E = named.E === undefined ? Matrix.identity(field, A.rows) : read('E');
  requireShape('E', E, A);

  const { time, sampleTime } = source as TimeOptions;
  const states = { A, B: A.sliceColumns(0, 0), C: A.sliceRows(0, 0), time, sampleTime };
  const timebase = timebaseOf(states, options);
  const turn = (M: Matrix<T>): Matrix<T> => (name === 'B' ? M : M.transpose());
  const pair = withoutE({ A: turn(A), B: turn(other) }, turn(E), context);
  return { ...pair, A: pair.A.withTimebase(timebase) };
}

function withoutE<T>({ A, B }: Pair<T>, E: Matrix<T>, context: Context): TakenPair<T> {
  if (E.isIdentity()) return { A, B };
  const inverse = solveLinear(E, Matrix.identity(E.field, E.rows), context);
  if (!inverse) {
    const message = 'E is singular. Remove the algebraic states first, with realize.';
    throw new PolymatError('singular', message);
  }
  return { A: inverse.mul(A, context), B: inverse.mul(B, context), E };
}

/** How messages speak of a problem, or of its dual. */
export interface Wording {
  readonly given: 'B' | 'C';
  readonly gain: 'F' | 'L';
  /** It is followed by modes. */
  readonly misses: string;
}

export const REGULATOR: Wording = { given: 'B', gain: 'F', misses: 'no input reaches' };
export const ESTIMATOR: Wording = { given: 'C', gain: 'L', misses: 'no output sees' };

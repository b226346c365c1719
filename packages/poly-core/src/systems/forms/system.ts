import type { Field } from '../../algebra/fields/field.js';
import { DenseMatrix } from '../../algebra/matrices/dense-matrix.js';
import {
  numeratorOfFraction,
  type LeftFraction,
  type RightFraction,
} from '../../algebra/matrices/fraction.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { AnyMatrix } from '../../algebra/matrices/rational-matrix.js';
import { completeModel, type StateSpace } from '../../algebra/state-space/model.js';
import { PolymatError } from '../../base/runtime/error.js';

/**
 * A linear system. Any result that holds one of these forms is one. The fifth form, lists of
 * coefficients, becomes a transfer matrix through `fromCoefficientLists`.
 */
export type System<T> =
  StateSpace<T> | AnyMatrix<T> | { readonly G: AnyMatrix<T> } | RightFraction<T> | LeftFraction<T>;

/** A system, or the result of a design, which stands for its controller or its precompensator. */
export type SystemLike<T> =
  | System<T>
  | { readonly controller: System<T> }
  | { readonly Gc: AnyMatrix<T> }
  | { readonly K: AnyMatrix<T> };

/** The names of each form, in the order in which the forms are read. */
const FORMS = [['A', 'B', 'C', 'D', 'E'], ['G'], ['Nr', 'Dr'], ['Dl', 'Nl']];

export function isStateSpace<T>(system: System<T>): system is StateSpace<T> {
  return 'A' in system;
}

export function isMatrix<T>(system: System<T>): system is AnyMatrix<T> {
  return system instanceof DenseMatrix;
}

/** The field and the size of a system. Refuses shapes that do not fit with `bad-input`. */
export function describeSystem<T>(system: SystemLike<T>): {
  field: Field<T>;
  outputs: number;
  inputs: number;
} {
  const { field, rows, columns } = matrixOfSystemShape(heldSystem(system));
  return { field, outputs: rows, inputs: columns };
}

function matrixOfSystemShape<T>(system: System<T>): AnyMatrix<T> {
  if (isMatrix(system)) return system;
  const { delays } = system as { delays?: unknown };
  if ([delays ?? 0].flat(2).some((delay) => Number(delay) !== 0)) throw delayError();
  if (isStateSpace(system)) return completeModel(system).D;
  return 'G' in system ? system.G : numeratorOfFraction(system);
}

/** The system itself, or the controller of a design. Refuses anything else with `bad-input`. */
export function heldSystem<T>(given: SystemLike<T>): System<T> {
  if (given instanceof DenseMatrix) return given;
  if (typeof given === 'object' && given !== null) {
    const parts = given as Record<string, unknown>;
    const hasDenominator = [parts.Dr, parts.Dl].some((D) => D instanceof PolynomialMatrix);
    if (parts.A instanceof Matrix || hasDenominator || parts.G instanceof DenseMatrix)
      return given as System<T>;
    const controller = parts.controller ?? parts.Gc ?? parts.K;
    if (controller) return heldSystem(controller as System<T>);
  }
  throw new PolymatError(
    'bad-input',
    'A system is needed: a transfer matrix, a model or a fraction. `system` makes one of text or numbers.',
  );
}

/** The matrices of the form that a system is read in, and nothing else, each one converted. */
export function mapForm<T, U = T>(
  system: System<T>,
  convert: (M: AnyMatrix<T>, name: string) => AnyMatrix<U>,
): System<U> {
  if (isMatrix(system)) return convert(system, 'G');
  const parts = system as unknown as Record<string, AnyMatrix<T> | undefined>;
  const names = FORMS.find(([first]) => first in system) ?? [];
  const entries = names.flatMap((name) =>
    parts[name] ? [[name, convert(parts[name], name)]] : [],
  );
  return Object.fromEntries(entries) as System<U>;
}

export function delayError(): PolymatError {
  return new PolymatError(
    'bad-input',
    'A delay is not a rational function. --pade N, or pade(N) of a system, replaces it by its (N, N) Padé fraction.',
  );
}

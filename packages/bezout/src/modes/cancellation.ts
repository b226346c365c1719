import {
  C,
  characteristicPolynomial,
  determinant,
  eigenvalues,
  isFloatField,
  isStateSpace,
  minimalPart,
  PolynomialMatrix,
  roots,
  splitSystem,
  unstablePoints,
  valuesOfRoots,
  type Complex,
  type Context,
  type Polynomial,
  type System,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { stabilityOf } from './stability.js';

/** The warnings for a state space or a fraction with more finite modes than its `order` poles. */
export function cancellationWarnings<T>(
  system: System<T>,
  order: number,
  time: Time,
  context: Context,
): Warning[] {
  if (isStateSpace(system) && system.A.rows === order) return [];
  const modes = modePolynomial(system, context);
  const lost = (modes?.degree ?? 0) - order;
  if (!modes || lost <= 0) return [];

  const count = lost === 1 ? '1 mode of the model does' : `${lost} modes of the model do`;
  const message = `${count} not show in the transfer matrix, which is what the result describes.`;
  const warnings = [{ code: 'cancellation', message }];
  if (losesUnstableMode(system, modes, time, context)) {
    warnings.push({
      code: 'unstable-cancellation',
      message: 'A mode that the transfer matrix hides is not stable, and no feedback can move it.',
    });
  }
  return warnings;
}

/** The polynomial of the finite modes; `null` for a transfer matrix, which has only its poles. */
function modePolynomial<T>(system: System<T>, context: Context): Polynomial<T> | null {
  if (isStateSpace(system)) {
    const { A, E } = system;
    if (!E) return characteristicPolynomial(A, context);
    return determinant(PolynomialMatrix.pencil(A, E), context);
  }
  if ('G' in system) return null;
  if ('Dr' in system) return determinant(system.Dr, context);
  return 'Dl' in system ? determinant(system.Dl, context) : null;
}

function losesUnstableMode<T>(
  system: System<T>,
  modes: Polynomial<T>,
  time: Time,
  context: Context,
): boolean {
  if (modes.field.characteristic !== 0n) return false;
  const { A } = minimalPart(splitSystem(system, context).proper, context);
  if (!isFloatField(modes.field)) {
    const lost = modes.quotient(characteristicPolynomial(A, context));
    return stabilityOf(lost, time, context) === 'unstable';
  }
  const all: Complex[] =
    isStateSpace(system) && !system.E
      ? eigenvalues(system.A, context)
      : valuesOfRoots(roots(modes, {}, context).roots);
  const unstable = new Set(unstablePoints(all, time, context));
  // Each pole accounts for the nearest mode that is left.
  for (const pole of eigenvalues(A, context)) {
    const gaps = all.map((mode) => C.abs(C.sub(mode, pole)));
    all.splice(gaps.indexOf(Math.min(...gaps)), 1);
  }
  return all.some((mode) => unstable.has(mode));
}

import {
  byArithmetic,
  C,
  characteristicPolynomial,
  determinant,
  eigenvalues,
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
  type TakenSystem,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { stabilityOf } from './stability.js';

/**
 * The warnings for a system with more finite modes than its `order` poles: those of a state space
 * or a fraction, and those that an interconnection has hidden.
 */
export function cancellationWarnings<T>(
  taken: TakenSystem<T>,
  order: number,
  context: Context,
): Warning[] {
  return taken.withHiddenModes(warningsOfForm(taken, order, context), context);
}

function warningsOfForm<T>(taken: TakenSystem<T>, order: number, context: Context): Warning[] {
  const { system } = taken;
  if (isStateSpace(system) && system.A.rows === order) return [];
  const modes = modePolynomial(system, context);
  const lost = (modes?.degree ?? 0) - order;
  if (!modes || lost <= 0) return [];

  const count = lost === 1 ? '1 mode of the model does' : `${lost} modes of the model do`;
  const message = `${count} not show in the transfer matrix, which is what the result describes.`;
  const warnings = [{ code: 'cancellation', message }];
  if (losesUnstableMode(system, modes, taken.time, context)) {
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
  const decide = byArithmetic(modes.field, {
    exact: () => {
      const lost = modes.quotient(characteristicPolynomial(A, context));
      return stabilityOf(lost, time, context) === 'unstable';
    },
    floating: () => hasUnmatchedUnstableMode(system, modes, eigenvalues(A, context), time, context),
  });
  return decide();
}

function hasUnmatchedUnstableMode<T>(
  system: System<T>,
  modes: Polynomial<T>,
  poles: readonly Complex[],
  time: Time,
  context: Context,
): boolean {
  const all: Complex[] =
    isStateSpace(system) && !system.E
      ? eigenvalues(system.A, context)
      : valuesOfRoots(roots(modes, {}, context).roots);
  const unstable = new Set(unstablePoints(all, time, context));
  // Each pole accounts for the nearest mode that is left.
  for (const pole of poles) {
    const gaps = all.map((mode) => C.abs(C.sub(mode, pole)));
    all.splice(gaps.indexOf(Math.min(...gaps)), 1);
  }
  return all.some((mode) => unstable.has(mode));
}

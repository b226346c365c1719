import {
  characteristicPolynomial,
  describeSystem,
  determinant,
  eigenvalues,
  exactSystem,
  isStateSpace,
  minimalPart,
  minimalReduction,
  PolynomialMatrix,
  splitSystem,
  unstablePoints,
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
  const modes =
    isStateSpace(system) && !system.E ? system.A.rows : modePolynomial(system, context)?.degree;
  const lost = (modes ?? 0) - order;
  if (lost <= 0) return [];

  const count = lost === 1 ? '1 mode of the model does' : `${lost} modes of the model do`;
  const message = `${count} not show in the transfer matrix, which is what the result describes.`;
  const warnings = [{ code: 'cancellation', message }];
  if (losesUnstableMode(system, order, taken.time, context)) {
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

/** It is decided exactly, unless a mode was cut that only nearly cancels. */
function losesUnstableMode<T>(
  system: System<T>,
  order: number,
  time: Time,
  context: Context,
): boolean {
  if (describeSystem(system).field.characteristic !== 0n) return false;
  const [typed, exactly] = [exactSystem(system), { ...context, tolerance: undefined }];
  const { A } = minimalPart(splitSystem(typed, exactly).proper, exactly);
  if (A.rows === order) {
    const lost = modePolynomial(typed, exactly)?.quotient(characteristicPolynomial(A, exactly));
    return lost !== undefined && stabilityOf(lost, time, exactly) === 'unstable';
  }
  const inDoubles = { ...context, referee: false };
  const { minimal, hidden } = minimalReduction(splitSystem(system, inDoubles).proper, inDoubles);
  const [shown, ...lost] = [minimal.A, ...hidden].map((M) => eigenvalues(M, inDoubles));
  const unstable = unstablePoints([...shown, ...lost.flat()], time, inDoubles);
  return unstable.some((mode) => !shown.includes(mode));
}

/** The warnings of a design, and those of its loop that are new: both know of the modes that are hidden. */
export function withLoopWarnings(own: readonly Warning[], ofLoop: readonly Warning[]): Warning[] {
  return [...own, ...ofLoop.filter(({ code }) => code !== 'unstable-cancellation')];
}

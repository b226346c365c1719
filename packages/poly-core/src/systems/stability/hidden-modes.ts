import { determinant } from '../../algebra/cramer/determinant.js';
import { hasCapability } from '../../algebra/fields/capabilities.js';
import { characteristicPolynomial } from '../../algebra/linear/characteristic.js';
import { PolynomialMatrix } from '../../algebra/matrices/polynomial-matrix.js';
import type { Polynomial } from '../../algebra/polynomials/polynomial.js';
import type { Time } from '../../algebra/polynomials/time.js';
import { locateRoots } from '../../algebra/roots/locate.js';
import { describePlace, sortRoots } from '../../algebra/roots/root.js';
import { minimalPart, minimalReduction } from '../../algebra/state-space/kalman.js';
import type { Model } from '../../algebra/state-space/model.js';
import type { Context } from '../../base/runtime/context.js';
import type { Warning } from '../../base/runtime/error.js';
import { splitSystem } from '../forms/split.js';
import type { System } from '../forms/system.js';

/** The monic polynomial of the finite poles of a system, in an exact field. */
export function polePolynomial<T>(system: System<T>, context: Context): Polynomial<T> {
  const minimal = minimalPart(splitSystem(system, context).proper, context);
  return characteristicPolynomial(minimal.A, context);
}

/** Polynomials whose roots are the uncontrollable and the unobservable modes, in an exact field. */
export function hiddenModesOfModel<T>(model: Model<T>, context: Context): Polynomial<T>[] {
  const { A, E } = model;
  if (!E)
    return minimalReduction(model, context).hidden.map((part) =>
      characteristicPolynomial(part, context),
    );
  const modes = determinant(PolynomialMatrix.pencil(A, E), context);
  return [modes.quotient(polePolynomial(model, context))];
}

/** The warning `unstable-cancellation`, if a root of one of these polynomials is not stable. */
export function hiddenModeWarnings(
  hidden: readonly Polynomial<unknown>[],
  time: Time,
  context: Context,
): Warning[] {
  const unstable = hidden
    .filter((p) => p.degree > 0 && hasCapability(p.field, 'embedding'))
    .flatMap((p) => locateRoots(p, time, context).filter(({ side }) => side >= 0));
  if (unstable.length === 0) return [];
  const places = sortRoots(unstable.map((root) => root.toRoot())).map(describePlace);
  const message =
    `A mode that is not stable in ${time} time is hidden at ${[...new Set(places)].join(', ')}. ` +
    'The transfer matrix does not show it, and no output feedback moves it.';
  return [{ code: 'unstable-cancellation', message }];
}

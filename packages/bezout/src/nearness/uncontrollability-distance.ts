import {
  C,
  isComplexField,
  nearestPowerOfTwo,
  PolymatError,
  Polynomial,
  requireChoice,
  requireNoMisspeltOptions,
  requireWithinLimit,
  toFloats,
  type Complex,
  type Context,
  type LeftFraction,
} from '@polymat/poly-core';
import { fromReals, roundedField, type Rounded } from '../precision/rounding.js';
import { dropByFlow } from './drop-by-flow.js';
import { takeEquations, type EquationsLike } from './equations.js';
import { leastChange } from './least-change.js';
import { dividedBy, memberOf, normOfAll, requireNoRootAtInfinity } from './pair.js';
import { searchPoints } from './point-search.js';

/** The options of `uncontrollabilityDistance`. */
export interface UncontrollabilityDistanceOptions {
  /** Whether the leading coefficient matrix of Dl is fixed. It always is for a pair A, B. */
  readonly keepLeading?: boolean;
  readonly method?: 'auto' | 'ode';
}

/** The nearest equations Dl·y = Nl·u that are not controllable. */
export interface UncontrollabilityDistanceResult<T> extends LeftFraction<T> {
  /** The Frobenius norm of the change of all the coefficients. */
  readonly distance: number;
  /** Where [Dl Nl] loses row rank. In `R` it does so at the conjugate point too. */
  readonly point: Complex;
}

/**
 * How far the equations Dl·y = Nl·u, or (sE − A)·x = B·u, are from uncontrollable ones, in `R` or
 * `C`. Exact input is rounded. The distance is an upper bound that the result attains. A system in
 * another form stands for its left coprime fraction.
 */
export function uncontrollabilityDistance<T>(
  equations: EquationsLike<T>,
  options: UncontrollabilityDistanceOptions = {},
  context: Context = {},
): UncontrollabilityDistanceResult<Rounded<T>> {
  requireNoMisspeltOptions('uncontrollabilityDistance', options, ['keepLeading', 'method']);
  const { keepLeading = false, method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'ode']);
  const { Dl, Nl, isPencil, inTime } = takeEquations(equations, context);
  const field = roundedField(Dl.field, 'The distance to uncontrollability');
  // Transposed, a common left factor becomes the right factor that the resultant reveals.
  const data = [Dl, Nl].map((M) => toFloats(M, field).transpose());
  const pair = [memberOf(data[0], keepLeading || isPencil), memberOf(data[1])];
  const size = Dl.rows * Math.max(Dl.degree, Nl.degree);
  requireWithinLimit('dimension', size, 'The number of roots to examine', context);
  requireNoRootAtInfinity(field, pair, 'Dl and Nl', context);
  if (Dl.rows === 0 || pair[0].movable < 0) {
    const message = 'Dl is constant and may not change, so the equations have no mode to lose.';
    throw new PolymatError('no-solution', message);
  }

  const unit = nearestPowerOfTwo(normOfAll(field, data));
  const level = dividedBy(field, pair, unit);
  const problem = {
    pair: level.map((member) => ({ ...member, matrix: toFloats(member.matrix, C) })),
    isReal: !isComplexField(field),
  };
  const drop =
    method === 'ode' ? dropByFlow(field, level, problem, context) : searchPoints(problem, context);
  if (!drop) {
    const message = `The method ${method} found no point at which the rank can drop.`;
    throw new PolymatError('no-convergence', message);
  }

  const changes = fromReals(
    C,
    leastChange(problem, drop).map((part) => part * unit),
  ).map((z) => field.fromComplex(z));
  const nearby = pair.map(({ matrix, movable }) =>
    matrix.map((p) => p.add(new Polynomial(field, changes.splice(0, movable + 1)))),
  );
  const { re, im } = drop.point;
  return inTime({
    distance: normOfAll(
      field,
      data.map((M, k) => M.sub(nearby[k])),
    ),
    Dl: nearby[0].transpose(),
    Nl: nearby[1].transpose(),
    point: { re, im: problem.isReal ? Math.abs(im) : im },
  });
}

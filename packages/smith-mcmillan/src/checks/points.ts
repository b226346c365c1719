import {
  check,
  describeSystem,
  hasCapability,
  isStateSpace,
  maximum,
  Polynomial,
  valuesOfRoots,
  type Check,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';
import { mapRows, rowsOf, type PolesZerosResult, type Rows } from '../zeros/result.js';
import { checkFloatPoints, type FloatPoints } from './floating.js';
import { checkHiddenModes } from './hidden-modes.js';
import type { ImageChecker } from './image.js';
import { checkRootLists, fitsVerdict } from './roots.js';

/** The hidden modes of an exact result and, where its field has roots, their lists and the verdicts. */
export function checkExactPoints<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  inImage: ImageChecker<T>,
  context: Context,
): Check[] {
  const hidden = isStateSpace(system)
    ? [checkHiddenModes(exactPolynomials(system, result), result.rank, inImage)]
    : [];
  if (!hasCapability(describeSystem(system).field, 'embedding')) return hidden;
  return [...hidden, ...checkRootsAndVerdicts(result, time, 1e-13, context)];
}

/** The backward errors of a result in floating point, its lists of roots and its verdicts. */
export function checkRoundedPoints<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  context: Context,
): Check[] {
  const accuracy = Math.max(1e-8, 2 * (context.tolerance ?? 0));
  return [
    ...checkFloatPoints(system, pointsOf(result), context),
    ...checkRootsAndVerdicts(result, time, accuracy, context),
  ];
}

/** A missing polynomial stands as zero, which fails every check. */
export function exactPolynomials<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
): Rows<Polynomial<T>> {
  const zero = Polynomial.zero(describeSystem(system).field);
  return mapRows(rowsOf(result), ({ polynomial }) => polynomial ?? zero);
}

/** `accuracy` is relative to the unit circle, or in continuous time to the largest point. */
function checkRootsAndVerdicts<T>(
  result: PolesZerosResult<T>,
  time: Time,
  accuracy: number,
  context: Context,
): Check[] {
  const { poles, zeros, hidden = [] } = pointsOf(result);
  const sizes = [poles, zeros, ...hidden].flat().map(({ re, im }) => Math.hypot(re, im));
  const margin = accuracy * (time === 'discrete' ? 1 : maximum(sizes, 0));
  return [
    checkRootLists(Object.values(rowsOf(result)), context),
    check(
      'the verdicts fit the roots',
      fitsVerdict(result.stable, poles, time, margin) &&
        fitsVerdict(result.minimumPhase, zeros, time, margin),
    ),
  ];
}

function pointsOf<T>(result: PolesZerosResult<T>): FloatPoints {
  const { poles, zeros, input, output, inputOutput } = mapRows(rowsOf(result), ({ roots = [] }) =>
    valuesOfRoots(roots),
  );
  const hidden = input && output && inputOutput && [input, output, inputOutput];
  return { rank: result.rank, poles, zeros, hidden };
}

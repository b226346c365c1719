import {
  C,
  check,
  describeSystem,
  hasCapability,
  isStateSpace,
  maximum,
  Polynomial,
  rankTolerance,
  type Check,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';
import { mapRows, rowsOf, type PolesZerosResult, type Rows } from '../zeros/result.js';
import { checkFloatPoints } from './floating.js';
import { checkHiddenModes } from './hidden-modes.js';
import type { ImageChecker } from './image.js';
import { Subject } from './nearby.js';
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
  return [...hidden, ...checkRootsAndVerdicts(result, time, context)];
}

/** The backward errors of a result in floating point, its lists of roots and its verdicts. */
export function checkRoundedPoints<T>(
  system: System<T>,
  result: PolesZerosResult<T>,
  time: Time,
  context: Context,
): Check[] {
  return [
    ...checkFloatPoints(new Subject(system, context), result),
    ...checkRootsAndVerdicts(result, time, context),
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

/** The tolerance of a verdict is relative to the unit circle, or to the largest root. */
function checkRootsAndVerdicts<T>(
  result: PolesZerosResult<T>,
  time: Time,
  context: Context,
): Check[] {
  const rows = Object.values(rowsOf(result));
  const roots = rows.flatMap((row) => row.roots ?? []);
  const radius = time === 'discrete' ? 1 : maximum(roots.map(C.abs), 0);
  const margin = rankTolerance(roots.length, context) * radius;
  return [
    checkRootLists(rows, context),
    check(
      'the verdicts fit the roots',
      fitsVerdict(result.stable, result.poles ?? [], time, margin) &&
        fitsVerdict(result.minimumPhase, result.zeros ?? [], time, margin),
    ),
  ];
}

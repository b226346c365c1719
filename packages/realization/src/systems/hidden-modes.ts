import {
  byArithmetic,
  characteristicPolynomial,
  eigenvalues,
  frobeniusNorm,
  hasCapability,
  isStable,
  lazy,
  toComplex,
  unstablePoints,
  type Context,
  type FloatField,
  type Matrix,
  type TakenSystem,
  type Time,
  type Warning,
} from '@polymat/poly-core';

/** Far more than the default margin of `unstablePoints`. */
const SAFE_MARGIN = 1e-6;

/**
 * The warning `unstable-cancellation`, if a hidden part of A has a mode that is not stable, or an
 * interconnection has hidden one.
 */
export function hiddenModeWarnings<T>(
  taken: TakenSystem<T>,
  A: Matrix<T>,
  hidden: readonly Matrix<T>[],
  context: Context,
): Warning[] {
  const parts = hidden.filter((part) => part.rows > 0);
  const canTell = parts.length > 0 && hasCapability(A.field, 'embedding');
  const own = canTell ? warningsOfParts(A, parts, taken.time, context) : [];
  return taken.withHiddenModes(own, context);
}

function warningsOfParts<T>(
  A: Matrix<T>,
  parts: readonly Matrix<T>[],
  time: Time,
  context: Context,
): Warning[] {
  const norm = lazy(() => frobeniusNorm(A));
  const isUnstable = byArithmetic(A.field, {
    exact: (part: Matrix<T>) => !isStable(characteristicPolynomial(part, context), time, context),
    floating(part: Matrix<T>) {
      const field = A.field as FloatField<T>;
      if (hasStableDisc(field, part, norm(), time, context)) return false;
      return hasUnstableEigenvalue(part, typicalSpeed(field, A), time, context);
    },
  });
  if (!parts.some((part) => hasUnstableMean(part, time) || isUnstable(part))) return [];
  const message =
    `The model has an uncontrollable or unobservable mode that is not stable in ${time} time. ` +
    'The transfer matrix does not show it, and no feedback can move it.';
  return [{ code: 'unstable-cancellation', message }];
}

/** The stable region is convex, so the trace often settles the question at no cost. */
function hasUnstableMean<T>(part: Matrix<T>, time: Time): boolean {
  const { re, im } = toComplex(part.field, part.trace());
  return time === 'continuous' ? re > 0 : Math.hypot(re, im) > part.rows + 1;
}

/**
 * Whether a disc that holds the eigenvalues lies well inside the stable region, which costs only
 * two products: with their mean μ, |λ − μ|⁴ ≤ ‖(A − μ·I)⁴‖.
 */
function hasStableDisc<T>(
  field: FloatField<T>,
  A: Matrix<T>,
  normOfModel: number,
  time: Time,
  context: Context,
): boolean {
  const mean = field.div(A.trace(), field.fromInteger(A.rows));
  const centred = A.map((entry, i, j) => (i === j ? field.sub(entry, mean) : entry));
  const norm = frobeniusNorm(centred);
  const unit = centred.scale(field.fromNumber(norm > 0 ? 1 / norm : 1));
  const square = unit.mul(unit, context);
  const rounding = 4 * A.rows * Number.EPSILON;
  const radius = norm * (frobeniusNorm(square.mul(square, context)) + rounding) ** (1 / 4);
  const reach = field.abs(mean) + radius;
  const margin = Math.max(context.tolerance ?? 0, SAFE_MARGIN);
  return time === 'discrete'
    ? reach < 1 - margin
    : toComplex(field, mean).re + radius < -margin * Math.max(reach, normOfModel);
}

function hasUnstableEigenvalue<T>(
  part: Matrix<T>,
  speed: number,
  time: Time,
  context: Context,
): boolean {
  // The margin is relative to the largest point, and the whole model sets the size of the errors.
  const yardstick = time === 'continuous' && speed > 0 ? [{ re: -speed, im: 0 }] : [];
  return unstablePoints([...eigenvalues(part, context), ...yardstick], time, context).length > 0;
}

/** √|mean of λ²|, from the trace of A². Unlike a norm, it does not depend on the states' units. */
function typicalSpeed<T>(field: FloatField<T>, A: Matrix<T>): number {
  let trace = field.zero;
  for (let i = 0; i < A.rows; i++) {
    for (let j = 0; j < A.rows; j++) trace = field.add(trace, field.mul(A.get(i, j), A.get(j, i)));
  }
  return Math.sqrt(field.abs(trace) / A.rows);
}

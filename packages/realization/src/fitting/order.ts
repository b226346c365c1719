import {
  describeField,
  PolymatError,
  range,
  type Context,
  type Field,
  type Warning,
} from '@polymat/poly-core';

/** With fewer samples than this, noise cannot be told from a system of high order. */
const ENOUGH_SAMPLES = 20;
/** A fall by this factor from one singular value to the next is no accident of the noise. */
const CLEAR_GAP = 30;
/** A noise floor has at least this many singular values, which fall by less than this factor each. */
const FLOOR = { length: 8, decay: 3 };
/** How far the shift equation may amplify the discarded singular values, with much room or little. */
const TRUNCATION_GAIN = { roomy: 100, tight: 10 };
/** A higher residual is a poor fit. */
const POOR_FIT = 0.01;
/** The coefficients of a fraction of higher order have no correct digit in double precision. */
const HIGHEST_FLOAT_ORDER = 400;

/** How the order of a fit is chosen in `R` and `C`, where not by the context's `tolerance`. */
export interface OrderOptions {
  /** The number of states. It replaces the rank decision. An exact field refuses it. */
  readonly order?: number;
  /**
   * Whether to take the order at the widest gap in the singular values, if 20 or more samples show
   * no drop in rank and there is no `order` or `tolerance`; false by default.
   */
  readonly estimateOrder?: boolean;
}

/** Refuses an `order` that is no count, and any in an exact field. */
export function requireOrderOption(field: Field<unknown>, order: number | undefined): void {
  if (order === undefined) return;
  if (field.exact) {
    const message = `order works in R and C. In ${describeField(field)} the data decide the order.`;
    throw new PolymatError('unsupported-field', message);
  }
  if (!Number.isInteger(order) || order < 0) {
    throw new PolymatError('bad-input', `order must be an integer from 0 up, not ${order}.`);
  }
}

export function requireFittableOrder(order: number): void {
  if (order <= HIGHEST_FLOAT_ORDER) return;
  const message =
    `The fit would have ${order} states or more, past the limit of ${HIGHEST_FLOAT_ORDER}. ` +
    'Raise tolerance above the noise, or give a lower order.';
  throw new PolymatError('limit', message);
}

export function orderTooHigh(order: number, supported: number, data: string): PolymatError {
  const message =
    order > supported
      ? `The ${data} support ${supported} states at most, not ${order}. Lower order or tolerance.`
      : `The ${data} are too few to fit ${order} states. Lower order, or leave it out.`;
  return new PolymatError('insufficient-data', message);
}

/** What is known of the matrix whose singular values decide the order. */
export interface Spectrum {
  readonly values: readonly number[];
  /** Its rank at the default tolerance. */
  readonly rank: number;
  readonly samples: number;
  /** Whether the data end in zeros, as rounded ones do. That alone lowers the rank. */
  readonly isCutOff?: boolean;
}

/**
 * The order at the widest gap in the singular values, for data whose noise the default tolerance
 * does not discard. It is `undefined` where the rank stands: with a tolerance, with few samples,
 * and where the rank drops.
 */
export function estimateOrder(
  { values, rank, samples, isCutOff = false }: Spectrum,
  options: OrderOptions,
  context: Context,
): number | undefined {
  if (!options.estimateOrder || options.order !== undefined) return undefined;
  if (context.tolerance !== undefined || samples < ENOUGH_SAMPLES || rank < 2) return undefined;
  const gapAfter = (order: number): number => values[order - 1] / values[order];
  // The last singular values of a random matrix lie far apart.
  const candidates = range(1, Math.max(2, rank - Math.floor(rank / 10)));
  const order = candidates.reduce((best, n) => (gapAfter(n) > gapAfter(best) ? n : best));
  if (rank === values.length) return order;

  // Noise that dies away with the response fades through the threshold, and that is no drop.
  const fades = isCutOff || gapAfter(rank) < CLEAR_GAP;
  const tail = rank - order;
  const isLevel = tail >= FLOOR.length && values[order] / values[rank - 1] < FLOOR.decay ** tail;
  return fades && isLevel && gapAfter(order) >= CLEAR_GAP ? order : undefined;
}

/**
 * Whether the error of a truncated model is what the discarded singular values account for. Where
 * the rank nearly fills the room for it, a larger error means that the data are too few.
 */
export function explainsData(
  error: number,
  threshold: number,
  { rank, room }: { rank: number; room: number },
): boolean {
  return error <= (2 * rank <= room ? TRUNCATION_GAIN.roomy : TRUNCATION_GAIN.tight) * threshold;
}

export function fitWarnings(
  order: number,
  { residual = 0, isEstimated = false }: { residual?: number; isEstimated?: boolean },
): Warning[] {
  const warnings: Warning[] = [];
  if (isEstimated) {
    const message =
      `The data show no drop in rank, so the order ${order} was taken at the widest gap in the ` +
      'singular values. Give tolerance or order to choose it yourself.';
    warnings.push({ code: 'order-estimated', message });
  }
  if (residual > POOR_FIT) {
    const percent = Number((100 * residual).toPrecision(2));
    const message =
      `The model of order ${order} misses the data by ${percent}% of their largest value. ` +
      'Unless they are that noisy, raise order or lower tolerance.';
    warnings.push({ code: 'poor-fit', message });
  }
  return warnings;
}

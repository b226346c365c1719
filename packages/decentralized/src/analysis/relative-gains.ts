import { dcGain, rga } from '@polymat/loops';
import {
  determinant,
  exactValues,
  inFieldOfData,
  isOrderedField,
  Matrix,
  PolynomialMatrix,
  type Context,
  type OrderedField,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';

/** What the gain at rest says of one pairing. Each is `null` where it does not exist. */
export interface PairedGains<T> {
  /** By output, the entry of the relative gain array that its loop has. */
  readonly relativeGains: T[] | null;
  /**
   * det G(0) over the product of the paired gains, with these on the diagonal. If it is negative, no
   * loops with integral action keep a stable plant stable, while each is stable by itself too.
   */
  readonly niederlinski: T | null;
}

/** The gains of each pairing, and the best pairing among those that may be chosen. */
export function relativeGainsOf<T>(
  plant: SystemLike<T>,
  pairings: readonly { readonly inputs: number[]; readonly stabilizable: boolean }[],
  options: TimeOptions,
  context: Context,
): { rga: Matrix<T> | null; gains: PairedGains<T>[]; recommended: number[] | null } {
  const gain = dcGain(plant, options, context);
  if (!gain) {
    const gains = pairings.map(() => ({ relativeGains: null, niederlinski: null }));
    return { rga: null, gains, recommended: null };
  }
  const array = rga(gain, {}, context);
  // Signs and ties are those of the numbers as typed.
  const typed = exactValues(gain) as Matrix<unknown>;
  const { field } = typed;
  const whole = determinant(PolynomialMatrix.of(typed), context).coefficient(0);
  const indices = pairings.map(({ inputs }) => {
    const product = paired(typed, inputs).reduce((a, b) => field.mul(a, b), field.one);
    return field.isZero(product)
      ? null
      : field.div(isOdd(inputs) ? field.neg(whole) : whole, product);
  });
  const inField = (value: unknown): T =>
    inFieldOfData(Matrix.from(field, [[value]]), gain.field, gain).get(0, 0) as T;
  const gains = pairings.map(({ inputs }, k) => ({
    relativeGains: array && paired(array, inputs),
    niederlinski: indices[k] === null ? null : inField(indices[k]),
  }));
  if (!array || !isOrderedField(field)) return { rga: array, gains, recommended: null };

  const exact = exactValues(array) as Matrix<unknown>;
  const isPositive = (value: unknown): boolean =>
    value !== null && field.compare(value, field.zero) > 0;
  const [best] = pairings
    .filter(
      ({ inputs, stabilizable }, k) =>
        stabilizable && [indices[k], ...paired(exact, inputs)].every(isPositive),
    )
    .map(({ inputs }) => ({ inputs, distance: rgaNumber(field, exact, inputs) }))
    .sort((a, b) => field.compare(a.distance, b.distance));
  return { rga: array, gains, recommended: best?.inputs ?? null };
}

function paired<T>(M: Matrix<T>, inputs: readonly number[]): T[] {
  return inputs.map((input, output) => M.get(output, input - 1));
}

function isOdd(inputs: readonly number[]): boolean {
  const inversions = inputs.flatMap((first, k) =>
    inputs.slice(k + 1).filter((later) => later < first),
  );
  return inversions.length % 2 === 1;
}

/** Σ |rga − P| for the permutation matrix P of a pairing. */
function rgaNumber<T>(field: OrderedField<T>, array: Matrix<T>, inputs: readonly number[]): T {
  const differences = array.map((a, i, j) => (j === inputs[i] - 1 ? field.sub(a, field.one) : a));
  return differences.entries.reduce(
    (total, a) => (field.compare(a, field.zero) < 0 ? field.sub(total, a) : field.add(total, a)),
    field.zero,
  );
}

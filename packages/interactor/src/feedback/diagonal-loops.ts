import {
  decideNonzero,
  exactValues,
  inFieldOfData,
  PolymatError,
  polynomialRing,
  polynomialWithRoots,
  productOf,
  sum,
  type Context,
  type Field,
  type FloatField,
  type PointsLike,
  Polynomial,
  type Time,
} from '@polymat/poly-core';
import type { Exact } from '../plant/plant.js';
import { exactPoints, fillPoles, poleOf, type PoleOptions } from '../plant/wanted-roots.js';

/** The qᵢ in the exact field, each of degree eᵢ + deg nᵢ. */
export function loopDenominators<T>(
  field: Field<T>,
  essentialOrders: readonly number[],
  kept: readonly Polynomial<T>[],
  options: PoleOptions<T> & { readonly poles?: readonly PointsLike<T>[] },
): Polynomial<Exact>[] {
  const { poles = kept.map(() => []) } = options;
  if (!Array.isArray(poles) || poles.length !== kept.length) {
    const given = Array.isArray(poles) ? poles.length : JSON.stringify(poles);
    const message = `poles needs one list for each of the ${kept.length} outputs, such as [[-1, -2], [-3]], not ${given}.`;
    throw new PolymatError('bad-input', message);
  }
  return poles.map((listed, i) => {
    const count = essentialOrders[i] + kept[i].degree;
    const owner = `The loop of output ${i + 1}`;
    const points = fillPoles(field, listed, poleOf(field, options), count, owner);
    return polynomialWithRoots(exactFieldOf(field), exactPoints(field, points));
  });
}

/** Π qᵢ in a field. */
export function polesOfLoops<T>(
  field: Field<T>,
  denominators: readonly Polynomial<Exact>[],
): Polynomial<T> {
  const product = productOf(polynomialRing(exactFieldOf(field)), denominators);
  return inFieldOfData(product, field, []) as Polynomial<T>;
}

function exactFieldOf<T>(field: Field<T>): Field<Exact> {
  return exactValues(Polynomial.one(field)).field;
}

/** The exact k for which k·n/q is 1 at rest, or `null` if n or q vanishes there. */
export function unitGain<T>(
  n: Polynomial<T>,
  q: Polynomial<Exact>,
  time: Time,
  context: Context,
): Exact | null {
  const { field } = q;
  const rest = time === 'discrete' ? field.one : field.zero;
  const [above, below] = [q, exactValues<Polynomial<Exact>>(n)].map((p) => p.evaluate(rest));
  const vanishes = field.isZero(above) || field.isZero(below) || isRoundingAtOne(n, time, context);
  return vanishes ? null : field.div(above, below);
}

/** Whether n(1), the sum of the coefficients, is only their rounding. */
function isRoundingAtOne<T>(n: Polynomial<T>, time: Time, context: Context): boolean {
  if (n.field.exact || time !== 'discrete') return false;
  const field = n.field as FloatField<T>;
  const share = field.abs(n.evaluate(field.one)) / sum(n.coefficients.map((a) => field.abs(a)));
  const question = { subject: 'whether a kept zero is at 1', size: n.degree };
  return !decideNonzero([share], question, context)[0];
}

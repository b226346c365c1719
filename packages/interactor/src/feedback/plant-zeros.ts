import {
  balanceModel,
  byArithmetic,
  C,
  mergeRootClusters,
  rankTolerance,
  rootClusters,
  systemZeros,
  type Complex,
  type Context,
  type Model,
  type Time,
} from '@polymat/poly-core';

/** The zeros that a design must follow one by one. An exact one needs none: it divides polynomials. */
export function cancelledZeros<T>(model: Model<T>, time: Time, context: Context): Complex[] {
  const list = byArithmetic(model.A.field, { exact: (): Complex[] => [], floating: plantZeros<T> });
  return list(model, time, context);
}

/**
 * The invariant zeros of a model in `R` or `C`, with what the tolerance cannot tell apart made equal:
 * the members of a multiple zero, and a zero and an axis or the point of steady state. The design
 * treats these cases apart.
 */
function plantZeros<T>(model: Model<T>, time: Time, context: Context): Complex[] {
  const size = model.A.rows;
  const speed = balanceModel(model, context).time;
  const steady = time === 'discrete' ? C.one : C.zero;
  const level = rankTolerance(size, context) * speed;
  const { zeros } = systemZeros(model, context);
  const atRest = rootClusters(zeros, { size, normAt: () => speed }, context).find(
    ({ center }) => C.abs(C.sub(center, steady)) <= level,
  );
  const resting = atRest?.members ?? [];
  const others = zeros.filter((_, place) => !resting.includes(place));
  const clear = (x: number): number => (Math.abs(x) <= level ? 0 : x);
  const merged = mergeRootClusters(others, { size, normAt: C.abs }, context);
  return [
    ...resting.map(() => steady),
    ...merged.map(({ re, im }) => ({ re: clear(re), im: clear(im) })),
  ];
}

import {
  balanceModel,
  byArithmetic,
  C,
  polynomialFromEigenvalues,
  rankTolerance,
  sumOf,
  systemZeros,
  type Complex,
  type Context,
  type Model,
  type Time,
} from '@polymat/poly-core';

/** The highest multiplicity that is looked for. */
const LARGEST_CLUSTER = 8;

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
  const speed = balanceModel(model, context).time;
  const tolerance = rankTolerance(model.A.rows, context);
  const steady = time === 'discrete' ? C.one : C.zero;
  const computed = nearestFirst(systemZeros(model, context).zeros, steady);
  const atRest = clusterSize(computed, (members) => isCluster(members, steady, speed, tolerance));
  const zeros = computed.slice(0, atRest).map((): Complex => steady);

  const clear = (x: number): number => (Math.abs(x) <= tolerance * speed ? 0 : x);
  for (let rest = computed.slice(atRest); rest.length > 0;) {
    rest = nearestFirst(rest, rest[0]);
    const count = clusterSize(rest, (members) => {
      const centre = meanOf(members);
      return isCluster(members, centre, C.abs(centre), tolerance);
    });
    const members = rest.splice(0, Math.max(count, 1));
    const { re, im } = meanOf(members);
    zeros.push(...members.map(() => ({ re: clear(re), im: clear(im) })));
  }
  return zeros;
}

export function nearestFirst(points: readonly Complex[], centre: Complex): Complex[] {
  return points.toSorted((a, b) => C.abs(C.sub(a, centre)) - C.abs(C.sub(b, centre)));
}

/** The most of the first points that pass the test together. */
function clusterSize(points: readonly Complex[], test: (members: Complex[]) => boolean): number {
  return 1 + points.slice(0, LARGEST_CLUSTER).findLastIndex((_, k) => test(points.slice(0, k + 1)));
}

/** Rounding spreads a multiple zero widely, but hardly moves the coefficients of its polynomial. */
function isCluster(
  members: readonly Complex[],
  centre: Complex,
  scale: number,
  tolerance: number,
): boolean {
  if (scale === 0) return false;
  const offsets = members.map((z) => C.div(C.sub(z, centre), C.fromNumber(scale)));
  const lower = polynomialFromEigenvalues(C, offsets).coefficients.slice(0, -1);
  return lower.every((a) => C.abs(a) <= tolerance);
}

/** Summed in an order that gives conjugate clusters exactly conjugate means. */
function meanOf(members: readonly Complex[]): Complex {
  const ordered = members.toSorted((a, b) => a.re - b.re || Math.abs(a.im) - Math.abs(b.im));
  return C.div(sumOf(C, ordered), C.fromNumber(members.length));
}

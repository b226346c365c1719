import {
  C as complexes,
  eigenvalues,
  exactSystem,
  lostToRounding,
  maximum,
  minimalModel,
  responseFunction,
  roots,
  systemZeros,
  toComplex,
  transferOf,
  valuesOfRoots,
  type Complex,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES, modelInDoubles } from '../models/in-doubles.js';
import { withoutTolerance } from '../models/scaling.js';

/** sign·exp(logarithm)·Π(s − zero)/Π(s − pole). The gain of a long product may be past the range. */
export interface Factored {
  readonly poles: readonly Complex[];
  readonly zeros: readonly Complex[];
  readonly logarithm: number;
  readonly sign: number;
}

/** A proper scalar system in lowest terms. A small one is factored exactly, on the numbers as typed. */
export function factored<T>(system: System<T>, context: Context): Factored {
  const minimal = minimalModel(system, context);
  const order = minimal.A.rows;
  const exacting = withoutTolerance(context);
  const g = order <= MOST_EXACT_STATES && transferOf(exactSystem(system), exacting).get(0, 0);
  // Within its rounding, a system in R may cancel where its digits do not.
  if (g && g.denominator.degree === order) {
    const [zeros, poles] = [g.numerator, g.denominator].map((p) =>
      p.degree > 0 ? valuesOfRoots(roots(p, {}, exacting).roots) : [],
    );
    const gain = toComplex(g.numerator.field, g.numerator.coefficient(zeros.length)).re;
    return { poles, zeros, logarithm: Math.log(Math.abs(gain)), sign: Math.sign(gain) };
  }
  const model = modelInDoubles(minimal, context);
  const poles = eigenvalues(model.A, context);
  const { zeros } = systemZeros(model, context);
  return { poles, zeros, ...leadingCoefficient(model, poles, zeros, context) };
}

/** The k of G = k·Π(s − zero)/Π(s − pole), from the point among the poles where G is largest. */
function leadingCoefficient(
  model: Model<number>,
  poles: readonly Complex[],
  zeros: readonly Complex[],
  context: Context,
): { logarithm: number; sign: number } {
  const response = responseFunction(model, context);
  const radii = poles.map(complexes.abs);
  const fastest = maximum(radii, 0) || 1;
  const samples = [...radii, fastest].flatMap((radius) => {
    // Rounding spreads a multiple pole at 0 into a ring, where no sample is reliable.
    const size = radius > fastest * RING ? radius : fastest;
    const point = { re: size * Math.cos(1), im: size * Math.sin(1) };
    const value = response(point)?.get(0, 0);
    return value ? [{ point, value }] : [];
  });
  const [best] = samples.sort((a, b) => complexes.abs(b.value) - complexes.abs(a.value));
  if (!best) throw lostToRounding('The gain');
  const gaps = (roots: readonly Complex[]): Complex[] =>
    roots.map((root) => complexes.sub(best.point, root));
  const factors = [best.value, ...gaps(poles), ...gaps(zeros).map((gap) => complexes.inv(gap))];
  const angle = factors.reduce((total, { re, im }) => total + Math.atan2(im, re), 0);
  const logarithm = factors.reduce((total, z) => total + Math.log(complexes.abs(z)), 0);
  return { logarithm, sign: Math.sign(Math.cos(angle)) };
}

/** The radius of that ring for a fourfold pole, beside the fastest one. */
const RING = Number.EPSILON ** (1 / 4);

import {
  ascending,
  C,
  eigenvalues,
  frequencyResponse,
  frobeniusNorm,
  maximum,
  range,
  rankTolerance,
  seededRandom,
  sum,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { isDiscrete, mapModel } from './scaling.js';

/** A point of the stability boundary, and the band of frequencies that it stands for. */
export interface BoundaryProbe {
  readonly point: Complex;
  readonly width: number;
}

/** The point iω of the boundary, or exp(iω) in discrete time, where ω is in radians a sample. */
export function boundaryPoint(frequency: number, discrete: boolean): Complex {
  if (!discrete) return { re: 0, im: frequency };
  return { re: Math.cos(frequency), im: frequency === Math.PI ? 0 : Math.sin(frequency) };
}

/** The pole s, or in discrete time ln z: its real part is a damping, and the other a frequency. */
export function continuousPole({ re, im }: Complex, discrete: boolean): Complex {
  return discrete ? { re: Math.log(Math.hypot(re, im)), im: Math.atan2(im, re) } : { re, im };
}

/** A pole on the boundary counts as one with this damping, so that the probes stay clear of it. */
const LEAST_DAMPING = 2 ** -26;

/**
 * Points that see each mode: those at which the phase Σ arg(iω − λ) of the poles, all mirrored into
 * the stable region, has advanced by equal steps. They crowd where the response changes fast.
 */
export function boundaryProbes(model: Model<number>, context: Context): BoundaryProbe[] {
  const discrete = isDiscrete(model);
  // The bilinear map takes exp(iω) to i·tan(ω/2).
  const poles = eigenvalues(model.A, context).map((pole) => (discrete ? bilinear(pole) : pole));
  // A pole within rounding error of rest, or of z = −1, is taken to be there.
  const moduli = poles.map(({ re, im }) => Math.hypot(re, im));
  const noise = discrete ? rankTolerance(poles.length) : slowestRate(moduli);
  const sizes = moduli.map((size) =>
    size <= noise ? 0 : discrete && size * noise > 1 ? Infinity : size,
  );
  const moving = ascending(sizes.filter((size) => size > 0 && size < Infinity));
  const [least, most] = [moving[0] ?? 1, moving.at(-1) ?? 1];
  const damped = poles.map(({ re, im }, k) =>
    sizes[k] > 0 && sizes[k] < Infinity
      ? { width: Math.max(Math.abs(re), LEAST_DAMPING * sizes[k]), centre: im }
      : { width: sizes[k] === 0 ? least : most, centre: 0 },
  );
  const phaseAt = (frequency: number): number =>
    sum(damped.map(({ width, centre }) => Math.atan((frequency - centre) / width)));
  return range(poles.length).map((k) => {
    let [low, high] = [least * LEAST_DAMPING, most / LEAST_DAMPING];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const middle = Math.sqrt(low) * Math.sqrt(high);
      if (phaseAt(middle) < ((k + 0.5) * Math.PI) / 2) low = middle;
      else high = middle;
    }
    const rate = sum(damped.map(({ width, centre }) => width / (width ** 2 + (low - centre) ** 2)));
    return discrete
      ? { point: boundaryPoint(2 * Math.atan(low), true), width: 2 / (1 + low ** 2) / rate }
      : { point: boundaryPoint(low, false), width: 1 / rate };
  });
}

/** Graded coordinates resolve rates far below ε times the fastest. One below its square is none. */
export function slowestRate(moduli: readonly number[]): number {
  return rankTolerance(moduli.length) ** 2 * maximum(moduli);
}

/** These narrow 100 decades to a small share of the `LEAST_DAMPING`. */
const HALVINGS = 40;

/** (z − 1)/(z + 1) */
function bilinear({ re, im }: Complex): Complex {
  const below = (re + 1) ** 2 + im ** 2;
  return { re: ((re - 1) * (re + 1) + im ** 2) / below, im: (2 * im) / below };
}

/** The model with each entry moved at random by about one unit in its last place. */
export function jittered(model: Model<number>, context: Context): Model<number> {
  const random = seededRandom(context);
  return mapModel(model, (M) => M.map((a) => a * (1 + Number.EPSILON * random.normal())));
}

/** 60 dB below the largest gain. */
const ROLLED_OFF = 1e-3;

/**
 * An estimate of the relative error that rounding causes in the response on the boundary: how far it
 * moves when the entries do. D is left out, and a gain that has rolled off is measured beside the
 * largest one. Rounding may have all but wiped out a mode's gain, so det(sI − A) is compared as well.
 */
export function responseError(given: Model<number>, context: Context): number {
  const model = { ...given, D: given.D.scale(0) };
  const both = [model, jittered(model, context)];
  const [poles, others] = both.map(({ A }) => eigenvalues(A, context));
  // The middle of an undamped resonance is the pole itself, where nothing can be compared.
  const points = boundaryProbes(given, context)
    .map(({ point }) => point)
    .filter((point) => !poles.some((pole) => C.equals(point, pole)));
  const [values, moved] = both.map((one) => frequencyResponse(one, points, context));
  const gains = values.map((G) => (G ? frobeniusNorm(G) : Infinity));
  const floor = ROLLED_OFF * maximum(gains.filter(Number.isFinite), 0);
  const ofResponse = values.map((G, k) => {
    const other = moved[k];
    const change = G && other ? frobeniusNorm(G.sub(other)) : Infinity;
    return change && change / (gains[k] + floor);
  });

  const ofPoles = points.map((point) => {
    const ratios = poles.map((pole, k) => C.div(C.sub(point, others[k]), C.sub(point, pole)));
    return C.abs(C.sub(ratios.reduce(C.mul, C.one), C.one));
  });
  const errors = [...ofResponse, ...ofPoles].map((error) => (error < 1 ? error : 1));
  return maximum(errors, 0);
}

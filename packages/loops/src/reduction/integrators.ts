import {
  frobeniusNorm,
  rankTolerance,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { isDiscrete } from '../models/scaling.js';
import { lastingPoles } from '../modes/lasting.js';
import { schurModel, splitModes, type ModalParts } from '../modes/split.js';

/**
 * A controller as its modes on the stability boundary, which are `chosen`, and the `rest`. Those
 * integrators and resonators are what makes an error die out.
 */
export function splitIntegrators(K: Model<number>, context: Context): ModalParts {
  const discrete = isDiscrete(K);
  const time = discrete ? 'discrete' : 'continuous';
  const form = schurModel(K, context);
  const reflected = form.poles.map((pole) => reflect(pole, discrete));
  const [outside, inside] = [form.poles, reflected].map((poles) => {
    const lasting = lastingPoles(poles, time, context);
    return poles.map((pole) => lasting.includes(pole));
  });
  const onBoundary = form.poles.filter((_, k) => outside[k] && inside[k]);
  const { chosen, rest } = splitModes(form, onBoundary, context);
  // Changes of coordinates have left rounding errors where an integrator has 0, or in discrete time 1.
  const rounding = rankTolerance(1) * frobeniusNorm(K.A);
  const A = chosen.A.map((entry, i, j) => {
    const exact = Number(discrete && i === j);
    return Math.abs(entry - exact) <= rounding ? exact : entry;
  });
  return { chosen: { ...chosen, A: A.withTimebase(K.A.timebase) }, rest };
}

/** The mirror image in the boundary. That of z = 0 is any point beyond it. */
function reflect({ re, im }: Complex, discrete: boolean): Complex {
  if (!discrete) return { re: -re, im };
  const square = re ** 2 + im ** 2;
  return square === 0 ? { re: 2, im: 0 } : { re: re / square, im: im / square };
}

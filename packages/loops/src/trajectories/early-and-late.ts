import type { Context, Model } from '@polymat/poly-core';
import { HARMLESS_ERROR } from '../models/in-doubles.js';
import { jittered } from '../models/probes.js';
import { unlessRefused } from '../models/refusal.js';
import { rationalResponder, type Responder } from './rational.js';

/**
 * The responses of a system with two models. The `given` coordinates keep the zeros by which a
 * response starts flat, and `robust` ones keep the slow modes. The first serve for as long as a
 * change of their entries by rounding does not show.
 */
export function earlyAndLateResponder(
  given: Model<number>,
  robust: Model<number>,
  context: Context,
): Responder {
  if (given.A.equals(robust.A)) return rationalResponder(robust, context);
  const responders = [given, jittered(given, context), robust].map((model) =>
    rationalResponder(model, context),
  );
  return (excitation, unit) => {
    const [early, moved, late] = responders.map((respond) => respond(excitation, unit));
    let ranges = early.at(0).map(Math.abs);
    let [trusted, hasFailed] = [0, false];
    const agreeAt = (t: number): boolean => {
      const [values, others] = [early.at(t), moved.at(t)];
      ranges = ranges.map((size, i) => Math.max(size, Math.abs(values[i])));
      return values.every((value, i) => Math.abs(value - others[i]) <= HARMLESS_ERROR * ranges[i]);
    };
    const servingAt = (t: number): typeof early => {
      while (trusted < t && !hasFailed) {
        const next = Math.max(2 * trusted, early.reach(0));
        hasFailed = !unlessRefused('limit', () => agreeAt(next));
        if (!hasFailed) trusted = next;
      }
      return t <= trusted ? early : late;
    };
    return { at: (t) => servingAt(t).at(t), reach: late.reach };
  };
}

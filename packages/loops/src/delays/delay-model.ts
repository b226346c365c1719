import {
  C,
  closeLoop,
  gainModel,
  Matrix,
  range,
  type Complex,
  type Context,
  type Model,
} from '@polymat/poly-core';
import { mapModel, withoutTolerance } from '../models/scaling.js';
import { selectChannels, type Channels } from '../peaks/sweep.js';
import { hasRadiusBelow, type Bound } from './bounds.js';

/**
 * A continuous model H whose last outputs return to its last inputs through Δ = diag(exp(−s·τₖ)).
 * Its poles are the roots of χ = det(sI − A)·det(I − H₂₂·Δ).
 */
export interface DelayModel {
  readonly model: Model<number>;
  /** The τₖ, which are positive. */
  readonly delays: readonly number[];
}

/** The outputs and inputs that the delays leave free, and those that they join. */
export function channelsOf({
  model: { D },
  delays,
}: DelayModel): Record<'free' | 'joined', Channels> {
  const [outputs, inputs] = [D.rows - delays.length, D.columns - delays.length];
  return {
    free: { outputs: range(outputs), inputs: range(inputs) },
    joined: { outputs: range(outputs, D.rows), inputs: range(inputs, D.columns) },
  };
}

/** The same system with only some of its free channels. */
export function withChannels(system: DelayModel, { outputs, inputs }: Channels): DelayModel {
  const { joined } = channelsOf(system);
  const model = selectChannels(system.model, {
    outputs: [...outputs, ...joined.outputs],
    inputs: [...inputs, ...joined.inputs],
  });
  return { model, delays: system.delays };
}

/** Whether the direct paths from delay to delay have a gain below a limit, whatever their phases are. */
export function hasFeedthroughBelow(system: DelayModel, limit: number): boolean {
  const { outputs, inputs } = channelsOf(system).joined;
  const { rows, columns, entries } = system.model.D.select(outputs, inputs);
  const sizes: Bound = { rows, columns, values: entries.map(Math.abs) };
  return hasRadiusBelow(sizes, limit);
}

/** The model that is left when each delay is parted into a gain γ, which it takes in, and Δ − γ. */
export function withGainForDelays(
  system: DelayModel,
  gain: Complex,
  context: Context,
): Model<Complex> {
  const model = mapModel(system.model, (M) => M.convert(C, (re) => ({ re, im: 0 })));
  if (C.isZero(gain)) return model;
  const [outputs, inputs] = [model.D.rows, model.D.columns].map((n) => n - system.delays.length);
  const K = Matrix.build(C, model.D.columns, model.D.rows, (j, i) =>
    i >= outputs && i - outputs === j - inputs ? C.neg(gain) : C.zero,
  );
  // With a delayed feedthrough below 1 and |γ| ≤ 1 this loop is well posed.
  return closeLoop(model, gainModel(K), withoutTolerance(context, 0)) as Model<Complex>;
}

/** The system of s + σ in place of s, whose poles lie further left by σ. */
export function shifted(system: DelayModel, shift: number): DelayModel {
  const { model, delays } = system;
  const first = model.D.columns - delays.length;
  const damp = (M: Matrix<number>): Matrix<number> =>
    M.map((a, _, j) => (j < first ? a : a * Math.exp(-shift * delays[j - first])));
  const A = model.A.map((a, i, j) => (i === j ? a - shift : a));
  return { model: { A, B: damp(model.B), C: model.C, D: damp(model.D) }, delays };
}

import {
  frobeniusNorm,
  lyapunovFactor,
  solveLyapunov,
  sumOf,
  type Complex,
  type Context,
  type Matrix,
  type Model,
} from '@polymat/poly-core';
import { NOTICEABLE_ERROR } from '../models/in-doubles.js';
import { isDiscrete, withoutTolerance } from '../models/scaling.js';
import { ModalSweep } from '../peaks/modal-peak.js';
import { allChannels } from '../peaks/peak.js';
import type { Sweep } from '../peaks/sweep.js';

/** Feedthrough passes white noise on, which has a finite power only in discrete time. */
export function hasFiniteH2<T>(model: Model<T>): boolean {
  return isDiscrete(model) || model.D.isZero();
}

/** tr(C·P·Cᵀ + D·Dᵀ) for the controllability Gramian P of a stable model, in an exact field. */
export function exactH2Squared<T>({ A, B, C, D }: Model<T>, context: Context): T {
  const P = solveLyapunov(A, B.mul(B.transpose(), context), {}, context);
  const products = (M: Matrix<T>, N: Matrix<T>): T[] =>
    M.entries.map((entry, k) => A.field.mul(entry, N.entries[k]));
  return sumOf(A.field, [...products(C.mul(P, context), C), ...products(D, D)]);
}

/** The H₂ norm of a stable model in doubles. With P = Rᵀ·R it is that of [R·Cᵀ; Dᵀ], a sum of squares. */
export function h2OfModel({ A, B, C, D }: Model<number>, context: Context = {}): number {
  const factor = lyapunovFactor(A, B, {}, withoutTolerance(context, 0));
  return Math.hypot(frobeniusNorm(factor.mul(C.transpose(), context)), frobeniusNorm(D));
}

/**
 * The same from the modes of a large continuous model, as Σ (cₖᴴ·cₗ)·(bₗ·bₖᴴ)/(−λ̄ₖ − λₗ); none if they
 * are not accurate enough, or the terms cancel.
 */
export function h2OfModes(sweep: Sweep, peak: number): number | undefined {
  const modes = isDiscrete(sweep.model) ? undefined : sweep.modes();
  const error = modes && ModalSweep.of(sweep, allChannels(sweep.model))?.error();
  if (!modes || error === undefined || !(error <= NOTICEABLE_ERROR * peak)) return undefined;
  let [total, size] = [0, 0];
  for (const first of modes) {
    for (const second of modes) {
      const [c, b] = [inner(first.c, second.c), inner(first.b, second.b)];
      const [x, y] = [-first.pole.re - second.pole.re, first.pole.im - second.pole.im];
      const term =
        ((c.re * b.re - c.im * b.im) * x + (c.re * b.im + c.im * b.re) * y) / (x * x + y * y);
      total += term;
      size += Math.abs(term);
    }
  }
  return size * Math.max(error / peak, Number.EPSILON) <= NOTICEABLE_ERROR * total
    ? Math.sqrt(total)
    : undefined;
}

/** xᴴ·y */
function inner(x: readonly Complex[], y: readonly Complex[]): Complex {
  let [re, im] = [0, 0];
  for (let k = 0; k < x.length; k++) {
    re += x[k].re * y[k].re + x[k].im * y[k].im;
    im += x[k].re * y[k].im - x[k].im * y[k].re;
  }
  return { re, im };
}

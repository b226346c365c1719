import type { Complex } from '@polymat/poly-core';

/** How much one input of the plant may change, with the other loops closed. `null` is no limit. */
export interface Margin {
  /** The loop is stable for every factor between these. It is 0 if no positive one below 1 fails. */
  readonly gainLower: number;
  readonly gainUpper: number | null;
  /** The least rotation, in degrees and in either direction, that puts a pole on the boundary. */
  readonly phase: number | null;
  /** The least further delay that does, in seconds, or in samples without a sample time. */
  readonly delay: number | null;
  /** Where each of them puts that pole; `null` at infinity, and absent where there is no limit. */
  readonly frequencies: Partial<Record<MarginName, number | null>>;
}

export type MarginName = 'gainLower' | 'gainUpper' | 'phase' | 'delay';

/** A frequency in rad/s, and the value there of t = L/(1 + L), for the gain L of one loop. */
export interface Crossing {
  readonly frequency: number;
  readonly t: Complex;
}

export interface Crossings {
  /** At 0, and at infinity or the Nyquist frequency. */
  readonly ends: readonly Crossing[];
  /** Where L is real, between the ends. */
  readonly real: readonly Crossing[];
  /** Where |L| = 1, between the ends. */
  readonly unit: readonly Crossing[];
}

/**
 * A t this near 0, 1/2 or 1 counts as that, as it is at roll-off or with an integrator. Near those
 * values rounding makes crossings of its own. So a gain margin beyond 156 dB is none.
 */
export const RESOLVED = Math.sqrt(Number.EPSILON);

interface Limit {
  readonly value: number;
  readonly frequency: number;
}

/** A factor g in the loop puts a pole where 1 + (g − 1)·t = 0. */
export function marginOf({ ends, real, unit }: Crossings): Margin {
  const factors = [...ends, ...real]
    .filter(({ t }) => t.re < -RESOLVED || t.re > 1 + RESOLVED)
    .map(({ frequency, t }) => ({ frequency, value: 1 - 1 / t.re }));
  const touches = ends.filter(({ t }) => Math.abs(t.re - 1 / 2) <= RESOLVED);
  const isApart = ({ t }: Crossing): boolean =>
    touches.length === 0 || Math.abs(t.im) > Math.sqrt(RESOLVED);
  // With t = 1/2 + i·y, L has the phase 2·atan(2y), and a lag of π more turns it to −1.
  const lags = [...touches, ...unit.filter(isApart)].map(({ frequency, t }) => ({
    frequency,
    value: Math.PI + 2 * Math.atan(2 * t.im),
  }));
  // Any delay at all upsets a loop whose gain does not fall below 1.
  const unending = ends.filter(({ frequency, t }) => frequency === Infinity && t.re > 1 / 2);

  const lower = factors.filter(({ value }) => value < 1).sort((a, b) => b.value - a.value);
  const limits: Record<MarginName, Limit | undefined> = {
    gainLower: lower[0],
    gainUpper: least(
      factors.filter(({ value }) => value > 1),
      ({ value }) => value,
    ),
    phase: least(lags, ({ value }) => (Math.min(value, 2 * Math.PI - value) * 180) / Math.PI),
    delay: least(
      [...lags, ...unending.map(({ frequency }) => ({ frequency, value: Math.PI }))],
      ({ value, frequency }) => value / frequency,
    ),
  };
  const places = Object.entries(limits).flatMap(([name, limit]) =>
    limit ? [[name, limit.frequency < Infinity ? limit.frequency : null]] : [],
  );
  return {
    gainLower: limits.gainLower?.value ?? 0,
    gainUpper: limits.gainUpper?.value ?? null,
    phase: limits.phase?.value ?? null,
    delay: limits.delay?.value ?? null,
    frequencies: Object.fromEntries(places),
  };
}

/** The least finite measure of the limits. */
function least(limits: readonly Limit[], measure: (limit: Limit) => number): Limit | undefined {
  return limits
    .map((limit) => ({ frequency: limit.frequency, value: measure(limit) }))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value)[0];
}

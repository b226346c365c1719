/** Which region is stable: the open left half-plane, or the open unit disc. */
export type Time = 'continuous' | 'discrete';

/** What the indeterminate of a matrix stands for: a derivative, or a shift. */
export interface Timebase {
  readonly time: Time;
  /** In seconds, if it is known. */
  readonly sampleTime?: number;
  /** Another one that went into the matrix. Such a matrix is no system until a time is given. */
  readonly clash?: Timebase;
}

/** The timebase of what is computed from two values. An unknown sample time fits any. */
export function joinTimebases(a?: Timebase, b?: Timebase): Timebase | undefined {
  if (!a || !b || a === b || a.clash) return a ?? b;
  if (b.clash) return b;
  const periods = [a.sampleTime, b.sampleTime];
  const fits = a.time === b.time && (periods.includes(undefined) || periods[0] === periods[1]);
  if (!fits) return { ...a, clash: b };
  return a.sampleTime === undefined ? b : a;
}

/** As in `discrete time with the sample time 0.1`. */
export function describeTimebase({ time, sampleTime }: Timebase): string {
  return sampleTime === undefined
    ? `${time} time`
    : `discrete time with the sample time ${sampleTime}`;
}

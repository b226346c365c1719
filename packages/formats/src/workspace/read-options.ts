import { PolymatError, type Request, type Warning } from '@polymat/poly-core';

/** How a file is read. */
export interface ReadOptions {
  /** Its ending is only a hint of the format. */
  readonly fileName?: string;
  /** The name of the system or the matrix to read, where a file has several. */
  readonly system?: string;
  /** Replaces each delay by its Padé fraction of this order. */
  readonly pade?: number | string;
  /** `Hz` or `rad/s`, for a table whose header does not say. */
  readonly frequencyUnit?: string;
  /** `dB` or `linear`, likewise. */
  readonly magnitudeUnit?: string;
  /** `deg` or `rad`, likewise. */
  readonly phaseUnit?: string;
  /** Named values that win over those of the file, such as flags. */
  readonly overrides?: Request;
}

/** What a file says to a command. */
export interface Reading {
  readonly request: Request;
  readonly warnings: Warning[];
}

/** Far above the order at which a Padé fraction is as exact as a double. */
const HIGHEST_PADE_ORDER = 200;

export function padeOrder({ pade }: ReadOptions): number | undefined {
  if (pade === undefined) return undefined;
  const order = Number(pade);
  if (!Number.isInteger(order) || order < 1) {
    throw new PolymatError('bad-input', `--pade needs a positive integer, not ${pade}.`);
  }
  if (order <= HIGHEST_PADE_ORDER) return order;
  throw new PolymatError('limit', `The order of --pade can be at most ${HIGHEST_PADE_ORDER}.`);
}

export function padeWarning(options: ReadOptions): Warning {
  const order = padeOrder(options);
  const message = `Each delay is replaced by its (${order}, ${order}) Padé fraction.`;
  return { code: 'delay-approximated', message };
}

export function hasEnding({ fileName = '' }: ReadOptions, ...endings: string[]): boolean {
  return endings.some((ending) => fileName.toLowerCase().endsWith(ending));
}

export function isOverridden({ overrides = {} }: ReadOptions, name: string): boolean {
  return Object.hasOwn(overrides, name) && overrides[name] !== undefined;
}

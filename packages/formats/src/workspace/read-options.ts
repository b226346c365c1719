import {
  DELAY_NAMES,
  padeWarning,
  PolymatError,
  requirePadeOrder,
  type ExpandOptions,
  type Request,
  type Warning,
} from '@polymat/poly-core';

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

/** The options as the readers take them. */
export interface ReadRules extends ReadOptions {
  /** Whether delays stay symbols. A system value can hold them, and so can some commands. */
  readonly keepsDelays?: boolean;
  /** Whether the system to read is the controller of the file, and not its plant. */
  readonly wantsController?: boolean;
}

export function padeOrder({ pade }: ReadOptions): number | undefined {
  if (pade === undefined) return undefined;
  const order = Number(pade);
  if (Number.isInteger(order) && order > 0) return requirePadeOrder(order);
  throw new PolymatError('bad-input', `--pade needs a positive integer, not ${pade}.`);
}

/** What an expander is to do with a delay. */
export function delayRule(rules: ReadRules): ExpandOptions {
  return { pade: padeOrder(rules), keepsDelays: rules.keepsDelays };
}

/** `delay-approximated`, if a delay has been replaced. */
export function delayWarnings(hasApproximated: boolean, options: ReadOptions): Warning[] {
  const order = padeOrder(options);
  return hasApproximated && order !== undefined ? [padeWarning(order)] : [];
}

/** Whether a request has delays other than zero. */
export function hasDelays(request: Request): boolean {
  return DELAY_NAMES.map((name) => request[name] ?? 0)
    .flat(2)
    .some((delay) => Number(delay) !== 0);
}

export function hasEnding({ fileName = '' }: ReadOptions, ...endings: string[]): boolean {
  return endings.some((ending) => fileName.toLowerCase().endsWith(ending));
}

export function isOverridden({ overrides = {} }: ReadOptions, name: string): boolean {
  return Object.hasOwn(overrides, name) && overrides[name] !== undefined;
}

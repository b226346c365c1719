/** Why a request was refused. */
export type ErrorCode =
  | 'singular'
  | 'not-proper'
  | 'not-coprime'
  | 'no-solution'
  | 'assumption'
  | 'insufficient-data'
  | 'no-convergence'
  | 'unsupported-field'
  | 'parse'
  | 'bad-input'
  | 'limit'
  | 'internal';

/** A place in a text. Lines and columns count from 1. */
export interface SourceLocation {
  readonly line: number;
  readonly column: number;
}

/** The one error that polymat throws. Its message names the cause, and what to do about it. */
export class PolymatError extends Error {
  override readonly name = 'PolymatError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly location?: SourceLocation,
  ) {
    super(abridged(message));
  }
}

/** A message keeps this many characters at each end. */
const MESSAGE_END = 600;

/** A message may quote a value of any length. */
function abridged(message: string): string {
  if (message.length <= 3 * MESSAGE_END) return message;
  return `${message.slice(0, MESSAGE_END)} … ${message.slice(-MESSAGE_END)}`;
}

/** Something that the user should know about a result which is nevertheless right. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

export function divisionByZero(): PolymatError {
  return new PolymatError('bad-input', 'Division by zero.');
}

/** Refuses an option value that is not one of the choices. */
export function requireChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) {
    const message = `${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}.`;
    throw new PolymatError('bad-input', message);
  }
  return choice;
}

/** The refusal of a problem that has an answer, which rounding has hidden. */
export function lostToRounding(what: string): PolymatError {
  return new PolymatError(
    'no-convergence',
    `${what} cannot be found in double precision: the problem is too ill-conditioned. ` +
      'Use the field Q or Q(i), which is exact, or a larger tolerance if the data are noisy.',
  );
}

/** The warning about a decision that can be neither proved nor refuted. The sentence names it. */
export function illConditioned(doubt: string): Warning {
  return { code: 'ill-conditioned', message: `${doubt} The field Q or Q(i) decides it exactly.` };
}

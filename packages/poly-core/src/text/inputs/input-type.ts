import type { Grid } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import type { Warning } from '../../base/runtime/error.js';
import type { Scope } from '../evaluation/evaluate.js';
import type { ExpandOptions } from '../expansion/expander.js';
import type { Expression } from '../syntax/syntax.js';

/** Named values, as JSON gives them. Text may stand for any matrix, list or number. */
export type Request = Readonly<Record<string, unknown>>;

/**
 * What the letters of a value mean. In a `function` one of them is the indeterminate, and so in a
 * `system`, where it is never guessed. In a `constant` all are parameters, and so in a `point`,
 * whose `i` does not make the field complex.
 */
export type Role = 'function' | 'system' | 'constant' | 'point';

/** Parses the algebraic values of a request, and notes their letters, which decide the field. */
export interface Scanner {
  readonly context: Context;
  expression(source: unknown, role: Role): Expression;
  grid(source: unknown, role: Role, options?: ExpandOptions): Grid<Expression>;
  warn(warning: Warning): void;
}

/** The second step of reading, once the field and the indeterminate are known. */
export type Evaluation<Value> = (scope: Scope<unknown>) => Value;

/** How a value is written, for flags, forms and schemas. */
export type InputKind =
  | 'system'
  | 'controller'
  | 'matrix'
  | 'matrices'
  | 'expression'
  | 'expressions'
  | 'choice'
  | 'flag'
  | 'integer'
  | 'integers'
  | 'number'
  | 'numbers'
  | 'json';

/** One input of a command: its description, and how it is read. */
export interface InputType<Value> {
  readonly kind: InputKind;
  readonly summary: string;
  readonly required: boolean;
  readonly choices?: readonly string[];
  /** The names that it reads from a request, if they are not just its own. */
  readonly names?: readonly string[];
  /** Whether it takes true delays, so that the reader of a file leaves them as they are. */
  readonly keepsDelays?: boolean;
  scan(request: Request, name: string, scanner: Scanner): Evaluation<Value>;
}

export type InputSchema = Readonly<Record<string, InputType<unknown>>>;

export type InputValues<Schema extends InputSchema> = {
  readonly [Name in keyof Schema]: Schema[Name] extends InputType<infer Value> ? Value : never;
};

/** The request's own value of that name. `null` counts as absent. */
export function valueOf(request: Request, name: string): unknown {
  return Object.hasOwn(request, name) ? (request[name] ?? undefined) : undefined;
}

import type { Field } from '../../algebra/fields/field.js';
import type { Time } from '../../algebra/polynomials/time.js';
import type { Context } from '../../base/runtime/context.js';
import type { InputSchema, InputValues, Request } from '../../text/inputs/input-type.js';

/** The major version of this contract. A plugin states the one that it was written for. */
export const CONTRACT_VERSION = 1;

/** What every request settles, whatever its command. */
export interface Settings<Method extends string = string> {
  readonly field: Field<unknown>;
  readonly variable: string;
  readonly time: Time;
  readonly sampleTime?: number;
  readonly method: Method | 'auto';
  readonly context: Context;
}

/** An identity that certifies a result. */
export interface Check {
  readonly name: string;
  readonly holds: boolean;
  /** The relative error, in `R` and `C`. */
  readonly residual?: number;
}

/** A column of a table. Its heading has its unit in brackets, as in `t [s]`. */
export interface TableColumn {
  readonly heading: string;
  readonly values: readonly (number | null)[];
}

/**
 * A command is data. Flags, help, forms, schemas and reference pages are all made from it.
 * The field is known only at run time, so the values in it have the type `unknown`.
 */
export interface Command<
  Schema extends InputSchema = InputSchema,
  Result extends object = object,
  Method extends string = string,
> {
  readonly name: string;
  readonly summary: string;
  /** The first one is the main input, which a bare matrix or expression gives. */
  readonly inputs: Schema;
  /** What each named method does, and its source. Every command has `auto` as well. */
  readonly methods?: Readonly<Record<Method, string>>;
  readonly example: Request;
  /** Whether it gives way to another plugin's command of the same name. See `yielding`. */
  readonly yields?: boolean;
  /** A list of `warnings` in the result moves to the answer. */
  run(input: InputValues<Schema>, settings: Settings<Method>): Result;
  /** The identities of the result, tested by code apart from the algorithm. */
  verify(input: InputValues<Schema>, result: Result, settings: Settings<Method>): Check[];
  /**
   * The result as it is printed, where that differs from the library's: a bare value of the field
   * needs a constant polynomial around it, or it could pass for a count.
   */
  present?(result: Result, settings: Settings<Method>): object;
  /** The field of the result, where that is not the request's, as when exact input is rounded. */
  resultField?(
    settings: Settings<Method>,
    input: InputValues<Schema>,
    result?: Result,
  ): Field<unknown>;
  /** The time and the indeterminate of the result, where they are not the request's, as in sampling. */
  resultTime?(
    input: InputValues<Schema>,
    settings: Settings<Method>,
  ): Pick<Settings, 'time' | 'variable' | 'sampleTime'>;
  /** The presented result as columns of numbers, where it is a response. It is written as CSV. */
  table?(result: Result, settings: Settings<Method>): readonly TableColumn[];
  /** The names of the results that a search has found, which every format marks so. */
  searched?(settings: Settings<Method>): readonly string[];
}

/** A further method for a command of any plugin. The checks of that command apply to it. */
export interface MethodExtension {
  readonly command: string;
  readonly name: string;
  readonly summary: string;
  run(input: InputValues<InputSchema>, settings: Settings): object;
}

/** A family of fields that a request can name. */
export interface FieldExtension {
  /** The form of the names, for help, such as `GF(p)`. */
  readonly name: string;
  /** The field of that name, or `undefined` if the name is not of this family. */
  resolve(name: string): Field<unknown> | undefined;
}

export interface Plugin {
  readonly name: string;
  /** The `CONTRACT_VERSION` that the plugin was written for, as a literal. */
  readonly contract: number;
  readonly commands?: readonly Command[];
  readonly methods?: readonly MethodExtension[];
  readonly fields?: readonly FieldExtension[];
}

/** Infers the types of a command's input, result and methods. */
export function defineCommand<
  Schema extends InputSchema,
  Result extends object,
  Method extends string = never,
>(command: Command<Schema, Result, Method>): Command<Schema, Result, Method> {
  return command;
}

/**
 * Commands that an update adds. A plugin that was written before may have one of their names, and
 * must keep working, so they give way to it.
 */
export function yielding(commands: readonly Command[]): Command[] {
  return commands.map((command) => ({ ...command, yields: true }));
}

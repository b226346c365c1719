// What passes between the page and its workers. All of it is plain data.
import type { OutputFormat } from '@polymat/formats';
import type { ErrorCode, Progress, SourceLocation } from '@polymat/poly-core';
import type { Job } from './job.js';

export interface Choice {
  readonly value: string;
  readonly summary?: string;
}

/** One control of the form: a list if it has choices, and else a line of text. */
export interface FieldDescription {
  readonly name: string;
  readonly summary: string;
  /** The part of the job that holds its value. */
  readonly part: 'values' | 'options';
  /** What an empty field means. */
  readonly blank: string;
  readonly choices?: readonly Choice[];
}

export interface CommandDescription {
  readonly name: string;
  readonly summary: string;
  readonly plugin: string;
  /** What the editor is to hold. */
  readonly mainInput: string;
  readonly fields: readonly FieldDescription[];
  readonly example: Job;
}

export interface Catalogue {
  readonly commands: readonly CommandDescription[];
  /** The fields that every command has. */
  readonly settings: readonly FieldDescription[];
  readonly reportStyle: string;
  readonly kernels: string;
}

export interface Problem {
  readonly code: ErrorCode;
  readonly message: string;
  /** The place in the editor that is at fault. */
  readonly location?: SourceLocation;
  /** The field that is at fault, or that would help. */
  readonly field?: string;
}

/** A refusal, as it is thrown on either side. */
export class Refused extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** A part of the result, and the commands that it can be sent to. */
export interface Offer {
  /** Empty for the whole result. */
  readonly part: string;
  readonly commands: readonly string[];
}

export type FileFormat = OutputFormat | 'html';

/** What a worker does. The last three methods are about the result of its latest `run`. */
export interface Service {
  catalogue(): Catalogue;
  /** The job with a file in place of its source. */
  open(job: Job, bytes: Uint8Array, fileName: string): Job;
  /** Reads the request, and computes nothing. */
  check(job: Job): void;
  /** The report, as HTML. */
  run(job: Job): string;
  write(format: FileFormat): string | Uint8Array;
  offers(): Offer[];
  forward(part: string, command: string): Job;
}

export interface Call {
  readonly method: keyof Service;
  readonly parameters: readonly unknown[];
}

/** A worker answers its calls in their order, each after any number of reports of progress. */
export type Reply =
  { readonly value: unknown } | { readonly problem: Problem } | { readonly progress: Progress };

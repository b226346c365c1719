import { OUTPUT_FORMATS, type ReadOptions } from '@polymat/formats';
import { DEFAULT_LIMITS, type Limits } from '@polymat/poly-core';
import { InvalidArgumentError, Option, type Command as Program } from 'commander';

/** How a request is worked on. */
export interface WorkFlags {
  readonly verify: boolean;
  /** In seconds. */
  readonly timeout?: number;
  readonly limit?: Partial<Limits>;
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly format?: string;
  readonly output?: string;
  readonly digits?: number;
  readonly exact?: boolean;
  readonly full?: boolean;
}

export type ReadFlags = Omit<ReadOptions, 'fileName' | 'overrides'>;
export type GeneralFlags = WorkFlags & OutputFlags & ReadFlags;
export type BatchFlags = WorkFlags & { readonly jobs?: number };

/** The flags of every command that are no part of its request. */
export function addGeneralFlags(program: Program): void {
  program
    .optionsGroup('Reading:')
    .option('--system <name>', 'which of the systems in a script or MAT file to read')
    .option('--pade <order>', 'replace each delay by the Padé fraction of this order')
    .option('--frequency-unit <Hz|rad/s>', 'for a table whose header lacks it')
    .option('--magnitude-unit <dB|linear>', 'likewise')
    .option('--phase-unit <deg|rad>', 'likewise');

  const printable = OUTPUT_FORMATS.filter((format) => format !== 'mat');
  const formats = [...new Set(['text', ...printable, 'csv'])];
  program
    .optionsGroup('Output:')
    .option('--json', 'print the answer, or the refusal, as JSON')
    .addOption(new Option('--format <name>', 'text by default').choices(formats))
    .option('-o, --output <file>', 'write a file in the format of its ending')
    .option('--digits <count>', 'of rounded numbers; 6 by default', integerUpTo(100))
    .option('--exact', 'print every number and matrix whole')
    .option('--full', 'print matrices and lists that are too large for the screen');
  addWorkFlags(program);
}

export function addBatchFlags(program: Program): void {
  addWorkFlags(program);
  program
    .option('--jobs <count>', 'of worker threads; one for each core by default', integerUpTo(1024))
    .addOption(new Option('--json').hideHelp());
}

function addWorkFlags(program: Program): void {
  const limits = Object.keys(DEFAULT_LIMITS).join(', ');
  program
    .optionsGroup('Work:')
    .option('--no-verify', 'skip the checks of the result')
    .option('--timeout <seconds>', 'refuse a request that takes longer', readSeconds)
    .option('--limit <name=value>', `change a limit: ${limits}`, readLimit);
}

function integerUpTo(largest: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (Number.isInteger(value) && value >= 1 && value <= largest) return value;
    throw new InvalidArgumentError(`An integer from 1 to ${largest} is needed.`);
  };
}

function readSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= 1e6) return seconds;
  throw new InvalidArgumentError('A positive number of seconds, up to a million, is needed.');
}

function readLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [name, value] = text.split('=');
  if (Object.hasOwn(DEFAULT_LIMITS, name) && Number(value) > 0) {
    return { ...earlier, [name]: Number(value) };
  }
  const names = Object.keys(DEFAULT_LIMITS).join(', ');
  throw new InvalidArgumentError(`One of ${names} is needed, as in degree=2e6.`);
}

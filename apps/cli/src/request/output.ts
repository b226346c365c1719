import { extname } from 'node:path';
import { formatOfFile, writeCsv, writeOutcome, type OutputFormat } from '@polymat/formats';
import { PolymatError, type Command, type Outcome, type Warning } from '@polymat/poly-core';
import { renderText } from '@polymat/report';
import type { OutputFlags } from '../flags/general.js';
import { replaceFile } from '../io/replace-file.js';
import { printError, printOutput, STANDARD_OUTPUT, terminalAt } from '../io/streams.js';

type Format = OutputFormat | 'text' | 'html' | 'svg' | 'csv';

export interface Destination {
  readonly format: Format;
  /** Standard output if there is none. */
  readonly file?: string;
}

const REPORT_ENDINGS = new Map<string, Format>([
  ['.txt', 'text'],
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.svg', 'svg'],
  ['.csv', 'csv'],
]);

/** Where the answer goes. This comes before the work, so that a bad ending costs no time. */
export function chooseDestinations(flags: OutputFlags, command: Command): Destination[] {
  const destinations = destinationsOf(flags);
  if (command.table || destinations.every(({ format }) => format !== 'csv')) return destinations;
  // Beside --json, a file whose ending names no format of the command gets the JSON.
  if (flags.json && flags.format === undefined)
    return destinations.map((destination) => ({ ...destination, format: 'json' }));
  const message = `CSV is for responses, and ${command.name} gives none. Use a format such as .json, .m or .html.`;
  throw new PolymatError('bad-input', message);
}

function destinationsOf({ json, format, output }: OutputFlags): Destination[] {
  const named = format as Format | undefined;
  if (output === undefined) return [{ format: json ? 'json' : (named ?? 'text') }];
  const ofFile = named ?? REPORT_ENDINGS.get(extname(output).toLowerCase()) ?? formatOfFile(output);
  if (ofFile === undefined && !json) {
    const message = `The ending of ${output} names no format. Use one such as .json, .m or .html, or give --format.`;
    throw new PolymatError('bad-input', message);
  }
  const toFile = { format: ofFile ?? 'json', file: output };
  return json ? [toFile, { format: 'json' }] : [toFile];
}

export async function deliver(
  outcome: Outcome,
  destinations: readonly Destination[],
  flags: OutputFlags & { readonly title?: string },
): Promise<void> {
  const warnings = [...outcome.warnings];
  for (const destination of destinations) {
    const content = await render({ ...outcome, warnings }, destination, flags, (warning) =>
      warnings.push(warning),
    );
    if (destination.file === undefined) printOutput(content);
    else replaceFile(destination.file, content);
  }
  const hasShownWarnings = destinations.some(({ format, file }) => format === 'json' && !file);
  if (hasShownWarnings) return;
  for (const { code, message } of warnings) printError(`warning: ${message} [${code}]\n`);
}

async function render(
  outcome: Outcome,
  { format, file }: Destination,
  { digits, exact, full, title }: OutputFlags & { readonly title?: string },
  onWarning: (warning: Warning) => void,
): Promise<string | Uint8Array> {
  if (format === 'html' || format === 'svg') {
    const { renderHtml, renderSvg } = await import('@polymat/report/html');
    return format === 'svg'
      ? renderSvg(outcome)
      : renderHtml(outcome, { digits, exact, full, title });
  }
  if (format === 'csv') return writeCsv(outcome);
  if (format !== 'text') return writeOutcome(outcome, format, { digits, onWarning });
  const terminal = file === undefined ? terminalAt(STANDARD_OUTPUT) : undefined;
  return renderText(outcome, {
    digits,
    exact,
    full: full || file !== undefined,
    width: terminal?.columns || undefined,
    colour: terminal !== undefined && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
  });
}

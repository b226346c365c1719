// These write at once, so that they work inside synchronous loops and fail where they are called.
import { fstatSync, writeSync } from 'node:fs';
import { PolymatError } from '@polymat/poly-core';
import { cannot, whenReady } from './system-error.js';

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;

/** Standard output takes no more, so the refusal has to go to standard error. */
export class ClosedOutputError extends PolymatError {}

export function printOutput(content: string | Uint8Array): void {
  try {
    writeWhole(STANDARD_OUTPUT, content);
  } catch (error) {
    throw new ClosedOutputError('bad-input', cannot('write to standard output', error).message);
  }
}

export function printError(text: string): void {
  try {
    writeWhole(STANDARD_ERROR, text);
  } catch {
    // There is nowhere left to say so.
  }
}

/** The terminal behind a standard stream, if any. Opening the stream is slow, so pipes skip that. */
export function terminalAt(descriptor: 0 | 1 | 2): { readonly columns?: number } | undefined {
  if (!fstatSync(descriptor).isCharacterDevice()) return undefined;
  const stream = process[(['stdin', 'stdout', 'stderr'] as const)[descriptor]];
  return stream.isTTY ? { columns: 'columns' in stream ? stream.columns : undefined } : undefined;
}

function writeWhole(descriptor: 1 | 2, content: string | Uint8Array): void {
  // The console of Windows takes Unicode only through its stream.
  if (process.platform === 'win32' && terminalAt(descriptor)) {
    (descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr).write(content);
    return;
  }
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let offset = 0; offset < bytes.length;) {
    offset += whenReady(() => writeSync(descriptor, bytes, offset));
  }
}

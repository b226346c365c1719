import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { requireWithinLimit, type Context } from '@polymat/poly-core';
import { STANDARD_INPUT } from './streams.js';
import { cannot, codeOf, whenReady } from './system-error.js';

export interface Source {
  readonly content: string | Uint8Array;
  readonly fileName?: string;
}

const BLOCK_SIZE = 1 << 16;

/** The content of a file, of standard input for `-`, or else the argument itself. */
export function readSource(argument: string, context: Context): Source {
  const isFile = existsSync(argument) || looksLikePath(argument);
  if (argument !== '-' && !isFile) return { content: argument };
  try {
    if (argument === '-') return { content: readToEnd(STANDARD_INPUT, context) };
    const descriptor = openSync(argument, 'r');
    try {
      return { content: readToEnd(descriptor, context), fileName: argument };
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw cannot(`read ${argument === '-' ? 'standard input' : argument}`, error);
  }
}

/** A mistyped file name must not pass for an expression in strange parameters. */
function looksLikePath(argument: string): boolean {
  const hasEnding = /^[^[\]{}=]*[^\d.]\d*\.[a-df-z][a-z\d]{0,4}$/i.test(argument);
  const isWords = /^[\p{L}\d_~.:/\\-]+$/u.test(argument) && /\p{L}{3}/u.test(argument);
  return hasEnding || isWords;
}

function readToEnd(descriptor: number, context: Context): Uint8Array {
  const { size } = fstatSync(descriptor);
  const blocks: Uint8Array[] = [];
  for (let total = 0; ;) {
    requireWithinLimit('size', Math.max(size, total), 'The input', context);
    const block = Buffer.allocUnsafe(Math.max(size - total, BLOCK_SIZE));
    const length = readBlock(descriptor, block);
    if (length === 0) return Buffer.concat(blocks);
    blocks.push(length < block.length ? Buffer.from(block.subarray(0, length)) : block);
    total += length;
  }
}

function readBlock(descriptor: number, block: Uint8Array): number {
  try {
    return whenReady(() => readSync(descriptor, block));
  } catch (error) {
    // Windows reports the end of a pipe so.
    if (codeOf(error) === 'EOF') return 0;
    throw error;
  }
}

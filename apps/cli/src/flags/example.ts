import type { Command } from '@polymat/poly-core';
import { flagName } from './words.js';

/** The command's example as the words that follow `polymat`. */
export function exampleWords({ name, example }: Command): string[] {
  const flags = Object.entries(example).flatMap(([key, value]) => {
    if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${flagName(key)}`];
    return [`--${flagName(key)}`, typeof value === 'string' ? value : JSON.stringify(value)];
  });
  return [name, ...flags];
}

/** The command's example as a line for a POSIX shell. */
export function describeExample(command: Command): string {
  const quote = (word: string): string =>
    /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ['polymat', ...exampleWords(command)].map(quote).join(' ');
}

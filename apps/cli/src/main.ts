import { PolymatError, toRefusal } from '@polymat/poly-core';
import { CommanderError } from 'commander';
import { exitStatus } from './exit-status.js';
import { protectExpressions, valuesOfFlag } from './flags/words.js';
import { ClosedOutputError, printError, printOutput } from './io/streams.js';
import { loadRegistry } from './plugins/registry.js';
import { buildProgram } from './program.js';

/** Runs the command line, and returns the exit status. */
export async function main(words: readonly string[]): Promise<number> {
  try {
    const pluginNames = valuesOfFlag(words, '--plugin');
    const registry = await loadRegistry(pluginNames);
    const program = buildProgram(registry, pluginNames, words);
    await program.parseAsync(protectExpressions(words), { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    const asJson = words.includes('--json') || valuesOfFlag(words, '--format').includes('json');
    return refuse(error instanceof CommanderError ? usageError(error) : error, asJson);
  }
}

function usageError({ code, message }: CommanderError): PolymatError {
  const cause =
    code === 'commander.help'
      ? 'A command is needed, as in: polymat analyze plant.m'
      : message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase());
  return new PolymatError('bad-input', cause.replace(/\n\((.*)\)$/, '. $1'));
}

function refuse(error: unknown, asJson: boolean): number {
  const refusal = toRefusal(error);
  const { code, message } = refusal.error;
  if (!asJson || error instanceof ClosedOutputError) {
    printError(`polymat: ${message} [${code}]\n`);
    return exitStatus(code);
  }
  try {
    printOutput(`${JSON.stringify(refusal)}\n`);
    return exitStatus(code);
  } catch {
    return refuse(error, false);
  }
}

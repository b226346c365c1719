import { PolymatError, type Command, type Registry } from '@polymat/poly-core';
import { Command as Program } from 'commander';
import { describeExample } from './flags/example.js';
import { addBatchFlags, addGeneralFlags, type BatchFlags } from './flags/general.js';
import { addInputFlags, addSharedFlags, namedValues } from './flags/inputs.js';
import { printError, printOutput } from './io/streams.js';
import { describePlugins } from './plugins/describe.js';
import { runRequest } from './request/run.js';
import { describeVersion } from './version.js';

const TOOLS = ['batch', 'plugins', 'help'];

/** The command line of the registry's commands. Only those among the words get their flags. */
export function buildProgram(
  registry: Registry,
  pluginNames: readonly string[],
  words: readonly string[],
): Program {
  const program = new Program('polymat')
    .description('Exact polynomial and rational matrices for multivariable control')
    .option('--plugin <name>', 'load a plugin by its name or path; may be repeated')
    .addHelpText('after', '\nStart with: polymat analyze plant.m')
    .configureOutput({ writeOut: printOutput, writeErr: printError, outputError: () => undefined })
    .exitOverride();
  if (words.includes('--version') || words.includes('-V')) program.version(describeVersion());
  else program.option('-V, --version', 'print the version, and the kernels in use');

  for (const plugin of registry.plugins) {
    program.commandsGroup(`${plugin.name}:`);
    for (const command of plugin.commands ?? []) {
      if (TOOLS.includes(command.name)) {
        const message = `The plugin ${plugin.name} defines ${command.name}, which polymat has itself.`;
        throw new PolymatError('bad-input', message);
      }
      const subcommand = program.command(command.name).description(command.summary);
      if (words.includes(command.name)) defineRequest(subcommand, registry, command);
    }
  }

  program.commandsGroup('Tools:');
  defineBatch(program.command('batch'), pluginNames);
  program
    .command('plugins')
    .description('List each plugin with its commands, methods and fields')
    .action(() => printOutput(describePlugins(registry)));
  return program.helpCommand('help [command]', 'Show the flags and an example of a command');
}

function defineRequest(subcommand: Program, registry: Registry, command: Command): void {
  subcommand.argument(
    '[input]',
    'a file, a matrix or expression in quotes, or - for standard input',
  );
  addInputFlags(subcommand, command);
  addSharedFlags(subcommand);
  addGeneralFlags(subcommand);
  subcommand.addHelpText('after', () => {
    const methods = [...registry.methodsOf(command)].map(
      ([name, summary]) => `  ${name.padEnd(16)} ${summary}`,
    );
    return ['', 'Methods:', ...methods, '', 'Example:', `  ${describeExample(command)}`].join('\n');
  });
  subcommand.action((source: string | undefined) =>
    runRequest(registry, command, source, namedValues(subcommand), subcommand.opts()),
  );
}

function defineBatch(subcommand: Program, pluginNames: readonly string[]): void {
  subcommand
    .description('Answer many requests, one JSON object a line, in their order')
    .argument('[file]', 'JSON Lines with a "command" in each, or - for standard input', '-')
    .addHelpText(
      'after',
      `\nExample:\n  echo '{"command": "det", "A": "[s, 1; 1, s]"}' | polymat batch`,
    );
  addSharedFlags(subcommand);
  addBatchFlags(subcommand);
  subcommand.action(async (file: string, { jobs, verify, timeout, limit }: BatchFlags) => {
    const { runBatch } = await import('./batch/run.js');
    const overrides = namedValues(subcommand);
    await runBatch(file, jobs, { pluginNames, overrides, flags: { verify, timeout, limit } });
  });
}

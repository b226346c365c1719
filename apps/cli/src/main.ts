import { existsSync, readFileSync } from 'node:fs';
import { parseExactJson, readInput } from '@polymat/formats';
import {
  execute,
  Registry,
  SHARED_NAMES,
  toAnswer,
  toRefusal,
  type Request,
} from '@polymat/poly-core';
import { Command as Program } from 'commander';
import { BUILT_IN_PLUGINS } from './built-in-plugins.js';
import { exitStatus } from './exit-status.js';

const flagOf = (name: string): string =>
  `--${name.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Runs the command line, and returns the exit status. */
export async function main(words: readonly string[]): Promise<number> {
  const registry = new Registry(BUILT_IN_PLUGINS);
  const program = new Program('polymat');
  for (const command of registry.commands) {
    const subcommand = program
      .command(command.name)
      .argument('[input]')
      .option('--json')
      .option('--no-verify');
    for (const [name, summary] of Object.entries(SHARED_NAMES))
      subcommand.option(`${flagOf(name)} <value>`, summary);
    for (const [name, { kind, summary }] of Object.entries(command.inputs)) {
      if (kind === 'flag') subcommand.option(flagOf(name), summary).option(flagOf(`no-${name}`));
      else if (kind !== 'system') subcommand.option(`${flagOf(name)} <value>`, summary);
    }
    subcommand.action((source: string, { verify, ...flags }: Request) => {
      const text = existsSync(source) ? readFileSync(source, 'utf8') : source;
      const request = { ...readInput(text, command).request, ...flags };
      console.log(
        JSON.stringify(
          toAnswer(execute(registry, command.name, request, { verify: verify === true })),
        ),
      );
    });
  }
  program
    .command('batch <file>')
    .option('--jobs <n>')
    .option('--no-verify')
    .action((file: string, { verify }: Request) => {
      for (const line of readFileSync(file, 'utf8').split('\n').filter(Boolean)) {
        const request = parseExactJson(line) as Request;
        console.log(
          JSON.stringify(
            toAnswer(
              execute(registry, String(request.command), request, { verify: verify === true }),
            ),
          ),
        );
      }
    });
  try {
    await program.parseAsync(words, { from: 'user' });
    return 0;
  } catch (error) {
    const refusal = toRefusal(error);
    console.log(JSON.stringify(refusal));
    return exitStatus(refusal.error.code);
  }
}

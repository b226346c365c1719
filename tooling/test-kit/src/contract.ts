import {
  execute,
  PolymatError,
  readRequest,
  toAnswer,
  type Command,
  type Plugin,
  type Registry,
  type Request,
} from '@polymat/poly-core';
import { spoil } from './spoil.js';

/** A named method may decline the plant, the field or the options of a request that `auto` answers. */
const DECLINING = ['assumption', 'unsupported-field', 'bad-input'];

/**
 * Tests a plugin of the registry against the contract. Each example must run, pass at least one
 * check and print as JSON; each method must answer it or decline it; and a spoiled result must
 * fail a check. Throws with the first breach.
 */
export function assertPluginContract(registry: Registry, plugin: Plugin): void {
  for (const command of plugin.commands ?? []) assertCommandContract(registry, command);
  for (const { command, name } of plugin.methods ?? []) {
    tryMethod(registry, registry.command(command), name);
  }
}

/** The same for one command. */
export function assertCommandContract(registry: Registry, command: Command): void {
  const demand = (holds: boolean, breach: string): void => {
    if (!holds) throw new Error(`The command ${command.name} ${breach}.`);
  };
  demand(/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(command.name), 'needs a name in lower case');
  demand(Object.keys(command.inputs).length > 0, 'has no input');

  const answer = toAnswer(execute(registry, command.name, command.example));
  demand(answer.checks.length > 0, 'has no checks');
  demand(!JSON.stringify(answer).includes('[object '), 'has a result that does not print');
  for (const method of Object.keys(command.methods ?? {})) tryMethod(registry, command, method);

  const noticed = Object.values(spoilEachName(registry, command));
  demand(noticed.includes(true), 'has checks that pass on any spoiled result');
}

/** The result of a request, with no second try, and whether the command's checks reject a result. */
export function checksOfRequest(
  registry: Registry,
  command: Command,
  request: Request,
): { result: object; isRejected(claimed: object): boolean } {
  const { input, settings } = readRequest(registry, command, request);
  return {
    result: command.run(input, settings),
    isRejected(claimed) {
      try {
        return command.verify(input, claimed, settings).some((check) => !check.holds);
      } catch (error) {
        if (error instanceof PolymatError) return true;
        throw error;
      }
    },
  };
}

/** For each name in the result of a request, whether a check fails once its value is spoiled. */
export function spoilEachName(
  registry: Registry,
  command: Command,
  request: Request = command.example,
): Record<string, boolean> {
  const { result, isRejected } = checksOfRequest(registry, command, request);
  const verdicts = Object.entries(result).flatMap(([name, value]) => {
    const spoiled = spoil(value);
    return spoiled === undefined ? [] : [[name, isRejected({ ...result, [name]: spoiled })]];
  });
  return Object.fromEntries(verdicts);
}

function tryMethod(registry: Registry, command: Command, method: string): void {
  try {
    execute(registry, command.name, { ...command.example, method });
  } catch (error) {
    if (!(error instanceof PolymatError && DECLINING.includes(error.code))) throw error;
  }
}

import { PolymatError } from '../../base/runtime/error.js';
import {
  CONTRACT_VERSION,
  type Command,
  type FieldExtension,
  type MethodExtension,
  type Plugin,
} from './contract.js';

/** The commands, methods and fields of a list of plugins. */
export class Registry {
  // Without the commands that have given way.
  readonly plugins: readonly Plugin[];
  readonly commands: readonly Command[];
  readonly fields: readonly FieldExtension[];
  private readonly extensions: readonly MethodExtension[];

  /** Refuses a clash of names, or a plugin for another contract, with `bad-input`. */
  constructor(plugins: readonly Plugin[]) {
    plugins.forEach(requireCurrentContract);
    this.plugins = withoutYieldedCommands(plugins);
    requireNoClash(this.plugins);
    this.commands = this.plugins.flatMap((plugin) => plugin.commands ?? []);
    this.fields = plugins.flatMap((plugin) => plugin.fields ?? []);
    this.extensions = plugins.flatMap((plugin) => plugin.methods ?? []);
    for (const extension of this.extensions) this.command(extension.command);
  }

  command(name: unknown): Command {
    const command = this.commands.find((candidate) => candidate.name === name);
    if (command) return command;
    const known = this.commands.map((candidate) => candidate.name).join(', ');
    throw new PolymatError(
      'bad-input',
      `There is no command ${JSON.stringify(name)}. There are: ${known}.`,
    );
  }

  /** The names and summaries of all the methods of a command, `auto` first. */
  methodsOf(command: Command): Map<string, string> {
    const added = this.extensions.filter((extension) => extension.command === command.name);
    return new Map([
      ['auto', 'the fastest method that is right for the input'],
      ...Object.entries(command.methods ?? {}),
      ...added.map(({ name, summary }) => [name, summary] as const),
    ]);
  }

  /** What runs a method: the command itself, or the extension of another plugin. */
  implementation(command: Command, method: string): Pick<Command, 'run'> {
    const adds = (extension: MethodExtension): boolean =>
      extension.command === command.name && extension.name === method;
    return this.extensions.find(adds) ?? command;
  }
}

function requireCurrentContract({ name, contract }: Plugin): void {
  if (contract === CONTRACT_VERSION) return;
  throw new PolymatError(
    'bad-input',
    `The plugin ${name} is for version ${contract} of the plugin contract, but this core has version ${CONTRACT_VERSION}.`,
  );
}

function withoutYieldedCommands(plugins: readonly Plugin[]): Plugin[] {
  const commands = plugins.flatMap((plugin) => plugin.commands ?? []);
  const held = new Set(commands.filter(({ yields }) => !yields).map(({ name }) => name));
  const stays = ({ name, yields }: Command): boolean => !yields || !held.has(name);
  return plugins.map((plugin) =>
    plugin.commands?.every(stays) === false
      ? { ...plugin, commands: plugin.commands.filter(stays) }
      : plugin,
  );
}

function requireNoClash(plugins: readonly Plugin[]): void {
  const owners = new Map<string, string>();
  for (const plugin of plugins) {
    for (const claim of claimsOf(plugin)) {
      const owner = owners.get(claim);
      if (owner !== undefined) {
        throw new PolymatError(
          'bad-input',
          `The plugins ${owner} and ${plugin.name} both define the ${claim}.`,
        );
      }
      owners.set(claim, plugin.name);
    }
  }
}

function claimsOf({ commands = [], methods = [], fields = [] }: Plugin): string[] {
  return [
    ...commands.flatMap((command) => [
      `command ${command.name}`,
      ...['auto', ...Object.keys(command.methods ?? {})].map(
        (name) => `method ${name} of ${command.name}`,
      ),
    ]),
    ...methods.map(({ name, command }) => `method ${name} of ${command}`),
    ...fields.map(({ name }) => `field ${name}`),
  ];
}

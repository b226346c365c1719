import { parseExactJson } from '@polymat/formats';
import {
  SHARED_NAMES,
  type Command,
  type InputKind,
  type InputType,
  type Request,
} from '@polymat/poly-core';
import { Option, type Command as Program } from 'commander';
import { flagName } from './words.js';

/** What help shows for the value of a flag, where that is not the name of its kind. */
const PLACEHOLDERS: Partial<Record<InputKind, string>> = { system: 'matrix', controller: 'file' };

/** A flag that gives a named value of the request. */
class NamedOption extends Option {
  constructor(
    readonly requestName: string,
    flags: string,
    description = '',
  ) {
    super(flags, description);
  }
}

/** A flag for each input of the command. */
export function addInputFlags(program: Program, { inputs }: Command): void {
  const options = Object.entries(inputs).flatMap(([name, type]) => optionsOf(name, type));
  for (const option of options) {
    // A system and another input may read the same name.
    if (program.options.some(({ long }) => long === option.long)) continue;
    program.addOption(option.helpGroup('Inputs:'));
  }
}

/** The flags of the names that any request may hold. */
export function addSharedFlags(program: Program): void {
  for (const [name, summary] of Object.entries(SHARED_NAMES)) {
    const option = new NamedOption(name, `--${flagName(name)} <value>`, summary);
    program.addOption(option.helpGroup('Settings:'));
  }
  for (const alias of ['Ts', 'dt']) {
    program.addOption(new NamedOption('sampleTime', `--${alias} <value>`).hideHelp());
  }
}

/** The part of the request that the flags gave. */
export function namedValues(program: Program): Request {
  const given = program.options
    .filter((option) => option instanceof NamedOption)
    .map((option) => [option.requestName, program.getOptionValue(option.attributeName())] as const);
  return Object.fromEntries(
    given.filter(([, value]) => value !== undefined).map(([name, value]) => [name, read(value)]),
  );
}

/** A list with quoted entries is JSON, as in a request. Any other text is left to its input. */
function read(value: unknown): unknown {
  return typeof value === 'string' && /^\s*\[[^"]*"/.test(value) ? parseExactJson(value) : value;
}

function optionsOf(name: string, type: InputType<unknown>): Option[] {
  const { kind, summary, choices, names = [name] } = type;
  if (kind === 'flag') {
    return [
      new NamedOption(name, `--${flagName(name)}`, summary),
      new NamedOption(name, `--no-${flagName(name)}`, `the opposite of --${flagName(name)}`),
    ];
  }
  const [first, ...others] = names;
  const value = PLACEHOLDERS[kind] ?? choices?.join('|') ?? kind;
  const alternatives = others.map((other) => `--${flagName(other)}`).join(', ');
  const description = others.length > 0 ? `${summary}; or by ${alternatives}` : summary;
  return [
    new NamedOption(first, `--${flagName(first)} <${value}>`, description),
    ...others.map((other) => new NamedOption(other, `--${flagName(other)} <${value}>`).hideHelp()),
  ];
}

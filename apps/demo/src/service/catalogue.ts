import { mainInputOf } from '@polymat/formats';
import { kernelsInUse, SHARED_NAMES, type Command, type InputType } from '@polymat/poly-core';
import { reportStyle } from '@polymat/report/html';
import type { Catalogue, CommandDescription, FieldDescription } from '../protocol/protocol.js';
import { exampleJob } from './example.js';
import { OPTION_FIELDS } from './options.js';
import { registry } from './registry.js';

const SYSTEM_FORMS = 'a system, as G; A, B, C, D; Nr, Dr; Dl, Nl; or num, den';

/** The definitions of the commands as data, from which the page makes its forms. */
export function catalogue(): Catalogue {
  return {
    commands: registry.plugins.flatMap(({ name, commands = [] }) =>
      commands.map((command) => describeCommand(command, name)),
    ),
    settings: [...sharedFields(), ...OPTION_FIELDS],
    reportStyle: reportStyle(),
    kernels: kernelsInUse(),
  };
}

function describeCommand(command: Command, plugin: string): CommandDescription {
  const { name, type } = mainInputOf(command);
  const further = Object.entries(command.inputs)
    .slice(1)
    .filter(([, { kind }]) => kind !== 'system');
  return {
    name: command.name,
    summary: command.summary,
    plugin: plugin.replace('@polymat/', ''),
    mainInput: type.kind === 'system' ? SYSTEM_FORMS : `${name}: ${type.summary}`,
    fields: [...further.flatMap((input) => inputFields(...input)), ...methodFields(command)],
    example: exampleJob(command),
  };
}

function inputFields(input: string, type: InputType<unknown>): FieldDescription[] {
  const { kind, summary, required, names = [input] } = type;
  const choices = kind === 'flag' ? ['true', 'false'] : type.choices;
  return names.map((name) => ({
    name,
    summary,
    part: 'values',
    blank: required ? 'here or in the input' : choices ? 'default' : 'optional',
    choices: choices?.map((value) => ({ value })),
  }));
}

function methodFields(command: Command): FieldDescription[] {
  const [[blank, summary], ...named] = registry.methodsOf(command);
  const choices = named.map(([value, summary]) => ({ value, summary }));
  return choices.length === 0 ? [] : [{ name: 'method', summary, part: 'values', blank, choices }];
}

function sharedFields(): FieldDescription[] {
  const times = [{ value: 'continuous' }, { value: 'discrete' }];
  return Object.entries(SHARED_NAMES)
    .filter(([name]) => name !== 'method')
    .map(([name, summary]) => ({
      name,
      summary,
      part: 'values',
      blank: 'default',
      choices: name === 'time' ? times : undefined,
    }));
}

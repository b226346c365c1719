import {
  defineCommand,
  input,
  PolymatError,
  type Command,
  type InputType,
} from '@polymat/poly-core';

/** An input of a command, with the name that a request gives it by. */
export interface NamedInput {
  readonly name: string;
  readonly type: InputType<unknown>;
}

/** The input that a bare matrix or expression gives. For a system it goes by the name `G`. */
export function mainInputOf(command: Command): NamedInput {
  const [first] = Object.entries(command.inputs);
  if (!first) throw new PolymatError('bad-input', `${command.name} takes no input.`);
  const [name, type] = first;
  return { name: type.names?.[0] ?? name, type };
}

/** Every name that the command reads from a request, but for the shared ones. */
export function namesOf(command: Command): string[] {
  return Object.entries(command.inputs).flatMap(([name, type]) => type.names ?? [name]);
}

/** Whether the command takes a controller beside its system. */
export function takesController(command: Command): boolean {
  return Object.values(command.inputs).some(({ kind }) => kind === 'controller');
}

/** Tells the readers what to look for. It is never run. */
export function plantCommand(plant: InputType<unknown>): Command {
  const names = input.optional(input.json('the names of the signals', (data) => data));
  return defineCommand({
    name: 'read-system',
    summary: 'The plant of a file',
    inputs: { system: plant, inputNames: names, outputNames: names },
    example: {},
    run: (values) => values,
    verify: () => [],
  });
}
